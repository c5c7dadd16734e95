//! From text as it was pasted to plain ASCII, remembering where each piece came from.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::drawings;
use super::drawings::Layout;
use crate::algebra::{Error, ParseError, Result, limits};
use crate::text::print::names::{is_greek, spell_greek};

/// What `\over` and `\choose` become. No typed text can hold a backslash by then.
pub const OVER: &str = "\\/";
pub const CHOOSE: &str = "\\!";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A replacement, and the number of bytes that it stands for.
pub type Rewritten = (String, usize);
/// Given the plain text so far and the rest of the source, it may rewrite the start of that rest.
pub type Signs<'a> = &'a dyn Fn(&str, &str) -> Option<Rewritten>;

/// Text with no Unicode, LaTeX or comments left in it.
#[derive(Clone, Debug)]
pub struct Plain {
    pub text: String,
    /// Each rewritten piece: where it is in the text, and where it was in the source.
    rewrites: Vec<[Range<usize>; 2]>,
}

impl Plain {
    pub fn new(source: &str) -> Result<Self> {
        Self::with_signs(source, &|_, _| None)
    }

    /// The same where more signs are known.
    pub fn with_signs(source: &str, signs: Signs) -> Result<Self> {
        limits::INPUT_BYTES.check(source.len())?;
        let everywhere = |message: &str, help: &str| ParseError {
            message: message.to_owned(),
            span: 0..source.len(),
            help: Some(help.to_owned()),
        };
        match drawings::on_one_line(source) {
            Layout::Linear => Self::from_line(source, signs),
            Layout::Read(line) => {
                let text =
                    Self::from_line(&line, signs).map_err(|error| everywhere(&error.to_string(), drawings::HELP))?.text;
                Ok(Self { rewrites: vec![[0..text.len(), 0..source.len()]], text })
            }
            Layout::Unreadable => Err(everywhere(drawings::COMPLAINT, drawings::HELP).into()),
        }
    }

    fn from_line(source: &str, signs: Signs) -> Result<Self> {
        let mut plain = Self { text: String::with_capacity(source.len()), rewrites: Vec::new() };
        let is_math_mode = source.trim_end().trim_end_matches(['.', ',', ';']).ends_with('$');
        let mut rest = source;
        loop {
            let (kept, special) = rest.split_at(plain_prefix(rest.as_bytes()));
            plain.text.push_str(kept);
            let Some(first) = special.chars().next() else { return Ok(plain) };
            let (start, from) = (plain.text.len(), source.len() - special.len());
            let (replacement, length) = signs(&plain.text, special)
                .map_or_else(|| rewrite(first, special, is_math_mode), Ok)
                .map_err(|(message, length)| ParseError {
                    help: message.contains("dots").then(|| "write out every term".to_owned()),
                    message,
                    span: from..from + length,
                })?;
            plain.text.push_str(&replacement);
            plain.rewrites.push([start..plain.text.len(), from..from + length]);
            rest = &special[length..];
        }
    }

    /// An error at `span` of the plain text, as a place in the source.
    pub fn error(&self, span: Range<usize>, message: impl Into<String>, help: Option<String>) -> Error {
        let locate = |place: usize, is_end: bool| {
            let before = self.rewrites.partition_point(|[new, _]| new.start < place + usize::from(!is_end));
            match before.checked_sub(1).map(|index| &self.rewrites[index]) {
                None => place,
                Some([new, old]) if place < new.end && !is_end => old.start,
                Some([new, old]) => old.end + place.saturating_sub(new.end),
            }
        };
        let start = locate(span.start, false);
        ParseError { message: message.into(), span: start..locate(span.end, true).max(start), help }.into()
    }
}

/// How many bytes need no rewriting. Whole blocks are tested without a branch, which the compiler vectorises.
fn plain_prefix(bytes: &[u8]) -> usize {
    let is_special = |&byte: &u8| (byte >= b'~') | (byte == b'\\') | (byte == b'$') | (byte == b'&') | (byte == b'#');
    let blocks =
        bytes.chunks_exact(32).take_while(|block| !block.iter().fold(false, |any, byte| any | is_special(byte)));
    let skipped = 32 * blocks.count();
    bytes[skipped..].iter().position(is_special).map_or(bytes.len(), |place| skipped + place)
}

/// The replacement or the complaint, with the number of bytes that it is about.
type Rewrite = Result<Rewritten, (String, usize)>;

