//! From the name of a domain to the engine that computes in it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use continuant::{
    ArkField, BigPrimeField, BigUint, Budget, Domain, Extension, Field, FiniteField, Hurwitz, Involution, Notation,
    NumberField, Polynomial, PolynomialRing, PrimeField, QuadraticOrder, Rationals, Style,
};

use crate::engine::{Engine, FieldEngine, OrderEngine, RationalEngine};
use crate::failure::{Failure, Outcome};
use crate::request::{Request, Source};

const ORDERS: [(QuadraticOrder, &str); 4] = [
    (QuadraticOrder::GAUSSIAN, "ZZ[i]"),
    (QuadraticOrder::EISENSTEIN, "ZZ[j]"),
    (QuadraticOrder::SQRT_3, "ZZ[sqrt(3)]"),
    (QuadraticOrder::KLEINIAN, "ZZ[(1+sqrt(-7))/2]"),
];

type Shared = Arc<dyn Engine>;

/// What `--over` said, and every engine built so far, since a field can take a while to set up.
#[derive(Default)]
pub struct Domains {
    chosen: Option<Choice>,
    built: Mutex<HashMap<Option<Domain>, Shared>>,
}

enum Choice {
    Ark(Shared),
    Named(Domain),
}

impl Domains {
    pub fn new(over: Option<&str>) -> Outcome<Self> {
        let choice = |text: &str| match ark_field(text) {
            Some(engine) => Ok(Choice::Ark(engine)),
            None => Source::new("--over", text).blame(text.parse()).map(Choice::Named),
        };
        Ok(Self { chosen: over.map(choice).transpose()?, ..Self::default() })
    }

    /// Sets up the chosen domain now, so that a bad one is reported once and not on every line of a batch.
    pub fn prepare(&self, budget: &Budget) -> Outcome<()> {
        match &self.chosen {
            Some(Choice::Named(domain)) => self.engine(Some(domain.clone()), budget).map(drop),
            _ => Ok(()),
        }
    }

    /// The engine for `--over`, or else for the domain that the operands name, or else for Z and Q.
    pub fn engine_for(&self, request: &Request) -> Outcome<Shared> {
        let mut domain = match &self.chosen {
            Some(Choice::Ark(engine)) => return Ok(engine.clone()),
            Some(Choice::Named(domain)) => Some(domain.clone()),
            None => {
                let generality = |domain: &&Domain| {
                    [Domain::Integers, Domain::Rationals].iter().position(|plain| plain == *domain).unwrap_or(2)
                };
                request.everything().filter_map(|operand| operand.expression.domain()).max_by_key(generality).cloned()
            }
        };
        if let Some(Domain::Finite { degree: degree @ 2.., generator: generator @ None, .. }) = &mut domain {
            *generator = foreign_generator(request, *degree);
        }
        self.engine(domain, &request.budget)
    }

    pub fn engine(&self, domain: Option<Domain>, budget: &Budget) -> Outcome<Shared> {
        let built = || self.built.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(engine) = built().get(&domain) {
            return Ok(engine.clone());
        }
        let engine = build(domain.as_ref(), budget)?;
        built().insert(domain, engine.clone());
        Ok(engine)
    }
}

/// Sage's `z2` for a field of degree 2. Beside `x`, also FLINT's `z` and the `alpha` of papers.
fn foreign_generator(request: &Request, degree: usize) -> Option<String> {
    let is_used = |name: &str| {
        request.everything().flat_map(|operand| operand.expression.names()).any(|used| used.replace('_', "") == name)
    };
    let beside_x =
        ["z", "alpha"].map(str::to_owned).into_iter().filter(|_| (is_used("x") || is_used("X")) && !is_used("a"));
    std::iter::once(format!("z{degree}")).chain(beside_x).find(|name| is_used(name))
}

