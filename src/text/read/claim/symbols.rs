//! The plain spellings of the signs of logic, order and sets.

use crate::text::read::normalise::Rewritten;

const SPELLINGS: [(&str, &[&str]); 24] = [
    (">=", &["≥", "⩾", "≧", "\\geqslant", "\\geqq", "\\geq", "\\ge"]),
    ("<=", &["≤", "⩽", "≦", "\\leqslant", "\\leqq", "\\leq", "\\le"]),
    (">", &["＞", "\\gt"]),
    ("<", &["＜", "\\lt"]),
    (" != ", &["≠", "\\neq", "\\ne"]),
    (" and ", &["\\land", "\\wedge", "\\&"]),
    (" or ", &["∨", "\\/", "\\lor", "\\vee"]),
    (" not ", &["¬", "\\neg", "\\lnot", "\\not"]),
    (" -> ", &["⇒", "⟹", "⟶", "\\implies", "\\Rightarrow", "\\Longrightarrow", "\\rightarrow", "\\longrightarrow"]),
    (" <-> ", &["⇔", "⟺", "↔", "\\iff", "\\Leftrightarrow", "\\Longleftrightarrow", "\\leftrightarrow"]),
    (" forall ", &["∀", "\\forall"]),
    (" exists ", &["∃", "\\exists"]),
    (" in ", &["∈", "∊", "\\in"]),
    (" not in ", &["∉", "\\notin"]),
    (" union ", &["∪", "\\cup"]),
    (" intersect ", &["∩", "\\cap"]),
    (" without ", &["∖", "\\setminus", "\\backslash"]),
    (" oo ", &["∞", "\\infty"]),
    (" abs(", &["\\left|", "\\left\\vert", "\\left\\lvert", "\\lvert"]),
    (")", &["\\right|", "\\right\\vert", "\\right\\rvert", "\\rvert"]),
    ("|", &["∣", "｜", "\\vert", "\\mid"]),
    (" nthroot[3] ", &["∛"]),
    (" nthroot[4] ", &["∜"]),
    (" ", &["↑"]),
];
/// The LaTeX commands that stand for their own names.
const WORDS: [&str; 13] = ["R", "N", "min", "max", "abs", "exp", "ln", "log", "sin", "cos", "tan", "lfloor", "lceil"];

/// `∧`, `&` and `~` are logic, or else a caret from a PDF and TeX's spacing.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub has_logic_signs: bool,
    /// Whether the text is LaTeX, in which `~` is always a space.
    pub is_latex: bool,
}

impl Dialect {
    pub fn of(source: &str) -> Self {
        let is_command = |rest: &str| rest.bytes().take_while(u8::is_ascii_alphabetic).count() > 1;
        Self { has_logic_signs: true, is_latex: source.contains('$') || source.split('\\').skip(1).any(is_command) }
    }

    /// What a claim makes of the special character at the start of `text`, which follows the plain text `before`.
    pub fn rewrite(self, before: &str, text: &str) -> Option<Rewritten> {
        let command =
            text.strip_prefix('\\').map(|rest| &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()]);
        // Coq's `/\` is told from a division by what a command would have next.
        let is_coq_and = before.ends_with('/')
            && command.is_some_and(|name| {
                name.len() == 1 || (name.is_empty() && !text[1..].starts_with([',', ';', '!', '{']))
            });
        match command {
            _ if is_coq_and && self.has_logic_signs => return Some(("&".to_owned(), 1)),
            Some("sqrt") if text.starts_with("\\sqrt[") => return Some((" nthroot".to_owned(), "\\sqrt".len())),
            Some(name) if WORDS.contains(&name) => return Some((format!(" {name} "), 1 + name.len())),
            Some("text" | "textrm" | "mbox") => return words(text),
            _ => {}
        }
        let logic_signs = [("∧", "&"), ("&", "&"), ("~", if self.is_latex { " " } else { " not " })];
        let logic_sign = logic_signs.into_iter().find(|(sign, _)| self.has_logic_signs && text.starts_with(sign));
        let (spelling, plain) = logic_sign.or_else(|| spelt(text))?;
        Some((plain.to_owned(), spelling.len()))
    }
}

/// The sign at the start of `text`, and its plain spelling.
pub fn spelt(text: &str) -> Option<(&'static str, &'static str)> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let stands = |sign: &&&str| {
        text.strip_prefix(**sign).is_some_and(|rest| !(sign.ends_with(is_letter) && rest.starts_with(is_letter)))
    };
    SPELLINGS.iter().find_map(|(plain, spellings)| Some((*spellings.iter().find(stands)?, *plain)))
}

/// `\text{, for all }`. With a formula in it, the group is left to the grammar.
fn words(text: &str) -> Option<Rewritten> {
    let (command, inner) = text.split_once('{').filter(|(command, _)| command.len() <= "\\textrm ".len())?;
    let end = inner.find(|c: char| !c.is_ascii_alphanumeric() && !" ,.:-".contains(c))?;
    Some(match inner[end..].starts_with('}') {
        true => (format!(" {} ", &inner[..end]), command.len() + end + 2),
        false => (" ".to_owned(), command.len()),
    })
}
