//! What the names in a text stand for: the variable, or constants of the field.

use crate::algebra::Result;
use crate::text::Notation;
use crate::text::print::names::{is_anonymous, is_greek};
use crate::text::read::syntax::Tree;

/// How people start the names of fields, and of polynomial rings.
const FIELD_INITIALS: [char; 6] = ['F', 'G', 'K', 'k', 'L', 'E'];
const RING_INITIALS: [char; 2] = ['R', 'P'];

pub const SPECIAL_FUNCTIONS: [&str; 3] = ["Gamma", "gamma", "zeta"];
const TRANSCENDENTALS: [&str; 6] = ["pi", "euler", "eulergamma", "catalan", "goldenratio", "exp"];
const NON_NUMBERS: [&str; 14] = [
    "nan",
    "inf",
    "infinity",
    "infty",
    "oo",
    "zoo",
    "complexinfinity",
    "indeterminate",
    "undefined",
    "null",
    "none",
    "na",
    "true",
    "false",
];

/// What one letter or word stands for.
#[derive(Clone)]
pub enum Atom<E> {
    Variable,
    Constant(E),
}

/// For each name, its atoms: one, or two for the likes of `ax`.
pub type Meanings<E> = Vec<Vec<Atom<E>>>;

/// What the names stand for, and which is the variable. The `expected` one is taken however odd it looks.
pub fn meanings<'a, F: Notation>(
    tree: &'a Tree,
    field: &F,
    expected: Option<&str>,
) -> Result<(Meanings<F::Element>, Option<&'a str>)> {
    let fixed =
        |name: &str| tree.fixed.as_ref().filter(|(fixed, _)| fixed == name).map(|(_, value)| field.small(*value));
    let constant = |name: &str| fixed(name).or_else(|| field.generator_named(name));
    let is_generator = |name: &str| constant(name).is_some();
    let (mut meanings, mut variable) = (Vec::new(), None);
    for name in &tree.names {
        let refuse = |(message, help): Complaint| tree.error(name.span.clone(), message, Some(help));
        let text = name.text.as_str();
        if name.is_applied && SPECIAL_FUNCTIONS.contains(&text) && field.generator_named(text).is_none() {
            return Err(refuse((
                format!("the function `{text}` is not polynomial"),
                "for a product write *".to_owned(),
            )));
        }
        let is_product = is_two_letters(text)
            && !is_generator(text)
            && expected != Some(text)
            && (is_generator(&text[..1]) || is_generator(&text[1..]));
        let mut atoms = Vec::new();
        for word in if is_product { vec![&text[..1], &text[1..]] } else { vec![text] } {
            // Magma calls whichever of the variable and the generator has no name after its parent, or `$.1`.
            let is_the_only_candidate = || tree.names().all(|other| other == word || is_generator(other));
            let is_variable = is_anonymous(word) && !word.starts_with(FIELD_INITIALS) && is_the_only_candidate();
            if is_variable && tree.names.len() == 1 && is_generator(word) && !word.starts_with(RING_INITIALS) {
                let message = format!("`{word}` is ambiguous: the variable, or the generator");
                return Err(refuse((message, "give each its own name".to_owned())));
            }
            if let Some(generator) = constant(word).filter(|_| !is_variable) {
                atoms.push(Atom::Constant(generator));
                continue;
            }
            if let Some(complaint) = objection_to_variable(word).filter(|_| expected != Some(word) && !tree.is_built) {
                return Err(refuse(complaint));
            }
            if let Some(first) = variable.replace(word).filter(|&first| first != word) {
                let help = "if one is a generator, name it in the domain: QQ(i), GF(9, 'b'), GF(3)[b]/(b^2+1)";
                return Err(refuse((format!("more than one variable: `{first}` and `{word}`"), help.to_owned())));
            }
            atoms.push(Atom::Variable);
        }
        meanings.push(atoms);
    }
    Ok((meanings, variable))
}

/// A message and its help.
type Complaint = (String, String);

pub fn is_two_letters(word: &str) -> bool {
    word.len() == 2 && word.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Why `word` was most likely not meant as a variable.
pub fn objection_to_variable(word: &str) -> Option<Complaint> {
    let first_digit = word.find(|c: char| c.is_ascii_digit()).filter(|_| !word.contains('_') && !is_anonymous(word));
    if let Some((stem, digits)) = first_digit.map(|place| word.split_at(place)) {
        if stem == "z" && digits.len() <= 2 {
            let help = format!(
                "leave out --over, or write it as a power of this field's generator; z^{digits} is a power of z"
            );
            return Some((
                format!("`{word}`, the generator of a field of degree {digits}, is not in this domain"),
                help,
            ));
        }
        let help = format!("write {stem}^{digits} for a lost superscript, or {stem}_{digits} for a name");
        return Some((format!("`{word}` is not a variable: is it {stem}^{digits}?"), help));
    }
    let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    let (what, help) = match word {
        _ if is_among(&TRANSCENDENTALS) => (
            "is a constant that is not in this domain",
            "coefficients are exact and algebraic; if it is the variable, call it x",
        ),
        _ if is_among(&NON_NUMBERS) => ("is not a number or a variable", "a value was lost where this was computed"),
        "i" | "I" => {
            ("is the imaginary unit, which is not in this domain", "work over QQ(i) or ZZ[i], or call the variable x")
        }
        _ if is_two_letters(word) && word.matches(['x', 'X']).count() == 1 && !is_greek(word) => (
            "looks like a product of two variables",
            "there can be one variable only; if a letter is a generator, name the domain",
        ),
        _ => return None,
    };
    Some((format!("`{word}` {what}"), help.to_owned()))
}
