//! Writing sides, propositions and claims, for people and for Coq.

use num_rational::BigRational;
use num_traits::Signed;

use super::sum::{Style, symbol};
use crate::statements::{Claim, Expr, Proposition, Relation};

/// The place among the names of the parameter, which an [`Expr::Polynomial`] is in.
pub const PARAMETER: usize = 2;
/// That of the positive factor by which a Coq script scales two variables.
pub const SCALE: usize = 3;
/// Coq does not compute with a natural number that is written with more than this.
const MAX_COQ_EXPONENT: i64 = 5000;

/// How tightly a formula binds. One that binds less than its place asks for gets brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub struct Writer {
    pub style: Style,
    pub is_coq: bool,
    /// The two variables and the parameter, as they are written.
    pub names: [String; 3],
}

impl Writer {
    pub fn new(style: Style, variables: &[String]) -> Self {
        let name = |place: usize| symbol(variables.get(place).map_or("x", String::as_str), style);
        Self { style, is_coq: false, names: [name(0), name(1), name(0)] }
    }

    pub fn coq(names: [&str; 3]) -> Self {
        Self { style: Style::Code, is_coq: true, names: names.map(str::to_owned) }
    }

    /// The same with a new letter for the parameter.
    pub fn with_new_parameter(&self) -> Self {
        let is_free = |letter: &&str| self.names[..PARAMETER].iter().all(|name| name != letter);
        let mut writer = self.clone();
        ["t", "u", "v"].into_iter().find(is_free).unwrap_or("w").clone_into(&mut writer.names[PARAMETER]);
        writer
    }

    pub fn is_latex(&self) -> bool {
        self.style == Style::Latex
    }

    /// A formula within a sentence.
    pub fn math(&self, formula: String) -> String {
        if self.is_latex() { format!("${formula}$") } else { formula }
    }

    pub fn expr(&self, expr: &Expr) -> String {
        self.bound(expr).0
    }

    /// In brackets, unless it needs none anywhere.
    pub fn atom(&self, expr: &Expr) -> String {
        self.at_least(Binding::Atom, expr)
    }

    pub fn number(&self, c: &BigRational) -> String {
        self.expr(&Expr::Number(c.clone()))
    }

    fn at_least(&self, needed: Binding, expr: &Expr) -> String {
        match self.bound(expr) {
            (formula, own) if own >= needed => formula,
            (formula, _) if self.is_latex() && formula.contains("\\frac") => format!("\\left({formula}\\right)"),
            (formula, _) => format!("({formula})"),
        }
    }

    fn bound(&self, expr: &Expr) -> (String, Binding) {
        match expr {
            Expr::Number(c) if c.is_integer() && !c.is_negative() => (c.to_string(), Binding::Atom),
            Expr::Number(c) => {
                self.bound(&Expr::sum(vec![(c.is_negative(), Expr::fraction(c, Vec::new(), Vec::new()))]))
            }
            Expr::Variable(SCALE) => ("s".to_owned(), Binding::Atom),
            Expr::Variable(place) => (self.names[*place].clone(), Binding::Atom),
            Expr::Polynomial(f) => self.bound(&Expr::of_polynomial(f, PARAMETER)),
            Expr::Sum(terms) => self.sum(terms),
            Expr::Product(factors) => (self.product(factors), Binding::Product),
            Expr::Power(base, exponent) => self.power(base, *exponent),
            Expr::Root(radicand, index) => self.root(radicand, *index),
            Expr::Abs(inner) if self.is_coq => (format!("(Rabs {})", self.atom(inner)), Binding::Atom),
            Expr::Abs(inner) => (
                match self.style {
                    Style::Latex => format!("\\left|{}\\right|", self.expr(inner)),
                    Style::Code => format!("abs({})", self.expr(inner)),
                    _ => format!("|{}|", self.expr(inner)),
                },
                Binding::Atom,
            ),
            Expr::Min(parts) => (self.extremum("min", parts), Binding::Atom),
            Expr::Max(parts) => (self.extremum("max", parts), Binding::Atom),
        }
    }

