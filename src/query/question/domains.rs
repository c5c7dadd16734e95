//! From the name of a domain to its ring.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::base::{Base, Finite, Integrality, Scalars, over_finite};
use super::refusal::{Outcome, Refusal};
use super::source::{Operand, Source};
use super::{curves, suggestions};
use crate::query::report::domain::DomainName;
use crate::{
    BigPrimeField, BigUint, Budget, Domain, Extension, Field, FiniteField, Hurwitz, Notation, NumberField, Polynomial,
    PolynomialRing, PrimeField, QuadraticOrder, Rationals, Style, Warning,
};

const ORDERS: [(QuadraticOrder, &str); 6] = [
    (QuadraticOrder::SQRT_2, "ZZ[sqrt(2)]"),
    (QuadraticOrder::GOLDEN, "ZZ[(1+sqrt(5))/2]"),
    (QuadraticOrder::GAUSSIAN, "ZZ[i]"),
    (QuadraticOrder::EISENSTEIN, "ZZ[j]"),
    (QuadraticOrder::SQRT_3, "ZZ[sqrt(3)]"),
    (QuadraticOrder::KLEINIAN, "ZZ[(1+sqrt(-7))/2]"),
];

const DEFAULT_GENERATOR: &str = "a";

/// The order up to which [`Extension::standard`] takes the Conway polynomial.
const MAX_CONWAY_ORDER: u32 = 1 << 24;

/// The domain that was chosen, and every one built so far, since a field can take a while to set up.
#[derive(Clone, Debug, Default)]
pub struct Domains {
    chosen: Option<Choice>,
    /// Whether the name of the chosen domain has that of the default generator in it.
    names_default_generator: bool,
    built: Arc<Mutex<HashMap<Recipe, Outcome<Arc<Base>>>>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Recipe {
    domain: Option<Domain>,
    /// Whether the generator of a finite field is that of another system, and so a root of the Conway polynomial.
    is_foreign: bool,
}

#[derive(Clone, Debug)]
enum Choice {
    Curve(Arc<Base>),
    Named(Domain),
}

impl Domains {
    pub fn choose(&mut self, name: &Source) -> Outcome<()> {
        self.chosen = Some(match curves::field(&name.text).transpose()? {
            Some(field) => Choice::Curve(Arc::new(prime_field(field))),
            None => Choice::Named(
                name.blame(name.text.parse()).map_err(|refusal| suggestions::for_domain(&name.text, refusal))?,
            ),
        });
        self.names_default_generator =
            name.text.split(|c: char| !c.is_alphanumeric()).any(|word| word == DEFAULT_GENERATOR);
        Ok(())
    }

    /// The generator of the chosen extension, if the user has not said what it is called.
    pub fn unnamed_generator(&self) -> Option<&str> {
        let Some(Choice::Named(Domain::Extension { generator, .. })) = &self.chosen else { return None };
        (generator == DEFAULT_GENERATOR && !self.names_default_generator).then_some(generator)
    }

    pub fn is_chosen(&self) -> bool {
        self.chosen.is_some()
    }

    /// The chosen domain, or else the one that the operands name, or else Z and Q.
    pub fn base_for(&self, operands: &[&Operand], budget: &Budget) -> Outcome<Arc<Base>> {
        let generality = |domain: &&Domain| match domain {
            Domain::Integers => 0,
            Domain::Rationals => 1,
            _ => 2,
        };
        let mut domain = match &self.chosen {
            Some(Choice::Curve(base)) => return Ok(base.clone()),
            Some(Choice::Named(domain)) => Some(domain.clone()),
            None => operands.iter().filter_map(|operand| operand.expression.domain()).max_by_key(generality).cloned(),
        };
        let mut is_foreign = false;
        if let Some(Domain::Finite { degree: degree @ 2.., generator, .. }) = &mut domain {
            *generator = generator.take().or_else(|| foreign_generator(operands, *degree));
            let is_named_by_text = operands
                .iter()
                .any(|operand| matches!(operand.expression.domain(), Some(Domain::Finite { degree: 2.., .. })));
            let name = generator.as_deref().unwrap_or(DEFAULT_GENERATOR).replace('_', "");
            is_foreign = name == "z" || name == format!("z{degree}") || is_named_by_text;
        }
        self.follow(Recipe { domain, is_foreign }, budget)
    }

    pub fn base(&self, domain: Domain, budget: &Budget) -> Outcome<Arc<Base>> {
        self.follow(Recipe { domain: Some(domain), is_foreign: false }, budget)
    }

