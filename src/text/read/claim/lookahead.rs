//! What the grammar must know of the text ahead: whether a word is a keyword, and what a bracket or a bar holds.

use super::symbols::spelt;
use crate::text::read::tokens::{keyword, skip_spaces};

/// The words that end a side. None of them is a variable or a product in a claim.
const KEYWORDS: &str = "and or not implies iff if only then for forall exists on in over when whenever where with given \
    provided assuming assume suppose let such is are be holds prove show we union intersect without all any every each \
    the real reals number numbers integer integers natural naturals positive negative nonnegative nonpositive nonzero non";

/// The letters at the start.
pub fn word(input: &str) -> &str {
    let input = skip_spaces(input);
    &input[..input.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

pub fn starts_keyword(input: &str) -> bool {
    let word = word(input);
    word.len() > 1 && KEYWORDS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// What is left after one of these phrases, whose words may be in any letter case.
pub fn after_phrase<'a>(input: &'a str, phrases: &[&'static str]) -> Option<&'a str> {
    let after =
        |phrase: &&'static str| phrase.split(' ').try_fold(input, |rest, word| Some(keyword(word)(rest).ok()?.0));
    phrases.iter().find_map(after)
}

/// What is left after one of these signs.
pub fn after_sign<'a>(input: &'a str, signs: &[&str]) -> Option<&'a str> {
    signs.iter().find_map(|sign| skip_spaces(input).strip_prefix(sign))
}

/// Each byte's place and the byte, with the number of brackets that are open before it.
fn with_depth(input: &str) -> impl Iterator<Item = (usize, u8, i64)> {
    input.bytes().enumerate().scan(0, |depth, (place, byte)| {
        let before = *depth;
        *depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
        Some((place, byte, before))
    })
}

fn is_closer(byte: u8) -> bool {
    b")]}".contains(&byte)
}

/// Whether a relation or a keyword starts at `place`. The `=` of SymPy's `domain=` is none.
fn is_logic(text: &str, place: usize) -> bool {
    let (before, rest) = text.split_at(place);
    match rest.as_bytes()[0] {
        b'<' | b'>' => true,
        b'=' => !["domain", "modulus"].iter().any(|name| before.trim_end().ends_with(name)),
        byte => {
            let starts_word = byte.is_ascii_alphabetic() && !before.ends_with(|c: char| c.is_ascii_alphabetic());
            starts_word && (starts_keyword(rest) || ["Eq(", "Ne("].iter().any(|call| rest.starts_with(call)))
        }
    }
}

/// Whether a bracket comes next that holds more than an expression.
pub fn opens_clause(input: &str) -> bool {
    let input = skip_spaces(input);
    let mut inside = with_depth(input).skip(1).take_while(|&(_, byte, depth)| depth > 1 || !is_closer(byte));
    input.starts_with(['(', '[', '{']) && inside.any(|(place, ..)| is_logic(input, place))
}

/// Whether an interval comes next: a bracket, an expression, a comma, another, and a bracket that may face either way.
pub fn opens_interval(input: &str) -> bool {
    let Some(inside) = after_sign(input, &["(", "[", "]"]) else { return false };
    let mut has_comma = false;
    for (place, byte, depth) in with_depth(inside) {
        match byte {
            _ if is_logic(inside, place) => return false,
            b',' | b';' if depth == 0 => has_comma = true,
            b'[' if depth == 0 && has_comma => return true,
            _ if depth == 0 && is_closer(byte) => return has_comma,
            _ => {}
        }
    }
    false
}

/// Whether a set such as `{0, 1}` comes next. Before a relation or an operator, braces only group as in LaTeX.
pub fn opens_points(input: &str) -> bool {
    let Some(inside) = after_sign(input, &["{"]) else { return false };
    let closer = with_depth(inside).find(|&(_, byte, depth)| depth == 0 && is_closer(byte));
    let rest = closer.map_or("", |(place, ..)| skip_spaces(&inside[place + 1..]));
    let ends = rest.is_empty() || rest.starts_with([',', ':', '.', ')']) || starts_keyword(rest) || word(rest) == "U";
    ends && !opens_clause(input) && after_phrase(rest, &["in", "is", "not"]).is_none()
}

/// The text up to the end of the side that it starts in.
pub fn rest_of_side(input: &str) -> &str {
    let ends = |&(place, byte, depth): &(usize, u8, i64)| {
        is_logic(input, place) || byte == b'&' || (depth == 0 && (byte == b',' || is_closer(byte)))
    };
    &input[..with_depth(input).find(ends).map_or(input.len(), |(place, ..)| place)]
}

/// Whether the bar that comes next, after an operand and outside all others, means "or".
pub fn is_bar_of_or(input: &str) -> bool {
    let side = rest_of_side(skip_spaces(input));
    let bars = side.matches('|').count();
    side.starts_with('|') && (bars % 2 == 1 || side.starts_with("|| ") || (side.starts_with("||") && bars == 2))
}

/// Whether a text, as it was typed, has a sign of inequality. The `>` of a prompt or an arrow is none.
pub fn has_inequality_sign(text: &str) -> bool {
    text.match_indices(|c: char| "<>!\\".contains(c) || !c.is_ascii()).any(|(place, _)| {
        let (before, rest) = text.split_at(place);
        let before_prompt = before.trim_end_matches([' ', '>']);
        let is_prompt = before_prompt.is_empty()
            || ["\n", "gp", "gap", "julia"].iter().any(|prompt| before_prompt.ends_with(prompt));
        let plain = spelt(rest).map_or(rest, |(_, plain)| plain.trim_start());
        !is_prompt
            && !before.ends_with('-')
            && ["<", ">", "!="].iter().any(|sign| plain.starts_with(sign))
            && !rest.starts_with("!= ?")
    })
}
