//! Products and forms, from pieces that are written already.

use crate::Style;

fn power(base: &str, exponent: usize, style: Style) -> String {
    match (exponent, style) {
        (1, _) => base.to_owned(),
        (_, Style::Latex) => format!("{base}^{{{exponent}}}"),
        _ => format!("{base}^{exponent}"),
    }
}

pub fn product(powers: impl ExactSizeIterator<Item = (String, usize)>, style: Style) -> String {
    let is_alone = powers.len() == 1;
    let factor = |(base, exponent): (String, usize)| {
        let is_bare = (is_alone && exponent == 1) || !base.contains([' ', '-', '^']);
        power(&if is_bare { base } else { format!("({base})") }, exponent, style)
    };
    let factors: Vec<_> = powers.map(factor).collect();
    if factors.is_empty() { "1".to_owned() } else { factors.join(if style == Style::Latex { " " } else { "*" }) }
}

/// The coefficients are in ascending powers of `x`.
pub fn form(coefficients: &[String], [x, y]: [&str; 2], degree: usize, style: Style) -> String {
    // Other letters side by side might spell one name.
    let times = match style {
        Style::Latex => " ",
        Style::Text if [x, y] == ["x", "y"] => "",
        _ => "*",
    };
    let mut sum = String::new();
    for (k, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0") {
        let powers = [(x, k), (y, degree.saturating_sub(k))].into_iter().filter(|&(_, exponent)| exponent > 0);
        let monomial = powers.map(|(name, exponent)| power(name, exponent, style)).collect::<Vec<_>>().join(times);
        let is_sum = c[1..].contains(['+', '-']);
        let size = if is_sum { format!("({c})") } else { c.trim_start_matches('-').to_owned() };
        let is_negative = !is_sum && c.starts_with('-');
        sum += [[" + ", " - "], ["", "-"]][usize::from(sum.is_empty())][usize::from(is_negative)];
        // On paper a denominator goes last.
        let (front, back) =
            size.split_at(size.find('/').filter(|_| style == Style::Text && !is_sum).unwrap_or(size.len()));
        let needs_sign =
            style == Style::Code || front.ends_with(char::is_alphabetic) || monomial.starts_with(['e', 'E']);
        match front {
            _ if monomial.is_empty() => sum.push_str(front),
            "1" => {}
            _ => sum.extend([
                front,
                if !needs_sign {
                    ""
                } else if style == Style::Latex {
                    " "
                } else {
                    "*"
                },
            ]),
        }
        sum.extend([&monomial, back]);
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}
