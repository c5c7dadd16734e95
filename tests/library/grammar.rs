//! The examples in `grammar/`, and text that nobody would write.

use continuant::*;
use proptest::prelude::*;

use crate::support::*;

const EXPRESSIONS: &str = include_str!("../../grammar/expressions.txt");
const CLAIMS: &str = include_str!("../../grammar/claims.txt");
const DOMAINS: &str = include_str!("../../grammar/domains.txt");

fn examples(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

fn assert_example(line: &str, expected: impl Fn(&str) -> String, outcome: impl Fn(&str) -> Result<String>) {
    if let Some((input, value)) = line.split_once(" => ") {
        assert_eq!(outcome(&input.replace('⏎', "\n")), Ok(expected(value)), "{line}");
    } else {
        let (input, words) = line.split_once(" =! ").unwrap();
        let complaint = outcome(&input.replace('⏎', "\n")).expect_err(line).to_string();
        assert!(complaint.contains(words), "{line}: {complaint}");
    }
}

fn canonical<F: Field + Notation>(field: F, text: &str) -> Result<String> {
    let ring = PolynomialRing::new(field);
    ring.parse(text).map(|f| ring.format(&f, Style::Code))
}

#[test]
fn expression_examples() {
    let mut heading = "";
    for line in examples(EXPRESSIONS) {
        if line.ends_with(']') && !line.contains(" =") {
            heading = line;
            continue;
        }
        assert_example(line, str::to_owned, |input| match heading {
            "[QQ]" => canonical(Rationals, input),
            "[GF(7)]" => canonical(prime_field(7), input),
            "[GF(9)]" => canonical(galois_field(3, 2), input),
            _ => canonical(number_field("a^2 - 2"), input),
        });
    }
}

#[test]
fn claim_examples() {
    let printed = |text: &str| text.parse::<Statement>().map(|statement| statement.to_string());
    for line in examples(CLAIMS) {
        let Some((input, expected)) = line.split_once(" ⟼ ") else {
            let (input, words) = line.split_once(" =! ").unwrap();
            assert!(printed(input).expect_err(line).to_string().contains(words), "{line}: {:?}", printed(input));
            continue;
        };
        let statement: Statement = input.parse().expect(line);
        assert_eq!(statement.to_string(), expected, "{line}");
        let code = statement.format(Style::Code);
        assert_eq!(code.parse::<Statement>().expect(&code).format(Style::Code), code);
    }
}

#[test]
fn a_fault_in_a_claim_is_underlined_where_it_was_typed() {
    for (text, fault) in
        [("x² ≥ 0 for x ≤ 0 ∨ ∨ x > 1", "∨"), ("x ≥ 0 on [0, 1] ∪ banana", "banana"), ("∀ x, x ≥ ab + c + a", "ab")]
    {
        let Err(Error::Parse(error)) = text.parse::<Statement>() else { panic!("{text}") };
        assert_eq!(text[error.span.clone()].trim(), fault, "{error}");
    }
}

#[test]
fn domain_examples() {
    let outcome = |text: &str| text.parse::<Domain>().map(|domain| format!("{domain:?}"));
    examples(DOMAINS).for_each(|line| assert_example(line, |plain| outcome(plain).unwrap(), outcome));
}

#[test]
fn a_fault_is_underlined_where_it_was_typed() {
    for (text, underlined) in
        [("x² − 3 4x", "4"), (r"\frac{x}{2} + \left(y\right)^2", "y"), ("2·x⁻¹", "x⁻¹"), ("α + (α", "(")]
    {
        let Err(Error::Parse(error)) = rationals().parse(text) else { panic!("{text}") };
        assert_eq!(text[error.span].trim(), underlined);
    }
}

#[test]
fn a_text_names_its_domain() {
    let domain = |text: &str| Expression::parse(text).unwrap().domain().cloned();
    assert_eq!(domain("x + 1"), None);
    assert_eq!(domain("x + Mod(1, 7)"), "GF(7)".parse().ok());
    assert_eq!(domain("Poly(x, x, domain='QQ')"), Some(Domain::Rationals));
    let over_f9 = domain("Mod(1, 3)*x + Mod(Mod(1, 3)*y, Mod(1, 3)*y^2 + Mod(1, 3))");
    assert!(matches!(over_f9, Some(Domain::Extension { characteristic: Some(_), .. })));
    assert_eq!(domain("Mod(b, (b^2-2))*x"), "QQ[b]/(b^2-2)".parse().ok());
}

#[test]
fn long_and_deep_texts() {
    let digits = "1234567890".repeat(1500);
    assert_eq!(read(&Integers, &digits).to_string(), digits);
    let depth = limits::NESTING.maximum as usize;
    for (open, close) in [("(1+", ")"), ("1^", ""), ("sqrt ", ""), (r"\frac1{", "}"), ("Mod(", ",0^1+7)")] {
        let nested = |depth: usize| {
            PolynomialRing::new(prime_field(7)).parse(&format!("{}1{}", open.repeat(depth), close.repeat(depth)))
        };
        let on_a_small_stack = |depth: usize| {
            let builder = std::thread::Builder::new().stack_size(1 << 19);
            std::thread::scope(|scope| builder.spawn_scoped(scope, || nested(depth)).unwrap().join().unwrap())
        };
        // A fraction is two levels: its argument, and the braces round that.
        assert!(on_a_small_stack(if open.contains("frac") { depth / 2 } else { depth - 1 }).is_ok(), "{open}");
        assert_eq!(on_a_small_stack(50_000), Err(Error::Limit(limits::NESTING)));
    }
    let domains = |depth: usize| format!("{}7{}", "Poly(7, domain=Z/".repeat(depth), ")".repeat(depth));
    assert!(Expression::parse(&domains(1)).is_ok());
    assert_eq!(Expression::parse(&domains(2000)).err(), Some(Error::Limit(limits::NESTING)));
}

/// Past a thousand terms the parser packs the plain ones. A bracket round each term keeps it from that.
#[test]
fn a_long_sum_is_the_sum_of_its_terms() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut texts = |shapes: &[&str]| {
        let mut term = |k: usize| {
            let shape = shapes[rng.usize(..shapes.len())].replace('k', &(k % 700).to_string());
            (
                ["+", " - ", " + -", "--"][rng.usize(..4)],
                shape.replace('c', &(rng.u64(..) >> rng.u32(..64)).to_string()),
            )
        };
        let terms: Vec<_> = (0..3000).map(&mut term).collect();
        [["", ""], ["(", ")"]].map(|[open, close]| {
            terms.iter().map(|(sign, term)| [*sign, open, term, close].concat()).collect::<String>()
        })
    };
    let [plain, bracketed] = texts(&["c*x^k", "cx^k", "x^k", "x", "c", "c*x^k/3", "c0000*x^k", "c*x^k*x", "c*x^k^1"]);
    assert_eq!(canonical(Rationals, &plain).unwrap(), canonical(Rationals, &bracketed).unwrap());
    let [plain, bracketed] = texts(&["c*x^k", "c*a^k", "a", "c*ax^k", "c*a*x^k"]);
    assert_eq!(canonical(galois_field(3, 2), &plain).unwrap(), canonical(galois_field(3, 2), &bracketed).unwrap());

    let in_x = |text: &str| {
        let (expression, degree) = Expression::parse(text).unwrap().dehomogenised(["x", "y"], 2, &budget())?;
        Some((expression.evaluate(&rationals(), &budget()).unwrap(), degree))
    };
    let [plain, bracketed] = texts(&["c*x^2", "c*y^2", "c*x*y", "0*x^k"]);
    assert_eq!(in_x(&plain).unwrap(), in_x(&bracketed).unwrap());
    assert_eq!(in_x(&(plain + "+x^2+x")), None);
}