fn ark_field(name: &str) -> Option<Shared> {
    fn engine<F: ark_ff::Field>() -> Shared {
        prime_field(ArkField::<F>::new())
    }
    Some(match name.trim().to_lowercase().replace('_', "-").as_str() {
        "bn254-fq" => engine::<ark_bn254::Fq>(),
        "bn254-fr" => engine::<ark_bn254::Fr>(),
        "bls12-381-fq" => engine::<ark_bls12_381::Fq>(),
        "bls12-381-fr" => engine::<ark_bls12_381::Fr>(),
        "secp256k1-fq" => engine::<ark_secp256k1::Fq>(),
        _ => return None,
    })
}

fn build(domain: Option<&Domain>, budget: &Budget) -> Outcome<Shared> {
    Ok(match domain {
        None => Arc::new(RationalEngine::Either),
        Some(Domain::Integers) => Arc::new(RationalEngine::Integers),
        Some(Domain::Rationals) => Arc::new(RationalEngine::Rationals),
        Some(Domain::Hurwitz) => Arc::new(OrderEngine { ring: Hurwitz, name: "hurwitz" }),
        Some(&Domain::Order(ring)) => {
            let name = ORDERS.iter().find(|(order, _)| *order == ring).map_or("", |(_, name)| name);
            Arc::new(OrderEngine { ring, name })
        }
        Some(Domain::Extension { characteristic: None, generator, modulus }) => {
            let ring = PolynomialRing::new(Rationals).with_variable(generator);
            let field = NumberField::new(&ring, &read_modulus(&ring, modulus, budget)?, budget)?;
            Arc::new(FieldEngine::number_field(extension_name("QQ", field.extension()), field))
        }
        Some(
            domain @ (Domain::Finite { characteristic, .. }
            | Domain::Extension { characteristic: Some(characteristic), .. }),
        ) => match u64::try_from(characteristic) {
            Ok(p) => finite_field(PrimeField::new(p)?, domain, budget)?,
            Err(_) => finite_field(BigPrimeField::new(characteristic)?, domain, budget)?,
        },
        Some(_) => return Err(Failure::new("this domain is not supported")),
    })
}

fn prime_name(p: &BigUint) -> String {
    format!("GF({p})")
}

fn prime_field<F: FiniteField + Notation + Involution>(field: F) -> Shared {
    Arc::new(FieldEngine::finite(prime_name(&field.characteristic()), field))
}

fn finite_field<F: FiniteField + Notation + Involution>(base: F, domain: &Domain, budget: &Budget) -> Outcome<Shared> {
    let field = match domain {
        Domain::Extension { generator, modulus, .. } => {
            let ring = PolynomialRing::new(base).with_variable(generator);
            Extension::new(&ring, &read_modulus(&ring, modulus, budget)?, budget)?
        }
        Domain::Finite { degree, generator, .. } if *degree != 1 => {
            Extension::standard(base, *degree, budget)?.with_generator(generator.as_deref().unwrap_or("a"))
        }
        _ => return Ok(prime_field(base)),
    };
    Ok(Arc::new(FieldEngine::finite(extension_name(&prime_name(&field.characteristic()), &field), field)))
}

fn read_modulus<F: Field + Notation>(
    ring: &PolynomialRing<F>,
    text: &str,
    budget: &Budget,
) -> Outcome<Polynomial<F::Element>> {
    // `z2` and `I` will do for a generator but not for a variable, so they get a subscript while the modulus is read.
    let name = ring.variable();
    let is_no_variable = name == "I" || (name.contains(|c: char| c.is_ascii_digit()) && !name.contains(['_', '.']));
    let spelling = if is_no_variable { format!("{name}_0") } else { name.to_owned() };
    let source = Source::new("modulus", &text.replace(name, &spelling));
    let operand = source.parse()?;
    if operand.expression.names().any(|used| used != spelling) {
        return Err(Failure::new(format!("the modulus must be a polynomial in the generator {name}")));
    }
    operand.evaluate(ring, budget)
}

fn extension_name<F: Field + Notation>(base: &str, field: &Extension<F>) -> String {
    let ring = field.polynomial_ring();
    format!("{base}[{}]/({})", ring.variable(), ring.format(field.modulus(), Style::Code).replace(' ', ""))
}