    fn follow(&self, recipe: Recipe, budget: &Budget) -> Outcome<Arc<Base>> {
        let built = || self.built.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(base) = built().get(&recipe) {
            return base.clone();
        }
        let base = build(&recipe, budget).map(Arc::new);
        if !base.as_ref().is_err_and(Refusal::is_unknown) {
            built().insert(recipe, base.clone());
        }
        base
    }
}

/// Sage's `z2` for a field of degree 2. Beside `x`, also FLINT's `z` and the `alpha` of papers.
fn foreign_generator(operands: &[&Operand], degree: usize) -> Option<String> {
    let is_used = |name: &str| {
        operands.iter().flat_map(|operand| operand.expression.names()).any(|used| used.replace('_', "") == name)
    };
    let beside_x =
        ["z", "alpha"].map(str::to_owned).into_iter().filter(|_| (is_used("x") || is_used("X")) && !is_used("a"));
    std::iter::once(format!("z{degree}")).chain(beside_x).find(|name| is_used(name))
}

fn build(recipe: &Recipe, budget: &Budget) -> Outcome<Base> {
    let named = |name, scalars| Ok(Base::new(name, scalars));
    match &recipe.domain {
        None => named(DomainName::Integers, Scalars::Rational(Integrality::Either)),
        Some(Domain::Integers) => named(DomainName::Integers, Scalars::Rational(Integrality::Integers)),
        Some(Domain::Rationals) => named(DomainName::Rationals, Scalars::Rational(Integrality::Rationals)),
        Some(Domain::Hurwitz) => named(DomainName::Order("hurwitz"), Scalars::Quaternions(Hurwitz)),
        Some(Domain::Extension { characteristic: None, generator, modulus }) => {
            let ring = PolynomialRing::new(Rationals).with_variable(generator);
            let field = NumberField::new(&ring, &read_modulus(&ring, modulus, budget)?, budget)?;
            named(DomainName::NumberField(extension_name("QQ", field.extension()).into()), Scalars::NumberField(field))
        }
        Some(
            Domain::Finite { characteristic, .. } | Domain::Extension { characteristic: Some(characteristic), .. },
        ) => match u64::try_from(characteristic) {
            Ok(p) => finite_field(PrimeField::new(p)?, recipe, (Finite::Word, Finite::OverWord), budget),
            Err(_) => finite_field(BigPrimeField::new(characteristic)?, recipe, (Finite::Big, Finite::OverBig), budget),
        },
        Some(other) => match ORDERS.iter().find(|(order, _)| *other == Domain::Order(*order)) {
            Some(&(order, name)) => named(DomainName::Order(name), Scalars::Order(order)),
            None => Err(Refusal::new("this domain is not supported")),
        },
    }
}

fn prime_name(p: &BigUint) -> String {
    format!("GF({p})")
}

fn prime_field(finite: Finite) -> Base {
    let name = prime_name(&over_finite!(&finite, |field| field.characteristic()));
    Base::new(DomainName::PrimeField(name.into()), Scalars::Finite(finite))
}

/// The variants that hold a prime field of type `F`, and its extensions.
type Variants<F> = (fn(F) -> Finite, fn(Extension<F>) -> Finite);

fn finite_field<F: FiniteField + Notation>(
    prime: F,
    recipe: &Recipe,
    (as_prime, as_extension): Variants<F>,
    budget: &Budget,
) -> Outcome<Base> {
    let (field, is_assumed) = match &recipe.domain {
        Some(Domain::Extension { generator, modulus, .. }) => {
            let ring = PolynomialRing::new(prime).with_variable(generator);
            (Extension::new(&ring, &read_modulus(&ring, modulus, budget)?, budget)?, false)
        }
        Some(Domain::Finite { degree, generator, .. }) if *degree != 1 => {
            let make = if recipe.is_foreign { Extension::conway } else { Extension::standard };
            (make(prime, *degree, budget)?.with_generator(generator.as_deref().unwrap_or(DEFAULT_GENERATOR)), true)
        }
        _ => return Ok(prime_field(as_prime(prime))),
    };
    let name = extension_name(&prime_name(&field.characteristic()), &field);
    let is_conway = recipe.is_foreign || field.order() <= MAX_CONWAY_ORDER.into();
    let assumption = is_assumed.then(|| assumed_modulus(&name, field.polynomial_ring().variable(), is_conway));
    Ok(Base {
        name: DomainName::FiniteExtension(name.into()),
        scalars: Scalars::Finite(as_extension(field)),
        assumption,
    })
}

fn assumed_modulus(field: &str, generator: &str, is_conway: bool) -> Warning {
    let others = if is_conway {
        "That is the Conway polynomial, which Sage, Magma and GAP use as far as their tables go; PARI's ffgen does not"
    } else {
        "Other systems choose differently at this size"
    };
    let advice = "To choose, give --over in that form";
    Warning::new(
        "modulus",
        format!("no modulus was given, so the field is {field}, with the generator {generator}. {others}. {advice}"),
    )
}

fn read_modulus<F: Field + Notation>(
    ring: &PolynomialRing<F>,
    text: &str,
    budget: &Budget,
) -> Outcome<Polynomial<F::Element>> {
    let source = Source::new("modulus", text);
    let operand = source.parse()?;
    if operand.expression.names().any(|used| used != ring.variable()) {
        return Err(Refusal::new(format!("the modulus must be a polynomial in the generator {}", ring.variable())));
    }
    operand.evaluate(ring, budget)
}

fn extension_name<F: Field + Notation>(base: &str, field: &Extension<F>) -> String {
    let ring = field.polynomial_ring();
    format!("{base}[{}]/({})", ring.variable(), ring.format(field.modulus(), Style::Code).replace(' ', ""))
}
