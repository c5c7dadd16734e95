//! One real root of a polynomial, held exactly by a bracket that can be narrowed.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Interval;
use super::descartes::isolate;
use super::interval::simplest_within;
use super::values::{Bracket, cleared_value, sign_at};
use crate::algebra::{Budget, Result, Ring};
use crate::arith::fractions::{clear_denominators, compare, reduced};
use crate::poly::{Polynomial, PolynomialRing};
use crate::rings::integers::IntegerPolynomial;
use crate::rings::rationals::{from_integers, to_primitive};
use crate::rings::{Integers, RationalPolynomial, Rationals};

/// Two numbers are narrowed so often before a gcd asks whether they are the same.
const ROUNDS_BEFORE_GCD: usize = 6;

/// A real algebraic number: a fraction, or the only root of a polynomial between two fractions.
///
/// Comparisons are exact. It displays as a fraction, as a radical if it is quadratic, and else as a decimal.
///
/// ```
/// use continuant::{BigRational, Budget, PolynomialRing, Rationals, RealRoot};
///
/// let [one, two] = [1, 2].map(|n| BigRational::from_integer(n.into()));
/// let f = PolynomialRing::new(Rationals).parse("x^2 - 2")?;
/// let root = RealRoot::between(&f, [&one, &two], &Budget::default())?.expect("there is one root");
/// assert!(RealRoot::from(one) < root && root.to_rational().is_none());
/// assert_eq!((root.to_string(), root.decimal(5)), ("sqrt(2)".into(), "1.4142".into()));
/// # Ok::<(), continuant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RealRoot {
    /// Square-free and primitive.
    pub(crate) f: Arc<IntegerPolynomial>,
    /// Both ends are the number if it is known to be a fraction. Otherwise neither is a root.
    bracket: Bracket,
    /// The sign of `f` at the lower end.
    sign_before: Ordering,
}

impl From<BigRational> for RealRoot {
    fn from(value: BigRational) -> Self {
        let value = reduced(value.numer().clone(), value.denom().clone());
        let f = Polynomial { coefficients: vec![-value.numer(), value.denom().clone()] };
        Self { f: Arc::new(f), bracket: [value.clone(), value], sign_before: Ordering::Equal }
    }
}

impl RealRoot {
    /// The roots of a square-free `f` inside an interval, rising. A fraction among them may not have been recognised.
    pub(crate) fn isolate(f: IntegerPolynomial, on: &Interval, budget: &Budget) -> Result<Vec<Self>> {
        let (brackets, derivative) = (isolate(&f, on, budget)?, PolynomialRing::new(Integers).derivative(&f));
        let f = Arc::new(f);
        let root = |bracket: Bracket| {
            // A bracket may start at another root, after which `f` has the sign of its derivative.
            let (signs, outer) = (bracket.each_ref().map(|end| sign_at(&f, end)), bracket.clone());
            let sign_before = signs[0].then_with(|| sign_at(&derivative, &bracket[0]));
            let mut root = Self { f: f.clone(), bracket, sign_before };
            for side in (0..2).filter(|&side| signs[side].is_eq()) {
                while !root.is_exact() && Rationals.equals(&root.bracket[side], &outer[side]) {
                    root.bisect();
                }
            }
            root
        };
        Ok(brackets.into_iter().map(root).collect())
    }

    fn is_exact(&self) -> bool {
        Rationals.equals(&self.bracket[0], &self.bracket[1])
    }

    /// The number, if it is a fraction.
    pub fn to_rational(&self) -> Option<&BigRational> {
        self.is_exact().then_some(&self.bracket[0])
    }

    /// A square-free polynomial with coprime integer coefficients, of which it is a root.
    pub fn polynomial(&self) -> RationalPolynomial {
        from_integers(&self.f)
    }

    /// Two fractions. From the first to the second, both included, the polynomial has no other root.
    pub fn bracket(&self) -> &[BigRational; 2] {
        &self.bracket
    }

    /// Keeps the side of `point` that the root is on.
    pub(crate) fn narrow(&mut self, point: &BigRational) {
        if compare(&self.bracket[0], point).is_lt() && compare(point, &self.bracket[1]).is_lt() {
            match sign_at(&self.f, point) {
                Ordering::Equal => *self = point.clone().into(),
                sign => self.bracket[usize::from(sign != self.sign_before)] = point.clone(),
            }
        }
    }

    fn width(&self) -> BigRational {
        Rationals.sub(&self.bracket[1], &self.bracket[0])
    }

    /// Narrows by the simplest fraction in the middle third, so that the ends stay short.
    pub(crate) fn bisect(&mut self) {
        if !self.is_exact() {
            let ([low, high], third) = (&self.bracket, self.width() / BigInt::from(3));
            self.narrow(&simplest_within([Some(&(low + &third)), Some(&(high - third))]));
        }
    }

    /// Narrows the bracket to a width of at most `2^−bits`.
    ///
    /// This is Abbott's quadratic refinement: the secant picks one of `2^k` equal parts, and `k` doubles while it
    /// picks rightly. So it takes about `log bits` evaluations, once the root is well apart from the others.
    pub fn refine(&mut self, bits: u64) {
        let mut k = 2;
        while !self.is_exact() {
            let width = self.width();
            let missing = (bits + width.numer().bits() + 1).saturating_sub(width.denom().bits());
            if missing == 0 {
                return;
            }
            k = k.min(missing);
            let part = Rationals.mul(&width, &BigRational::new_raw(BigInt::ONE, BigInt::ONE << k));
            let guess = Rationals.add(&self.bracket[0], &Rationals.mul(&part, &self.secant(k).into()));
            for point in [guess.clone(), Rationals.add(&guess, &part), Rationals.sub(&guess, &part)] {
                self.narrow(&point);
            }
            if compare(&self.width(), &part).is_le() {
                k *= 2;
            } else {
                k = k.div_ceil(2);
                self.bisect();
            }
        }
    }

