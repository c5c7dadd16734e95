//! Which variables the names in a claim stand for.

use crate::algebra::Result;
use crate::text::evaluate::meanings::{SPECIAL_FUNCTIONS, is_two_letters, objection_to_variable};
use crate::text::read::expression::functions::CLAIM_FUNCTIONS;
use crate::text::read::syntax::Tree;

pub const SCOPE: &str = "a claim is about one variable, or about two where it is homogeneous, and has no parameters";

/// One or two, in order. There is none where everything is constant.
#[derive(Clone, Debug, Default)]
pub struct Variables {
    pub names: Vec<String>,
    /// Every name that was typed, products of two letters too.
    typed: Vec<String>,
}

/// Whether a name such as `x1` can be a variable only once it has been declared as one.
pub fn needs_declaration(name: &str) -> bool {
    objection_to_variable(name).is_some()
}

impl Variables {
    /// `declared` are the names of which the text says that they are in some set.
    pub fn of(trees: &[&Tree], declared: &[&str]) -> Result<Self> {
        let typed = trees.iter().flat_map(|tree| tree.names()).map(str::to_owned).collect();
        let mut variables = Self { names: Vec::new(), typed };
        for (tree, name) in trees.iter().flat_map(|tree| tree.names.iter().map(move |name| (tree, name))) {
            let refuse = |message: String, help| tree.error(name.span.clone(), message, help);
            if name.is_applied && SPECIAL_FUNCTIONS.contains(&name.text.as_str()) {
                return Err(refuse(format!("the function `{}` is out of scope: {CLAIM_FUNCTIONS}", name.text), None));
            }
            for word in variables.letters(&name.text) {
                let is_meant = tree.is_built || (declared.contains(&word) && word != "pi");
                match objection_to_variable(word).filter(|_| !is_meant) {
                    Some(_) if is_two_letters(word) && word.contains(['x', 'X']) => {
                        return Err(refuse(format!("`{word}` looks like a product of two variables: {SCOPE}"), None));
                    }
                    Some((message, _)) if word.eq_ignore_ascii_case("i") => {
                        return Err(refuse(
                            message,
                            Some("a claim is about real numbers; for a variable, add `for i in R`".to_owned()),
                        ));
                    }
                    Some((message, help)) => return Err(refuse(message, Some(help))),
                    None if variables.names.iter().any(|known| known == word) => {}
                    None if variables.names.len() == 2 => {
                        return Err(refuse(format!("`{word}` is a third variable: {SCOPE}"), None));
                    }
                    None => variables.names.push(word.to_owned()),
                }
            }
        }
        variables.names.sort();
        Ok(variables)
    }

    /// The name, or its two letters if it is `xy` or one of them stands alone somewhere.
    fn letters<'a>(&self, name: &'a str) -> Vec<&'a str> {
        let stands_alone = |letter: &str| self.typed.iter().any(|typed| typed == letter);
        match name.split_at_checked(1).filter(|(first, last)| is_two_letters(name) && first != last) {
            Some((first, last)) if name == "xy" || stands_alone(first) || stands_alone(last) => vec![first, last],
            _ => vec![name],
        }
    }

    /// The places of the variables that a name is the product of.
    pub fn places(&self, name: &str) -> Vec<usize> {
        self.letters(name).into_iter().filter_map(|word| self.names.iter().position(|known| known == word)).collect()
    }
}
