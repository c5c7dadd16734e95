//! Writing real algebraic numbers, and the sets that they bound.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Bound::{self, Excluded, Included, Unbounded};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::statement::Writer;
use super::sum::Style;
use crate::arith::fractions::reduced;
use crate::real::RealRoot;
use crate::statements::decide::Span;
use crate::statements::{Expr, Relation};

/// The digits of a number that has no short exact form.
const SHOWN_DIGITS: usize = 15;
/// The squares of the numbers up to this are taken out of a radical.
const MAX_TRIAL_DIVISOR: u32 = 1000;
/// With more zeros than this before or after its digits, a decimal gets a power of ten.
const MAX_ZEROS: i64 = 6;

/// `c ≠ 0` to so many significant digits, as those digits and the power of ten of the first.
fn rounded(c: &BigRational, digits: usize) -> (String, i64) {
    let ten_to = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
    // A bit is worth log₁₀ 2 digits, so this is at most two below the true power.
    let mut power =
        ((c.numer().bits() as f64 - c.denom().bits() as f64 - 1.0) * std::f64::consts::LOG10_2).floor() as i64;
    loop {
        let shift = digits as i64 - 1 - power;
        let (above, below) = (c.numer().abs() * ten_to(shift), c.denom() * ten_to(-shift));
        let nearest: BigInt = (above * 2 + &below) / (below * 2);
        match nearest.to_string() {
            written if written.len() <= digits => return (written, power),
            _ => power += 1,
        }
    }
}

impl RealRoot {
    /// Its sign, so many significant digits of it, and the power of ten of the first.
    fn significant(&self, digits: usize) -> (bool, String, i64) {
        if self.is_zero() {
            return (false, "0".to_owned(), 0);
        }
        let mut root = self.clone();
        root.narrow(&BigRational::zero());
        // A digit is worth less than 4 bits.
        let mut bits = 4 * digits as u64;
        loop {
            root.refine(bits);
            let [low, high] = root.bracket().each_ref().map(|end| (!end.is_zero()).then(|| rounded(end, digits)));
            if let Some((written, power)) = low.filter(|low| Some(low) == high.as_ref()) {
                return (root.bracket()[0].is_negative(), written, power);
            }
            bits *= 2;
        }
    }

    /// The number rounded correctly to so many significant digits, and at least one. A fraction loses its final zeros.
    pub fn decimal(&self, digits: usize) -> String {
        let digits = digits.max(1);
        let (is_negative, mut written, power) = self.significant(digits);
        if self.to_rational().is_some() {
            written.truncate(written.trim_end_matches('0').len());
        }
        let with_point = |place: usize| match written.split_at_checked(place) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{whole}.{fraction}"),
            _ => format!("{written:0<place$}"),
        };
        let size = match power {
            _ if power < -MAX_ZEROS || power >= digits as i64 => format!("{}e{power}", with_point(1)),
            0.. => with_point(power as usize + 1),
            _ => format!("0.{}{written}", "0".repeat((-power - 1) as usize)),
        };
        if is_negative { format!("-{size}") } else { size }
    }

    /// A fraction, or `(p ± q·√d)/r` for a root of a quadratic.
    fn closed_form(&self) -> Option<Expr> {
        if let Some(fraction) = self.to_rational() {
            return Some(Expr::Number(fraction.clone()));
        }
        let [c, b, a] = self.f.coefficients() else { return None };
        let (mut radicand, mut outside): (BigInt, _) = (b * b - a * c * 4, BigInt::ONE);
        for divisor in 2..=MAX_TRIAL_DIVISOR {
            while radicand.is_multiple_of(&(divisor * divisor).into()) {
                (radicand, outside) = (radicand / (divisor * divisor), outside * divisor);
            }
        }
        let common = b.gcd(&outside).gcd(&(a * 2));
        let (plain, outside, below): (_, _, BigInt) = (-b / &common, outside / &common, a * 2 / &common);
        let is_lower = *self < reduced(-b, a * 2).into();
        let radical = vec![Expr::Root(Box::new(Expr::Number(radicand.into())), 2)];
        if plain.is_zero() {
            return Some(Expr::sum(vec![(is_lower, Expr::fraction(&reduced(outside, below), radical, Vec::new()))]));
        }
        let sum = Expr::Sum(vec![
            (false, Expr::Number(plain.into())),
            (is_lower, Expr::fraction(&outside.into(), radical, Vec::new())),
        ]);
        Some(if below.is_one() { sum } else { Expr::Product(vec![(false, sum), (true, Expr::Number(below.into()))]) })
    }

    /// The number in `style`: exactly if it is a fraction or a root of a quadratic, and else its first digits.
    pub fn format(&self, style: Style) -> String {
        self.with_digits(SHOWN_DIGITS, style)
    }

    /// The same for several, with as many digits as it takes to tell them apart.
    pub fn format_all(roots: &[Self], style: Style) -> Vec<String> {
        let numerals = Numerals::new(roots, style);
        roots.iter().map(|root| numerals.of(root)).collect()
    }

    fn with_digits(&self, digits: usize, style: Style) -> String {
        let dots = match style {
            Style::Code => "",
            Style::Latex => "\\ldots",
            _ => "...",
        };
        let approximate = |decimal: String| match decimal.split_once('e') {
            Some((digits, power)) if style == Style::Latex => format!("{digits}{dots} \\cdot 10^{{{power}}}"),
            Some((digits, power)) => format!("{digits}{dots}e{power}"),
            None => decimal + dots,
        };
        self.closed_form()
            .map_or_else(|| approximate(self.decimal(digits)), |exact| Writer::new(style, &[]).expr(&exact))
    }
}