    fn sum(&self, terms: &[(bool, Expr)]) -> (String, Binding) {
        let term = |(place, (is_subtracted, term)): (usize, &(bool, Expr))| match (place, is_subtracted) {
            (0, false) => self.expr(term),
            // Coq would put the sign on the first factor.
            (0, true) => {
                format!("-{}", self.at_least(if self.is_coq { Binding::Power } else { Binding::Product }, term))
            }
            (_, false) => format!(" + {}", self.at_least(Binding::Product, term)),
            (_, true) => format!(" - {}", self.at_least(Binding::Product, term)),
        };
        match terms {
            [(false, only)] => self.bound(only),
            _ => (terms.iter().enumerate().map(term).collect(), Binding::Sum),
        }
    }

    fn product(&self, factors: &[(bool, Expr)]) -> String {
        if self.is_latex() && factors.iter().any(|(divides, _)| *divides) {
            let line = |is_below: bool| {
                let own = factors.iter().filter(|(divides, _)| *divides == is_below);
                self.expr(&Expr::product(own.map(|(_, factor)| factor.clone()).collect()))
            };
            return format!("\\frac{{{}}}{{{}}}", line(false), line(true));
        }
        let (mut product, mut has_divided) = (String::new(), false);
        for (divides, factor) in factors {
            let written = self.at_least(if product.is_empty() { Binding::Product } else { Binding::Power }, factor);
            let follows_number = product.bytes().all(|byte| byte.is_ascii_digit());
            // A number needs no sign before a letter that cannot begin a power of ten or be read as `0x`.
            let is_clear = match written.as_bytes()[0] {
                b'(' => follows_number || product.ends_with(')'),
                first => {
                    follows_number
                        && product != "0"
                        && first.is_ascii_alphabetic()
                        && !first.eq_ignore_ascii_case(&b'e')
                }
            };
            has_divided |= *divides;
            product += match self.style {
                _ if product.is_empty() => "",
                _ if *divides => "/",
                Style::Latex if written.starts_with(|c: char| c.is_ascii_digit()) || written.starts_with("\\frac") => {
                    " \\cdot "
                }
                Style::Latex => " ",
                Style::Text if is_clear && !has_divided => "",
                _ => "*",
            };
            has_divided |= written.contains('/') && !written.starts_with('(');
            product += &written;
        }
        product
    }

    fn power(&self, base: &Expr, exponent: i64) -> (String, Binding) {
        let raised = |exponent: i64| base.clone().raised(exponent);
        match base {
            _ if exponent < 0 => {
                self.bound(&Expr::Product(vec![(false, Expr::integer(1)), (true, raised(exponent.saturating_neg()))]))
            }
            _ if self.is_coq && exponent > MAX_COQ_EXPONENT => {
                let high = Expr::Power(Box::new(raised(1000)), exponent / 1000);
                self.bound(&Expr::product(vec![high, raised(exponent % 1000)]))
            }
            // In higher terms the fraction would lose what the root says of the radicand's sign.
            Expr::Root(radicand, index) if num_integer::gcd(exponent, (*index).into()) == 1 => {
                (self.with_exponent(radicand, &format!("{exponent}/{index}")), Binding::Power)
            }
            _ => (self.with_exponent(base, &exponent.to_string()), Binding::Power),
        }
    }

    fn with_exponent(&self, base: &Expr, exponent: &str) -> String {
        match self.style {
            Style::Latex => format!("{}^{{{exponent}}}", self.atom(base)),
            _ if exponent.contains('/') => format!("{}^({exponent})", self.atom(base)),
            _ => format!("{}^{exponent}", self.atom(base)),
        }
    }

    fn root(&self, radicand: &Expr, index: u32) -> (String, Binding) {
        match (self.is_latex(), index) {
            (true, 2) => (format!("\\sqrt{{{}}}", self.expr(radicand)), Binding::Power),
            (true, _) => (format!("\\sqrt[{index}]{{{}}}", self.expr(radicand)), Binding::Power),
            (false, 2) => (format!("sqrt({})", self.expr(radicand)), Binding::Atom),
            (false, _) => (self.with_exponent(radicand, &format!("1/{index}")), Binding::Power),
        }
    }

    fn extremum(&self, name: &str, parts: &[Expr]) -> String {
        if self.is_coq {
            let nested =
                parts.iter().map(|part| self.atom(part)).reduce(|first, next| format!("(R{name} {first} {next})"));
            return nested.unwrap_or_default();
        }
        let parts: Vec<_> = parts.iter().map(|part| self.expr(part)).collect();
        format!("{}{name}({})", if self.is_latex() { "\\" } else { "" }, parts.join(", "))
    }

