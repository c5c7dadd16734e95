//! The worked examples of the paper, and its errata.

use continuant::*;

use crate::support::*;

const QUARTIC: &str = "2X^4 - 2X^3 + 3X^2 - 2X + 1";

#[test]
fn the_quartic_and_its_palindrome() {
    let (ring, m, z) = (rationals(), q(QUARTIC), q("2X^3 + X"));
    let run = euclid(&ring, &m, &z, &budget()).unwrap();
    assert_eq!(run.quotients, read_list(&ring, "[X - 1, X + 1/2, 4X + 2, X/4 - 1/4]"));
    let palindrome = run.palindrome(&ring).unwrap();
    assert_eq!(
        (&palindrome.unit, &palindrome.quotients),
        (&q("2"), &read_list(&ring, "[(X-1)/2, 2X+1, 2X+1, (X-1)/2]"))
    );

    let question = TwoSquares::new(&ring, &m).root(&z);
    let found = question.solve().unwrap().yes().unwrap();
    assert_eq!([&found.x, &found.y], [&q("X^2 - X + 1"), &q("X^2")]);
    assert_eq!(question.steps(&found).unwrap().unwrap().palindrome, Some(palindrome));
}

#[test]
fn the_quartic_has_a_second_answer() {
    let (ring, m) = (rationals(), q(QUARTIC));
    let classes = TwoSquares::new(&ring, &m).integral().all().unwrap().yes().unwrap();
    let mut pairs: Vec<_> =
        classes.map(|found| found.map(|found| [found.x, found.y].map(|f| ring.display(&f))).unwrap()).collect();
    pairs.sort();
    assert_eq!(pairs, [["X^2 - 2X", "X^2 + X - 1"], ["X^2 - X + 1", "X^2"]]);
}

#[test]
fn phi_60() {
    let (ring, m, z) = (rationals(), q("Phi(60)"), q("X^15"));
    let half = read_list(&ring, "[X, X, X^3 - X, -X, -X, X]");
    assert_eq!(euclid(&ring, &m, &z, &budget()).unwrap().quotients, quasi_palindrome(&ring, &half));
    let found = TwoSquares::new(&ring, &m).root(&z).solve().unwrap().yes().unwrap();
    assert_eq!([found.x, found.y], [q("X^8 - X^4 + 1"), q("X^7 + X^5 - X^3 - X")]);
}

#[test]
fn a_rational_representation_lifts() {
    assert_eq!(lift(&q("5X + 3/5"), &q("5X + 4/5")), Ok([q("7X + 1"), q("X")]));
    assert!(matches!(lift(&q("X/2"), &q("1")), Err(Error::NotIntegral(_))));
}

#[test]
fn smiths_palindrome() {
    let n = BigInt::from(10_009);
    let question = TwoSquares::new(&Integers, &n);
    let steps = question.steps(&question.solve().unwrap().yes().unwrap()).unwrap().unwrap();
    assert_eq!(steps.palindrome.unwrap().quotients, [3, 33, 33, 3].map(BigInt::from));
}

fn descend(n: i32, form: Form, root: &str, quotients: &str) -> Descent {
    let found = descent(&n.into(), form, Some(&read(&form.order(), root)), &budget()).unwrap().yes().unwrap();
    assert!(found.steps.iter().map(|step| &step.quotient).eq(&read_list(&form.order(), quotients)));
    assert_eq!(continuant(&form.order(), &found.continuant), form.order().small(n.abs().into()));
    found
}

#[test]
fn descent_of_431() {
    assert_eq!(descend(431, Form::Squares, "54+10i", "[8+i, -1+i, i]").values, [17, 5, 6, 9].map(BigInt::from));
}

#[test]
fn descent_of_47_avoids_the_trap_at_2() {
    assert_eq!(descend(47, Form::Eisenstein, "11+7j", "[5+3j, 1+j]").values, [4, -2, 5, 3].map(BigInt::from));
}

#[test]
fn descent_of_19_and_its_negative() {
    assert_eq!(descend(19, Form::MinusThree, "7+2sqrt(3)", "[3+sqrt(3), 1]").values, [4, 1, 3, 1].map(BigInt::from));
    assert_eq!(descend(-19, Form::MinusThree, "7+2sqrt(3)", "[3+sqrt(3), 1]").values, [10, 6, 4, 3].map(BigInt::from));
    let misprint = QuadraticInteger::new(7, 1);
    assert_eq!(descent(&19.into(), Form::MinusThree, Some(&misprint), &budget()).err(), Some(Error::NotARoot));
}

#[test]
fn erratum_minus_one_is_a_square() {
    let ring = PolynomialRing::new(prime_field(5));
    let (m, z) = (read(&ring, "X^3 + X^2 + 3X + 3"), read(&ring, "X^2 + 1"));
    let found = TwoSquares::new(&ring, &m).root(&z).solve().unwrap().yes().unwrap();
    assert_eq!(value(&ring, &ring.one(), &found), m);
}

#[test]
fn erratum_the_root_has_half_the_degree_already() {
    let found = TwoSquares::new(&rationals(), &q("X^2 + 1")).root(&q("X")).solve().unwrap().yes().unwrap();
    assert_eq!([found.x, found.y], [q("X"), q("1")]);
    assert_eq!(TwoSquares::new(&rationals(), &q("X^2 + 2")).root(&q("X")).solve().err(), Some(Error::NotARoot));
}

#[test]
fn erratum_the_unit_matters() {
    let (ring, m) = (rationals(), q("15X^2 + 60"));
    for question in [TwoSquares::new(&ring, &m), TwoSquares::new(&ring, &m).root(&q("X/2"))] {
        let Answer::No { witness, .. } = question.solve().unwrap() else { panic!("15 is no sum of two squares") };
        crate::rationals::assert_refutes(&m, &Rationals.one(), &witness);
    }
    let Ok(Answer::No { associate: Some(found), .. }) = TwoSquares::new(&ring, &m).root(&q("X/2")).solve() else {
        panic!()
    };
    assert_eq!((&found.unit, value(&ring, &ring.one(), &found)), (&q("15"), m));
}

#[test]
fn counts_of_monic_sums_of_two_squares() {
    for (p, expected) in [(3, [1u32, 0, 6, 0, 39]), (7, [1, 0, 28, 0, 994])] {
        let ring = PolynomialRing::new(prime_field(p));
        assert_eq!(census(&ring, &ring.one(), 4, &budget()).unwrap(), expected.map(BigUint::from));
    }
}