/// Real numbers that are written together, each with the digits that set it apart from its neighbours.
pub struct Numerals {
    /// Rising.
    numbers: Vec<(RealRoot, usize)>,
    style: Style,
}

impl Numerals {
    pub fn new<'a>(numbers: impl IntoIterator<Item = &'a RealRoot>, style: Style) -> Self {
        let mut numbers: Vec<_> = numbers.into_iter().map(|number| (number.clone(), SHOWN_DIGITS)).collect();
        numbers.sort();
        numbers.dedup();
        for place in 1..numbers.len() {
            let [(lower, lower_digits), (upper, digits)] = &mut numbers[place - 1..=place] else { continue };
            let is_exact = lower.f.deg() <= 2 && upper.f.deg() <= 2;
            while !is_exact && lower.significant(*digits) == upper.significant(*digits) {
                *digits += *digits / 4;
            }
            *lower_digits = (*digits).max(*lower_digits);
        }
        Self { numbers, style }
    }

    pub fn of(&self, number: &RealRoot) -> String {
        let place = self.numbers.binary_search_by(|(known, _)| known.cmp(number));
        number.with_digits(place.map_or(SHOWN_DIGITS, |place| self.numbers[place].1), self.style)
    }

    /// A sentence for each polynomial whose roots are written as decimals. Code has none.
    pub fn footnotes(&self, writer: &Writer) -> Vec<String> {
        let mut rest: Vec<_> =
            self.numbers.iter().map(|(number, _)| number).filter(|number| number.f.deg() > 2).collect();
        let mut lines = Vec::new();
        while let Some(&first) = rest.first().filter(|_| self.style != Style::Code) {
            let own: Vec<_> = rest.extract_if(.., |number| number.f == first.f).collect();
            let numbers = listed(own.iter().map(|number| writer.math(self.of(number))));
            let polynomial = writer.math(writer.expr(&Expr::Polynomial(first.polynomial())));
            lines.push(format!(
                "Here {numbers} {} of {polynomial}.",
                if own.len() == 1 { "is a root" } else { "are roots" }
            ));
        }
        lines
    }
}

/// "a, b and c".
pub fn listed(items: impl Iterator<Item = String>) -> String {
    match &items.collect::<Vec<_>>()[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        alone => alone.concat(),
    }
}

impl fmt::Display for RealRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Style::Text))
    }
}

impl Writer {
    pub fn infinity(&self, sign: Ordering) -> String {
        format!("{}{}", if sign.is_lt() { "-" } else { "" }, if self.is_latex() { "\\infty" } else { "oo" })
    }

    /// That the variable of this `name` is between two ends that are written already. The whole line says nothing.
    pub fn between(&self, name: &str, ends: [Bound<String>; 2]) -> Option<String> {
        let sign = |end: &Bound<String>, [closed, open]: [Relation; 2]| {
            self.relation(if matches!(end, Included(_)) { closed } else { open })
        };
        let [below, above] = ends.each_ref().map(|end| sign(end, [Relation::AtMost, Relation::Less]));
        Some(match &ends {
            [Unbounded, Unbounded] => return None,
            [Included(a), Included(b)] if a == b => format!("{name} {} {a}", self.relation(Relation::Equal)),
            [Unbounded, Included(b) | Excluded(b)] => format!("{name} {above} {b}"),
            [Included(a) | Excluded(a), Unbounded] => {
                format!("{name} {} {a}", sign(&ends[0], [Relation::AtLeast, Relation::Greater]))
            }
            [Included(a) | Excluded(a), Included(b) | Excluded(b)] => format!("{a} {below} {name} {above} {b}"),
        })
    }

    /// "at 0" or "for x < 0". In two variables it is about their ratio.
    pub fn place(&self, span: &Span, second_value: Option<i64>) -> String {
        let [x, y, _] = &self.names;
        let condition = |name: &str| {
            self.between(name, span.0.each_ref().map(|end| end.as_ref().map(|end| end.format(self.style))))
        };
        match (second_value, span.as_point()) {
            (None, Some(point)) => format!("at {}", point.format(self.style)),
            (None, None) => format!("for {}", condition(x).unwrap_or_default()),
            (Some(value), _) => {
                let (second, first) = match value {
                    0 => (format!("{y} = 0"), condition(x)),
                    1.. => (format!("{y} > 0"), condition(&format!("{x}/{y}"))),
                    _ => (format!("{y} < 0"), condition(&format!("{x}/|{y}|"))),
                };
                format!("for {second}{}", first.map(|first| format!(" and {first}")).unwrap_or_default())
            }
        }
    }
}