    pub fn relation(&self, relation: Relation) -> &'static str {
        match relation {
            Relation::Less => "<",
            Relation::Greater => ">",
            Relation::AtMost => self.spelling(["<=", "\\le", "<="]),
            Relation::AtLeast => self.spelling([">=", "\\ge", ">="]),
            Relation::Unequal => self.spelling(["!=", "\\ne", "<>"]),
            Relation::Equal if self.style == Style::Code && !self.is_coq => "==",
            Relation::Equal => "=",
        }
    }

    fn spelling(&self, [plain, latex, coq]: [&'static str; 3]) -> &'static str {
        match self.style {
            _ if self.is_coq => coq,
            Style::Latex => latex,
            _ => plain,
        }
    }

    pub fn and(&self) -> &'static str {
        self.spelling([" and ", " \\text{ and } ", " /\\ "])
    }

    pub fn or(&self) -> &'static str {
        self.spelling([" or ", " \\text{ or } ", " \\/ "])
    }

    /// What stands between a conclusion and its condition.
    pub fn word_for(&self) -> &'static str {
        self.spelling([" for ", " \\text{ for } ", ""])
    }

    /// As a part of another, so in brackets unless it is one chain.
    pub fn inner_proposition(&self, proposition: &Proposition) -> String {
        match proposition {
            Proposition::Chain(_, relations) if relations.len() == 1 || !self.is_coq => self.proposition(proposition),
            _ => format!("({})", self.proposition(proposition)),
        }
    }

    pub fn proposition(&self, proposition: &Proposition) -> String {
        let joined = |parts: &[Proposition], joint| {
            Vec::from_iter(parts.iter().map(|part| self.inner_proposition(part))).join(joint)
        };
        let zero_is = |relation| self.proposition(&Proposition::relating(Expr::integer(0), relation, Expr::integer(0)));
        match proposition {
            Proposition::Chain(sides, relations) => {
                let link = |(place, relation): (usize, &Relation)| {
                    let again = if self.is_coq && place > 0 {
                        format!(" /\\ {}", self.expr(&sides[place]))
                    } else {
                        String::new()
                    };
                    format!("{again} {} {}", self.relation(*relation), self.expr(&sides[place + 1]))
                };
                self.expr(&sides[0]) + &relations.iter().enumerate().map(link).collect::<String>()
            }
            Proposition::Not(inner) => {
                format!("{} ({})", self.spelling(["not", "\\neg", "~"]), self.proposition(inner))
            }
            Proposition::And(parts) if parts.is_empty() => zero_is(Relation::Equal),
            Proposition::Or(parts) if parts.is_empty() => zero_is(Relation::Unequal),
            Proposition::And(parts) => joined(parts, self.and()),
            Proposition::Or(parts) => joined(parts, self.or()),
            Proposition::Implies(pair) => joined(&pair[..], self.spelling([" implies ", " \\Rightarrow ", " -> "])),
            Proposition::Iff(pair) => joined(&pair[..], self.spelling([" iff ", " \\Leftrightarrow ", " <-> "])),
        }
    }

    /// The `declared` variables are said to be real, since their names would otherwise be refused.
    pub fn claim(&self, claim: &Claim, declared: &[&str]) -> String {
        let mut conditions = match claim.is_integer {
            true => vec![format!("{} {}", self.names[0], self.spelling(["in Z", "\\in \\mathbb{Z}", ""]))],
            false => declared
                .iter()
                .map(|name| format!("{name} {}", self.spelling(["in R", "\\in \\mathbb{R}", ""])))
                .collect(),
        };
        conditions.extend(match &claim.condition {
            Proposition::And(parts) => parts.iter().map(|part| self.inner_proposition(part)).collect(),
            alone if conditions.is_empty() => vec![self.proposition(alone)],
            other => vec![self.inner_proposition(other)],
        });
        let conclusion = self.proposition(&claim.conclusion);
        match conditions.is_empty() {
            true => conclusion,
            false => [&conclusion, self.word_for(), &conditions.join(self.and())].concat(),
        }
    }
}
