//! Which neighbouring lines are parts of one formula that is drawn with raised exponents or stacked fractions.

use std::ops::Range;

/// No system wraps a formula at fewer columns than this.
const LEAST_WRAPPED_WIDTH: usize = 60;

/// Whether a line is unlikely to stand alone, so that the next one is worth waiting for.
pub fn is_incomplete(line: &str) -> bool {
    is_plain(line) && ((line.starts_with("  ") && is_exponents(line)) || line.contains('⎛') || !bars(line).is_empty())
}

/// Whether a drawing may go on below.
pub fn is_wrapped(drawing: &str) -> bool {
    drawing.contains('\n') && drawing.lines().any(|line| is_plain(line) && line.chars().count() >= LEAST_WRAPPED_WIDTH)
}

/// Whether a drawing is the rest of a wrapped one, which Maxima indents and Mathematica marks with `>`.
pub fn is_continuation(drawing: &str) -> bool {
    let goes_on = |line: &str| line.starts_with("> ") || line.starts_with(' ') && line.trim().starts_with(['+', '-']);
    drawing.lines().all(is_plain) && drawing.lines().any(|line| goes_on(line) && !is_rule(line))
}

/// Whether `lower` is one more line of the `drawing`.
pub fn belong_together(drawing: &str, lower: &str) -> bool {
    let upper = drawing.rsplit('\n').next().unwrap_or(drawing);
    if !is_plain(upper) || !is_plain(lower) {
        return false;
    }
    if is_rule(upper) || is_rule(lower) {
        // A rule that has found its numerator has a denominator.
        return if is_rule(upper) { upper.len() < drawing.len() } else { is_numerator(drawing, lower) };
    }
    let [upper_cells, lower_cells] = [upper, lower].map(|line| line.chars().collect::<Vec<_>>());
    let at = |cells: &[char], column: usize| cells.get(column).copied().unwrap_or(' ');
    let can_have_bases = !is_exponents(lower);
    let is_exponent = |column: usize| {
        let base = at(&lower_cells, column - 1);
        let follows_base = ")⎞\\/".contains(base) || (base.is_alphanumeric() && can_have_bases);
        upper_cells[column].is_ascii_digit()
            && upper_cells[column - 1] == ' '
            && at(&lower_cells, column) == ' '
            && follows_base
    };
    let is_tall_bracket = |column: usize| {
        matches!((upper_cells[column], at(&lower_cells, column)), ('⎛' | '⎜', '⎜' | '⎝') | ('/' | '|', '|' | '\\'))
    };
    // What stands over or under a bar is no wider than the bar.
    let fits = |cells: &[char], bar: &Range<usize>| {
        let is_clear = |column: Option<usize>| column.is_none_or(|column| !at(cells, column).is_alphanumeric());
        bar.clone().any(|column| at(cells, column) != ' ')
            && is_clear(bar.start.checked_sub(1))
            && is_clear(Some(bar.end))
    };
    (is_exponents(upper) && (1..upper_cells.len()).any(is_exponent))
        || (0..upper_cells.len()).any(is_tall_bracket)
        || bars(lower).iter().any(|bar| fits(&upper_cells, bar))
        || bars(upper).iter().any(|bar| fits(&lower_cells, bar))
}

/// Whether it is short enough to be part of a drawing, and has no power written on the line.
fn is_plain(line: &str) -> bool {
    line.len() < 1000 && !line.contains(['^', '²', ',', ';', '\t']) && !line.contains("**")
}

fn is_exponents(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || " /\\⎛⎞".contains(c))
}

/// A line of nothing but dashes is a fraction bar, or a rule between inputs.
fn is_rule(line: &str) -> bool {
    line.trim().len() > 2 && line.trim().bytes().all(|byte| byte == b'-')
}

/// A numerator is as wide as its bar, or centred on it. SymPy leaves one more column after a minus sign.
fn is_numerator(drawing: &str, bar: &str) -> bool {
    let ink = |line: &str| {
        let end = line.trim_end().chars().count();
        (end - line.trim().chars().count(), end)
    };
    let (start, end) = drawing.lines().map(ink).fold((usize::MAX, 0), |all, own| (all.0.min(own.0), all.1.max(own.1)));
    let (bar_start, bar_end) = ink(bar);
    let (Some(left), Some(right)) = (start.checked_sub(bar_start), bar_end.checked_sub(end)) else { return false };
    let has_sign = drawing.lines().any(|line| line.trim_start().starts_with('-'));
    left == right || (left.abs_diff(right) == 1 && (left > 0 || has_sign || drawing.contains('\n')))
}

/// The columns of each fraction bar. One dash is a bar where no operand follows it.
fn bars(line: &str) -> Vec<Range<usize>> {
    let (mut bars, mut start) = (Vec::new(), 0);
    let mut words = line.split(' ');
    while let Some(word) = words.next() {
        let width = word.chars().count();
        let is_short_bar = || {
            let before = line.chars().take(start).filter(|c| *c != ' ').last();
            let after = words.clone().find(|word| !word.is_empty());
            before.is_none_or(|c| "+-)(|".contains(c)) && after.is_none_or(|word| word.starts_with(['+', '-']))
        };
        let is_dashes = width > 0 && word.bytes().all(|byte| byte == b'-');
        if word.starts_with('─') || (is_dashes && (width > 1 || is_short_bar())) {
            bars.push(start..start + width);
        }
        start += width + 1;
    }
    bars
}