    /// Where the secant meets the axis, in units of `2^−k` of the width from the lower end.
    fn secant(&self, k: u64) -> BigInt {
        let [low, high] = &self.bracket;
        let height = |end: &BigRational, other: &BigRational| {
            cleared_value(&self.f, end).abs() * num_traits::pow(other.denom().clone(), self.f.deg())
        };
        let (at_low, at_high) = (height(low, high), height(high, low));
        ((&at_low << k) + ((&at_low + &at_high) >> 1)) / (at_low + at_high)
    }

    /// The greatest integer that is not above it.
    pub fn floor(&self) -> BigInt {
        let mut root = self.clone();
        root.refine(1);
        root.narrow(&root.bracket[1].floor());
        root.bracket[0].floor().to_integer()
    }

    /// The same number in a bracket within two neighbouring integers, and with them as its ends if they will do.
    pub(crate) fn tidied(mut self) -> Self {
        let floor = BigRational::from(self.floor());
        self.narrow(&floor);
        self.narrow(&(floor + BigInt::ONE));
        self
    }

    /// The sign of `g` at this number.
    pub fn sign_of(&self, g: &RationalPolynomial) -> Ordering {
        let cleared = Polynomial { coefficients: clear_denominators(g.coefficients()).0 };
        if self.is_exact() || g.is_constant() {
            return sign_at(&cleared, &self.bracket[0]);
        }
        if self.is_root_of(g) {
            return Ordering::Equal;
        }
        // By the mean value theorem g moves by at most the width times Σ k·|c_k|·radius^(k−1).
        let integers = PolynomialRing::new(Integers);
        let radius = self.bracket.iter().map(|end| end.abs().ceil().to_integer()).max().unwrap_or_default();
        let steepness = integers.evaluate(&integers.map(&integers.derivative(&cleared), BigInt::abs), &radius);
        let (mut root, mut bits) = (self.clone(), steepness.bits() + 1);
        loop {
            root.refine(bits);
            let (low, width) = (&root.bracket[0], root.width());
            let (value, scale) = (cleared_value(&cleared, low), num_traits::pow(low.denom().clone(), cleared.deg()));
            if value.abs() * width.denom() > &steepness * width.numer() * scale {
                return value.cmp(&BigInt::ZERO);
            }
            bits *= 2;
        }
    }

    /// For a number that is not exact. A divisor of `f` has at most this root in the bracket, and it is simple.
    fn is_root_of(&self, g: &RationalPolynomial) -> bool {
        let common = PolynomialRing::new(Rationals).gcd(&self.polynomial(), g, &Budget::default());
        let common = to_primitive(&common.expect("nothing limits a gcd but its budget"));
        sign_at(&common, &self.bracket[0]) != sign_at(&common, &self.bracket[1])
    }

    /// Recognises the number as a fraction, if it is one with a denominator up to `max_denominator`.
    pub(crate) fn recognise(&mut self, max_denominator: &BigInt, budget: &Budget) -> Result<Option<&BigRational>> {
        while !self.is_exact() {
            budget.check()?;
            let candidate = simplest_within(self.bracket.each_ref().map(Some));
            if candidate.denom() > max_denominator {
                break;
            }
            self.close_in(&candidate);
        }
        Ok(self.to_rational())
    }

    /// Narrows by the candidate, and then by a share, since candidates alone can creep up on a root.
    pub(crate) fn close_in(&mut self, candidate: &BigRational) {
        self.narrow(candidate);
        self.bisect();
    }

    /// The order, if the brackets show it.
    fn order_by_brackets(&self, other: &Self) -> Option<Ordering> {
        match (self.to_rational(), other.to_rational()) {
            (Some(a), Some(b)) => Some(compare(a, b)),
            _ if compare(&self.bracket[1], &other.bracket[0]).is_le() => Some(Ordering::Less),
            _ => compare(&other.bracket[1], &self.bracket[0]).is_le().then_some(Ordering::Greater),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.to_rational().is_some_and(Zero::is_zero)
    }
}

impl Ord for RealRoot {
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(order) = self.order_by_brackets(other) {
            return order;
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        for round in 0.. {
            // After this the brackets are apart, or the same.
            b.bracket.clone().iter().for_each(|end| a.narrow(end));
            a.bracket.clone().iter().for_each(|end| b.narrow(end));
            if let Some(order) = a.order_by_brackets(&b) {
                return order;
            }
            let share_bracket = Rationals.all_equal(&a.bracket, &b.bracket);
            if share_bracket && (a.f == b.f || (round >= ROUNDS_BEFORE_GCD && a.is_root_of(&b.polynomial()))) {
                break;
            }
            if round < ROUNDS_BEFORE_GCD { a.bisect() } else { a.refine(1 << round) }
        }
        Ordering::Equal
    }
}

impl PartialOrd for RealRoot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealRoot {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for RealRoot {}
