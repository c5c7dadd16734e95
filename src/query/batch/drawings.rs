//! Which neighbouring lines are parts of one formula that is drawn with raised exponents or stacked fractions.

/// Whether a line is unlikely to stand alone, so that the next one is worth waiting for.
pub fn is_incomplete(line: &str) -> bool {
    is_plain(line) && ((line.starts_with("  ") && is_exponents(line)) || !bars(line).is_empty())
}

pub fn belong_together(upper: &str, lower: &str) -> bool {
    if !is_plain(upper) || !is_plain(lower) || is_exponents(upper) && is_exponents(lower) {
        return false;
    }
    let [upper_cells, lower_cells] = [upper, lower].map(|line| line.chars().collect::<Vec<_>>());
    let at = |cells: &[char], column: usize| cells.get(column).copied().unwrap_or(' ');
    let is_exponent = |column: usize| {
        let follows_base = at(&lower_cells, column - 1).is_alphabetic() || ")⎠/".contains(at(&lower_cells, column - 1));
        upper_cells[column].is_ascii_digit()
            && upper_cells[column - 1] == ' '
            && at(&lower_cells, column) == ' '
            && follows_base
    };
    // What stands over or under a bar is no wider than the bar.
    let fits = |cells: &[char], bar: &std::ops::Range<usize>| {
        let is_clear = |column: Option<usize>| column.is_none_or(|column| !at(cells, column).is_alphanumeric());
        bar.clone().any(|column| at(cells, column) != ' ')
            && is_clear(bar.start.checked_sub(1))
            && is_clear(Some(bar.end))
    };
    (is_exponents(upper) && (1..upper_cells.len()).any(is_exponent))
        || bars(lower).iter().any(|bar| fits(&upper_cells, bar))
        || bars(upper).iter().any(|bar| fits(&lower_cells, bar))
}

/// Whether it is short enough to be part of a drawing, and has no power written on the line.
fn is_plain(line: &str) -> bool {
    line.len() < 1000 && !line.contains(['^', '²', '|', ',', ';', '\t']) && !line.contains("**")
}

fn is_exponents(line: &str) -> bool {
    line.chars().all(|c| c.is_ascii_digit() || " /\\⎛⎞".contains(c))
}

/// The columns of each fraction bar. A line of nothing but a long one is a rule between inputs.
fn bars(line: &str) -> Vec<std::ops::Range<usize>> {
    if !line.contains('─')
        && (!line.contains("--") || (line.trim().len() > 2 && line.trim().bytes().all(|byte| byte == b'-')))
    {
        return Vec::new();
    }
    let (mut bars, mut start) = (Vec::new(), 0);
    for word in line.split(' ') {
        let width = word.chars().count();
        if word.starts_with('─') || (width > 1 && word.bytes().all(|byte| byte == b'-')) {
            bars.push(start..start + width);
        }
        start += width + 1;
    }
    bars
}
