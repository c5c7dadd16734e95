//! Putting formulas together, as text or as LaTeX.

use crate::query::Element;
use crate::query::report::domain::DomainName;
use crate::query::report::record::{Record, Reply};
use crate::query::threads::both;
use crate::{Budget, Integers, Notation, PolynomialRing, Style};

/// The number of coefficients from which formulas are written on two threads.
const LONG_FORMULAS: usize = 1 << 14;

#[derive(Clone, Copy)]
pub struct Pen<'a> {
    style: Style,
    /// Says how many threads there are.
    budget: Option<&'a Budget>,
}

/// Whether a formula is one number or one name, and needs no brackets anywhere.
fn is_atom(formula: &str) -> bool {
    formula.bytes().all(|byte| byte.is_ascii_digit())
        || (formula != "xy" && formula.trim_start_matches('\\').bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// The minus sign of a single term, and the rest.
fn split_sign(formula: &str) -> (&str, &str) {
    formula.strip_prefix('-').filter(|rest| !rest.contains(['+', '-'])).map_or(("", formula), |rest| ("-", rest))
}

impl<'a> Pen<'a> {
    pub fn new(style: Style) -> Self {
        Self { style, budget: None }
    }

    pub fn sharing(self, budget: &'a Budget) -> Self {
        Self { budget: Some(budget), ..self }
    }

    pub fn has_threads(self) -> bool {
        self.budget.is_some_and(|budget| budget.thread_count() > 1)
    }

    pub fn show(self, element: &Element) -> String {
        element.format(self.style)
    }

    /// The value of a key, or nothing if it is absent.
    pub fn key(self, key: &Option<Element>) -> String {
        key.as_ref().map(|element| self.show(element)).unwrap_or_default()
    }

    pub fn show_all(self, elements: &Option<Vec<Element>>) -> Vec<String> {
        elements.iter().flatten().map(|element| self.show(element)).collect()
    }

    /// Several formulas, the two halves of the list side by side if they are long.
    pub fn show_each<const N: usize>(self, elements: [Option<&Element>; N]) -> [String; N] {
        let length: usize = elements.iter().flatten().map(|element| element.length()).sum();
        let is_long = length >= LONG_FORMULAS && self.has_threads();
        let show = |half: &[Option<&Element>]| -> Vec<_> {
            half.iter().map(|element| element.map(|element| self.show(element))).collect()
        };
        let (first, second) = both(is_long, || show(&elements[..N / 2]), || show(&elements[N / 2..]));
        let mut formulas = first.into_iter().chain(second);
        [(); N].map(|()| formulas.next().flatten().unwrap_or_default())
    }

    pub fn style(self) -> Style {
        self.style
    }

    pub fn is_latex(self) -> bool {
        self.style == Style::Latex
    }

    pub fn is_code(self) -> bool {
        self.style == Style::Code
    }

    pub fn identity(self, left: &str, right: &str) -> String {
        self.math([left, if self.is_code() { " == " } else { " = " }, right].concat())
    }

    /// `>` or `≥`.
    pub fn sign(self, is_strict: bool) -> &'static str {
        match (is_strict, self.is_latex()) {
            (true, _) => ">",
            (false, true) => "\\ge",
            (false, false) => ">=",
        }
    }

    /// A formula after the words that say what it is, which code has no use for.
    pub fn labelled(self, label: &str, formula: String) -> String {
        if self.is_code() { formula } else { format!("{label}{formula}") }
    }

    pub fn is_text(self) -> bool {
        self.style == Style::Text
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
            let is_clear = !self.is_code()
                && factor.starts_with('(')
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
    pub fn squares(self, x: &str, y: &str, weight: &str) -> String {
        let (x, y) = (self.power(x, 2), self.power(y, 2));
        self.plus(&x, &self.scaled(weight, vec![y]))
    }

    pub fn list(self, items: &[String]) -> String {
        format!("[{}]", items.join(if self.is_latex() { ",\\allowbreak " } else { ", " }))
    }

    pub fn weight(self, record: &Record) -> String {
        record.weight.as_ref().map_or_else(|| "1".to_owned(), |weight| self.show(weight))
    }

    /// The right-hand side of an identity with x and y, and with the unit where that is not 1.
    pub fn representation(self, record: &Record) -> Option<String> {
        let [x, y] = self.show_each([Some(record.x.as_ref()?), record.y.as_ref()]);
        let sum = self.squares(&x, &y, &self.weight(record));
        Some(match self.key(&record.unit).as_str() {
            "1" => sum,
            unit => self.scaled(unit, vec![format!("({sum})")]),
        })
    }

    /// The point of the witness. In two variables it names them both.
    pub fn point(self, record: &Record) -> Option<String> {
        let point = self.show(record.witness.as_ref()?.point.as_ref()?);
        Some(match self.second_value(record).zip(record.variables.as_ref()) {
            Some((second, [x, _])) => format!("{} and {second}", self.math(format!("{} = {point}", self.variable(x)))),
            None => self.math(point),
        })
    }

    /// `y = 1`, where the witness is for that value.
    pub fn second_value(self, record: &Record) -> Option<String> {
        let ([_, y], value) = (record.variables.as_ref()?, record.second_value.as_ref()?);
        Some(self.math(format!("{} = {}", self.variable(y), self.show(value))))
    }

    pub fn variable(self, name: &str) -> String {
        let ring = PolynomialRing::new(Integers).with_variable(name);
        ring.format(&ring.polynomial(vec![0.into(), 1.into()]), self.style)
    }

    /// That `input` is, is not or may be `what`, and why.
    pub fn verdict(self, record: &Record, input: &str, what: &str) -> String {
        let (input, reason) = (self.math(input), record.why());
        match record.answer {
            Some(Reply::Yes) => format!("{input} is {what}: {reason}."),
            Some(Reply::No) => format!("{input} is not {what}: {reason}."),
            _ => format!("It is unknown whether {input} is {what}: {reason}."),
        }
    }

    /// The generator of an extension means nothing without its modulus.
    pub fn modulus_note(self, record: &Record) -> Option<String> {
        record.over.as_ref().filter(|domain| domain.has_modulus()).map(|domain| self.domain(domain))
    }

    pub fn minus_weight(self, record: &Record) -> String {
        self.math(match split_sign(&self.weight(record)) {
            ("-", size) => size.to_owned(),
            (_, weight) => format!("-{}", self.factor(weight)),
        })
    }

    /// " over GF(7)". Nothing for Z and Q, unless a weight makes them differ.
    pub fn over(self, record: &Record) -> String {
        let domain = record.over.as_ref().filter(|domain| !domain.is_rational() || record.weight.is_some());
        domain.map(|domain| format!(" {}", self.domain(domain))).unwrap_or_default()
    }

    fn domain(self, domain: &DomainName) -> String {
        format!("over {}", self.words(&domain.to_string()))
    }
}
