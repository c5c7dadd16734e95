//! The styles, and writing a sum of terms, in time linear in its length.

use super::names;

/// A way to write mathematics. Each is read back by the parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// As on paper: `2X^4 - X/2 + 1`.
    #[default]
    Text,
    /// For PARI/GP, Sage and Magma: `2*X^4 - 1/2*X + 1`.
    Code,
    /// For LaTeX's math mode: `2X^{4} - \frac{1}{2}X + 1`.
    Latex,
}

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
        let mut coefficient = std::mem::take(&mut self.coefficient);
        coefficient.clear();
        write(&mut coefficient);
        self.append(symbol, power, &coefficient);
        self.coefficient = coefficient;
    }

    /// The same for an integer of one word, which is what long polynomials are made of.
    #[inline]
    pub fn word_term(&mut self, symbol: &str, power: usize, is_negative: bool, magnitude: u64) {
        self.sign(is_negative);
        if magnitude != 1 || power == 0 {
            self.out.push_str(itoa::Buffer::new().format(magnitude));
            if power > 0 {
                self.product_sign(reads_as_exponent(symbol));
            }
        }
        self.power(symbol, power);
    }

    #[inline]
    fn sign(&mut self, is_negative: bool) {
        match (std::mem::take(&mut self.is_empty), is_negative) {
            (true, false) => {}
            (true, true) => self.out.push('-'),
            (false, _) => self.out.push_str(if is_negative { " - " } else { " + " }),
        }
    }

    #[inline]
    fn product_sign(&mut self, would_run_together: bool) {
        match self.style {
            Style::Code => self.out.push('*'),
            Style::Text if would_run_together => self.out.push('*'),
            Style::Latex if would_run_together => self.out.push(' '),
            _ => {}
        }
    }

    #[inline]
    fn power(&mut self, symbol: &str, power: usize) {
        match symbol.as_bytes() {
            _ if power == 0 => {}
            &[letter] => self.out.push(letter.into()),
            _ => self.out.push_str(symbol),
        }
        if power > 1 && self.style == Style::Latex {
            self.out.extend(["^{", itoa::Buffer::new().format(power), "}"]);
        } else if power > 1 {
            self.out.push('^');
            self.out.push_str(itoa::Buffer::new().format(power));
        }
    }

    fn append(&mut self, symbol: &str, power: usize, coefficient: &str) {
        let unsigned = coefficient.strip_prefix('-').unwrap_or(coefficient);
        let is_sum = unsigned.contains(['+', '-']);
        let is_alone = self.is_empty && power == 0;
        self.sign(!is_sum && unsigned.len() < coefficient.len());
        // On paper a denominator goes last: 3X/4.
        let fraction = unsigned.find('/').filter(|_| self.style == Style::Text && !is_sum);
        let (front, denominator) = unsigned.split_at(fraction.unwrap_or(unsigned.len()));
        if is_sum {
            self.out.extend(if is_alone { ["", coefficient, ""] } else { ["(", coefficient, ")"] });
        } else if power == 0 || front != "1" {
            self.out.push_str(front);
        }
        if power > 0 && front != "1" {
            self.product_sign(!is_sum && (reads_as_exponent(symbol) || front.contains(char::is_alphabetic)));
        }
        self.power(symbol, power);
        self.out.push_str(denominator);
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

/// Whether a name such as `e` or `e1` would turn the number before it into a power of ten.
fn reads_as_exponent(symbol: &str) -> bool {
    symbol.strip_prefix(['e', 'E']).is_some_and(|rest| !rest.starts_with(|c: char| !c.is_ascii_digit()))
}