fn rewrite(first: char, text: &str, is_math_mode: bool) -> Rewrite {
    let run = |alphabet: &str| &text[..text.find(|c| !alphabet.contains(c)).unwrap_or(text.len())];
    let plain_digits = |run: &str| run.nfkc().map(|c| if c == '−' { '-' } else { c }).collect::<String>();
    let replacement = match first {
        '\\' => return command(text),
        '#' => return Ok((String::new(), text.find(['\n', '\r']).unwrap_or(text.len()))),
        '$' if text.starts_with("$.1") && !is_math_mode => "$",
        '$' | '&' | '~' => " ",
        _ if SUPERSCRIPTS.contains(first) => {
            return Ok((format!("^({})", plain_digits(run(SUPERSCRIPTS))), run(SUPERSCRIPTS).len()));
        }
        _ if SUBSCRIPTS.contains(first) => {
            return Ok((format!("_{{{}}}", plain_digits(run(SUBSCRIPTS))), run(SUBSCRIPTS).len()));
        }
        '−' | '‐'..='―' | '﹣' | '➖' | '˗' => "-",
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '⨯' | '✕' | '\u{2062}' => "*",
        '÷' | '⁄' | '∕' => "/",
        'ˆ' | '∧' => "^",
        '√' => " sqrt ",
        '≔' | '≡' => "=",
        '↦' | '→' => "->",
        '‘' | '’' | '“' | '”' => "'",
        '…' | '⋯' => return Err(("dots stand for terms that are missing".to_owned(), first.len_utf8())),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{2061}' | '\u{feff}' => "",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        _ if first.is_whitespace() => " ",
        _ => return compatible(first, &text[first.len_utf8()..]),
    };
    Ok((replacement.to_owned(), first.len_utf8()))
}

/// Italic, bold and full-width forms, Greek letters and vulgar fractions.
fn compatible(character: char, following: &str) -> Rewrite {
    // Raised and lowered letters fold to ordinary ones too, which would turn xⁿ into a product.
    let is_script =
        matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}');
    let folded: String = character.nfkc().collect();
    let single = folded.parse::<char>().ok().filter(|_| !is_script);
    let replacement = match (folded.split_once('⁄'), single) {
        (Some((numerator, denominator)), _) => Some(format!(" frac{{{numerator}}}{{{denominator}}}")),
        (_, Some(c)) if c.is_ascii_alphanumeric() || " +-*/^()[]{}.,=".contains(c) => Some(folded),
        (_, c) => c.and_then(spell_greek).map(|name| word(&name, following)),
    };
    let length = character.len_utf8();
    replacement.map(|text| (text, length)).ok_or_else(|| (format!("unexpected character {character:?}"), length))
}

/// A name kept apart from its neighbours, but not from its subscript.
fn word(name: &str, following: &str) -> String {
    let has_subscript = following.starts_with(|c| c == '_' || SUBSCRIPTS.contains(c));
    format!(" {name}{}", if has_subscript { "" } else { " " })
}

fn command(text: &str) -> Rewrite {
    let letters = text[1..].find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len() - 1);
    let length = 1 + if letters > 0 { letters } else { text[1..].chars().next().map_or(0, char::len_utf8) };
    let (name, following) = (&text[1..length], &text[length..]);
    // An argument of plain words, with the bytes up to its closing brace.
    let argument = following.trim_start_matches(' ').strip_prefix('{').and_then(|inner| {
        let end = inner.find(|c: char| !c.is_ascii_alphanumeric() && !" *:-_.".contains(c))?;
        inner[end..].starts_with('}').then(|| (&inner[..end], text.len() - inner.len() + end + 1))
    });
    let replacement = match name {
        // Maple, Magma and Mathematica break a long number with a backslash.
        "\n" | "\r" => return Ok((String::new(), text.len() - following.trim_start().len())),
        "begin" | "end" | "label" | "tag" => return Ok((" ".to_owned(), argument.map_or(length, |(_, end)| end))),
        "mathrm" | "mathit" | "mathbf" | "mathbb" | "mathsf" | "mathtt" | "operatorname" | "text" | "textrm"
        | "Bold" => {
            return Ok(argument.map_or((" ".to_owned(), length), |(inner, end)| (word(inner, &text[end..]), end)));
        }
        "\\" | "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" | "quad" | "qquad" | "displaystyle"
        | "textstyle" | "nonumber" | "notag" | "allowbreak" | "left" | "right" | "rm" | "it" | "bf" => " ",
        _ if matches!(name.trim_end_matches(['l', 'r']), "big" | "Big" | "bigg" | "Bigg") => " ",
        "{" | "lbrace" => "{",
        "}" | "rbrace" => "}",
        "lbrack" => "[",
        "rbrack" => "]",
        "cdot" | "times" | "ast" | "*" => "*",
        "langle" => "<",
        "rangle" => ">",
        "div" => "/",
        "over" => OVER,
        "choose" => CHOOSE,
        "binom" | "dbinom" | "tbinom" => " binom ",
        "frac" | "dfrac" | "tfrac" | "cfrac" => " frac ",
        "sqrt" if !following.starts_with('[') => " sqrt ",
        "mod" | "pmod" | "bmod" => " mod ",
        "coloneqq" | "equiv" => "=",
        "mapsto" | "to" => "->",
        "F" | "Z" | "Q" | "ZZ" | "QQ" | "FF" => return Ok((word(name, following), length)),
        "dots" | "ldots" | "cdots" => return Err(("dots stand for terms that are missing".to_owned(), length)),
        _ if is_greek(name.trim_start_matches("var")) => {
            return Ok((word(name.trim_start_matches("var"), following), length));
        }
        _ => return Err((format!("unknown LaTeX command {:?}", &text[..length]).replace("\\\\", "\\"), length)),
    };
    Ok((replacement.to_owned(), length))
}