proptest! {
    #![proptest_config(config(6000))]

    /// Splices two examples, which gets much further into the grammar than random characters do.
    #[test]
    fn no_text_makes_the_parser_panic(picks: [prop::sample::Index; 4], noise in "\\PC{0,2}") {
        let lines = examples(EXPRESSIONS).chain(examples(DOMAINS));
        let inputs: Vec<Vec<char>> = lines.map(|line| line.split(" =").next().unwrap().chars().collect()).collect();
        let (first, second) = (picks[0].get(&inputs), picks[1].get(&inputs));
        let (start, end) = (&first[..picks[2].index(first.len() + 1)], &second[picks[3].index(second.len() + 1)..]);
        let text = String::from_iter(start) + &noise + &String::from_iter(end);
        // A spliced exponent can ask for a great deal of honest work.
        prop_assume!(!text.contains("000") && text.matches('^').count() < 4);
        let errors = Expression::parse(&text).map_or_else(|error| vec![Some(error)], |expression| vec![
            expression.evaluate(&PolynomialRing::new(prime_field(7)), &budget()).err(),
            expression.evaluate(&Hurwitz, &budget()).err(),
        ]);
        for error in errors.into_iter().chain([text.parse::<Domain>().err()]) {
            if let Some(Error::Parse(error)) = error {
                prop_assert!(text.get(error.span.clone()).is_some(), "{text:?} {error:?}");
            }
        }
    }
}
