//! Writing a sum of terms, in time linear in its length.

use super::{Style, names};

/// Appends terms `coefficient·symbol^power` to a string.
pub struct Sum<'a> {
    out: &'a mut String,
    style: Style,
    is_empty: bool,
    coefficient: String,
}

impl<'a> Sum<'a> {
    pub fn new(out: &'a mut String, style: Style) -> Self {
        Self { out, style, is_empty: true, coefficient: String::new() }
    }

    /// Adds a term whose coefficient, which is not zero, `write` spells. The signs and brackets are read off that.
    #[inline]
    pub fn term(&mut self, symbol: &str, power: usize, write: impl FnOnce(&mut String)) {
        self.coefficient.clear();
        write(&mut self.coefficient);
        self.append(symbol, power);
    }

    fn append(&mut self, symbol: &str, power: usize) {
        let Self { out, style, is_empty, coefficient } = self;
        let unsigned = coefficient.strip_prefix('-').unwrap_or(coefficient);
        let is_integer = unsigned.bytes().all(|byte| byte.is_ascii_digit());
        let is_sum = !is_integer && unsigned.contains(['+', '-']);
        let is_negative = !is_sum && unsigned.len() < coefficient.len();
        match (std::mem::take(is_empty), is_negative) {
            (true, false) if power == 0 => return out.push_str(coefficient),
            (true, false) => {}
            (true, true) => out.push('-'),
            (false, true) => out.push_str(" - "),
            (false, false) => out.push_str(" + "),
        }
        // On paper a denominator goes last: 3X/4.
        let fraction = (*style == Style::Text && !is_integer && !is_sum).then(|| unsigned.find('/')).flatten();
        let (front, denominator) = unsigned.split_at(fraction.unwrap_or(unsigned.len()));
        if is_sum {
            out.extend(["(", coefficient, ")"]);
        } else if power == 0 || front != "1" {
            out.push_str(front);
        }
        if power > 0 {
            let runs_together = || {
                !is_sum && (symbol.eq_ignore_ascii_case("e") || (!is_integer && front.contains(char::is_alphabetic)))
            };
            match style {
                _ if front == "1" => {}
                Style::Code => out.push('*'),
                Style::Text if runs_together() => out.push('*'),
                Style::Latex if runs_together() => out.push(' '),
                _ => {}
            }
            out.push_str(symbol);
        }
        if power > 1 {
            out.push_str(if *style == Style::Latex { "^{" } else { "^" });
            out.push_str(itoa::Buffer::new().format(power));
            out.push_str(if *style == Style::Latex { "}" } else { "" });
        }
        out.push_str(denominator);
    }

    pub fn finish(self) {
        if self.is_empty {
            self.out.push('0');
        }
    }
}

/// A name as `style` writes it.
pub fn symbol(name: &str, style: Style) -> String {
    if style == Style::Latex { names::latex(name) } else { name.to_owned() }
}
