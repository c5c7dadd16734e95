//! Putting formulas together, as text or as LaTeX.

use continuant::Style;

use crate::record::{Record, text};

#[derive(Clone, Copy)]
pub struct Pen(pub Style);

/// Whether a formula is one number or one name, and needs no brackets anywhere.
fn is_atom(formula: &str) -> bool {
    formula.bytes().all(|byte| byte.is_ascii_digit())
        || formula.trim_start_matches('\\').bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// The minus sign of a single term, and the rest.
fn split_sign(formula: &str) -> (&str, &str) {
    formula.strip_prefix('-').filter(|rest| !rest.contains(['+', '-'])).map_or(("", formula), |rest| ("-", rest))
}

impl Pen {
    pub fn is_latex(self) -> bool {
        self.0 == Style::Latex
    }

    /// A formula within a sentence.
    pub fn math(self, formula: impl Into<String>) -> String {
        if self.is_latex() { format!("${}$", formula.into()) } else { formula.into() }
    }

    /// A sentence that was not written with LaTeX in mind.
    pub fn words(self, sentence: &str) -> String {
        let escape = |c: char| match c {
            '^' => "\\^{}".to_owned(),
            '-' => "{-}".to_owned(),
            _ if c.is_ascii_alphanumeric() || " .,:;()[]/+=*".contains(c) => c.to_string(),
            _ => " ".to_owned(),
        };
        if self.is_latex() { sentence.chars().map(escape).collect() } else { sentence.to_owned() }
    }

    pub fn power(self, base: &str, exponent: u64) -> String {
        let (open, close) = if is_atom(base) { ("", "") } else { ("(", ")") };
        if self.is_latex() {
            format!("{open}{base}{close}^{{{exponent}}}")
        } else {
            format!("{open}{base}{close}^{exponent}")
        }
    }

    /// A formula as one factor of a product.
    pub fn factor(self, formula: &str) -> String {
        if formula.contains(['+', '-', '/']) { format!("({formula})") } else { formula.to_owned() }
    }

    /// The product of formulas that bind tightly already.
    pub fn join_factors(self, factors: &[String]) -> String {
        let mut product = String::new();
        for factor in factors {
            // Brackets side by side need no sign, nor does a number before one.
            let is_clear = factor.starts_with('(')
                && (product.ends_with(')') || product != "1" && product.bytes().all(|byte| byte.is_ascii_digit()));
            if !product.is_empty() && !is_clear {
                product.push_str(if self.is_latex() { " \\cdot " } else { "*" });
            }
            product.push_str(factor);
        }
        product
    }

    /// A constant times such a product, with its sign in front.
    pub fn scaled(self, constant: &str, mut factors: Vec<String>) -> String {
        let (sign, size) = split_sign(constant);
        if size != "1" {
            factors.insert(0, self.factor(size));
        }
        sign.to_owned() + &self.join_factors(&factors)
    }

    pub fn times(self, a: &str, b: &str) -> String {
        self.join_factors(&[self.factor(a), self.factor(b)])
    }

    /// `a + b`, with the sign of `b` taken out.
    pub fn plus(self, a: &str, b: &str) -> String {
        b.strip_prefix('-').map_or_else(|| format!("{a} + {b}"), |rest| format!("{a} - {rest}"))
    }

    /// `x² + weight·y²`.
    pub fn squares(self, x: &str, y: &str, weight: Option<&str>) -> String {
        let (x, y) = (self.power(x, 2), self.power(y, 2));
        self.plus(&x, &self.scaled(weight.unwrap_or("1"), vec![y]))
    }

    pub fn list(self, items: &[String]) -> String {
        format!("[{}]", items.join(if self.is_latex() { ",\\allowbreak " } else { ", " }))
    }

    /// `z·z̄`, which is a square unless the ring has a conjugation.
    pub fn norm(self, z: &str, has_conjugation: bool) -> String {
        if has_conjugation { format!("N({z})") } else { self.power(z, 2) }
    }

    pub fn phi(self, order: u64) -> String {
        if self.is_latex() { format!("\\Phi_{{{order}}}") } else { format!("Phi({order})") }
    }

    pub fn minus_weight(self, record: &Record) -> String {
        self.math(match split_sign(record.weight.as_deref().unwrap_or("1")) {
            ("-", size) => size.to_owned(),
            (_, weight) => format!("-{}", self.factor(weight)),
        })
    }

    /// " over GF(7)". Nothing for Z and Q, unless a weight makes them differ.
    pub fn over(self, record: &Record) -> String {
        match text(&record.over) {
            "ZZ" | "QQ" if record.weight.is_none() => String::new(),
            name => format!(" over {}", self.words(name)),
        }
    }
}

pub fn has_conjugation(record: &Record) -> bool {
    text(&record.over).starts_with("ZZ[") || text(&record.over) == "hurwitz"
}
