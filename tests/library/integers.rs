//! Integers against brute force, and at sizes where only the identity can be checked.

use continuant::*;

use crate::rationals::fails_locally;
use crate::support::*;

const FORMS: [Form; 5] = [Form::Squares, Form::Eisenstein, Form::PlusThree, Form::MinusThree, Form::Kleinian];
const MOST: i64 = 20_000;

fn form_value(form: Form, values: &[BigInt; 4]) -> BigInt {
    let [a, b, c] = form.coefficients();
    values.as_chunks().0.iter().map(|[x, y]| x * x * a + x * y * b + y * y * c).sum()
}

/// Every `x, y ≥ 0`, with `x ≥ y` for the weight 1.
fn brute_force(n: i64, h: i64) -> Vec<[BigInt; 2]> {
    let pairs = (0..).take_while(|y| h * y * y <= n).map(|y| ((n - h * y * y).isqrt(), y));
    pairs.filter(|&(x, y)| x * x + h * y * y == n && (h > 1 || x >= y)).map(|(x, y)| [x.into(), y.into()]).collect()
}

fn assert_agrees(n: i64, h: i64) {
    let (m, weight, every) = (BigInt::from(n), BigInt::from(h), brute_force(n, h));
    let proper = every.iter().filter(|[x, y]| num_integer::Integer::gcd(x, y) == BigInt::ONE).cloned().collect();
    let plain = TwoSquares::new(&Integers, &m).weight(&weight);
    for (question, mut expected) in [(plain.clone(), every), (plain.proper(), proper)] {
        match question.solve().unwrap() {
            Answer::Yes(found) => assert!(expected.contains(&[found.x, found.y]), "{n} {h}"),
            Answer::No { witness: Witness::Place { place, .. }, .. } => {
                assert!(fails_locally(&m, &weight, &place), "{n} {h}")
            }
            answer => assert!(matches!(answer, Answer::No { .. }) && expected.is_empty(), "{n} {h}"),
        }
        let mut listed: Vec<_> = question
            .all()
            .unwrap()
            .yes()
            .into_iter()
            .flatten()
            .map(|found| found.map(|f| [f.x, f.y]).unwrap())
            .collect();
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected, "{n} {h}");
    }
}

#[test]
fn two_squares_of_every_small_number() {
    (-MOST..=MOST).for_each(|n| assert_agrees(n, 1));
}

#[test]
fn numbers_with_primes_beyond_trial_division() {
    for n in [65 * 4129, 2 * 4129 * 4133, 4129 * 4129 * 5, 4099 * 4099 * 4129, 4099 * 4111, 1_000_033 * 13] {
        [1, 2, 5].into_iter().for_each(|h| assert_agrees(n, h));
    }
}

#[test]
fn weighted_squares_of_every_small_number() {
    for h in (2..=18).chain([25, 27, 32, 36, 45, 64, 72]) {
        (-2..=700).for_each(|n| assert_agrees(n, h));
    }
}

#[test]
fn every_root_gives_a_proper_pair() {
    for (n, z) in (1..400i64).flat_map(|n| (-n..2 * n).filter(move |z| (z * z + 1) % n == 0).map(move |z| (n, z))) {
        let found = TwoSquares::new(&Integers, &n.into()).root(&z.into()).solve().unwrap().yes().unwrap();
        assert_eq!(
            (value(&Integers, &BigInt::ONE, &found), num_integer::gcd(found.x, found.y)),
            (n.into(), BigInt::ONE)
        );
    }
}

#[test]
fn three_squares_of_every_small_number() {
    let mut is_sum = vec![false; MOST as usize + 1];
    let triples = (0..=141usize).flat_map(|x| (0..=x).flat_map(move |y| (0..=y).map(move |z| x * x + y * y + z * z)));
    triples.filter(|&n| n <= MOST as usize).for_each(|n| is_sum[n] = true);
    for n in -MOST..=MOST {
        match three_squares(&n.into(), &budget()).unwrap() {
            Answer::Yes(values) => assert_eq!(values.iter().map(|value| value * value).sum::<BigInt>(), n.into()),
            answer => assert!(matches!(answer, Answer::No { .. }) && (n < 0 || !is_sum[n as usize]), "{n}"),
        }
    }
}

#[test]
fn every_form_takes_every_small_number() {
    for (form, n) in FORMS.into_iter().flat_map(|form| (-MOST..=MOST).map(move |n| (form, BigInt::from(n)))) {
        match four_squares(&n, form, &budget()).unwrap() {
            Answer::Yes(values) => assert_eq!(form_value(form, &values), n),
            answer => assert!(
                matches!(answer, Answer::No { .. }) && n < BigInt::ZERO && form != Form::MinusThree,
                "{form} {n}"
            ),
        }
    }
}

#[test]
fn the_descent_ends_from_every_seed() {
    for (form, n) in FORMS.into_iter().flat_map(|form| (0..=60i32).map(move |n| (form, n))) {
        let signed = BigInt::from(if form == Form::MinusThree && n % 2 == 1 { -n } else { n });
        let elements = (0..n).flat_map(|a| (0..n).map(move |b| QuadraticInteger::new(a, b)));
        let seeds = elements.filter(|z| (form.order().norm(z).a + 1) % n == BigInt::ZERO).map(Some);
        for seed in seeds.chain([None]) {
            let found = descent(&signed, form, seed.as_ref(), &budget()).unwrap().yes().unwrap();
            assert_eq!(form_value(form, &found.values), signed);
        }
    }
}

#[test]
fn counts_agree_with_brute_force() {
    for form in FORMS.into_iter().filter(|&form| form != Form::MinusThree) {
        let ([a, b, c], mut binary) = (form.coefficients(), [0u32; 201]);
        let values = (-30..=30).flat_map(|x| (-30..=30).map(move |y| a * x * x + b * x * y + c * y * y));
        values.filter(|&n| n <= 200).for_each(|n| binary[n as usize] += 1);
        for n in 0..=200 {
            let expected: u32 = (0..=n).map(|k| binary[k] * binary[n - k]).sum();
            assert_eq!(count_four_squares(&n.into(), form, &[], &budget()), Ok(expected.into()), "{form} {n}");
        }
    }
    assert!(matches!(count_four_squares(&5.into(), Form::MinusThree, &[], &budget()), Err(Error::InfinitelyMany(_))));
}

#[test]
fn large_numbers_need_no_factoring() {
    for n in
        ["10^300 + 7", "7^400", "3^301 * 4^17", "21 * (2^521 - 1)^2", "2^1279 - 3"].map(|text| read(&Integers, text))
    {
        for form in FORMS {
            assert_eq!(form_value(form, &four_squares(&n, form, &budget()).unwrap().yes().unwrap()), n);
        }
        assert_eq!(three_squares(&n, &budget()).unwrap().yes().is_none(), &n % 8 == 7.into());
    }
    let n = read(&Integers, "-12^9 * (2^127 - 1)");
    assert_eq!(
        form_value(Form::MinusThree, &descent(&n, Form::MinusThree, None, &budget()).unwrap().yes().unwrap().values),
        n
    );
}

#[test]
fn hard_cofactors_are_avoided_or_reported() {
    let hard = read(&Integers, "(2^255 - 19)(2^224 - 2^96 + 1)");
    let quick = || budget().time_limit(std::time::Duration::from_millis(100));
    assert!(matches!(TwoSquares::new(&Integers, &hard).budget(&quick()).solve(), Ok(Answer::Unknown { .. })));
    assert!(two_squares(&Integers, &(&hard * &hard * 13)).unwrap().yes().is_some());
    assert!(matches!(two_squares(&Integers, &(&hard * 21)), Ok(Answer::No { .. })));

    let hints = [&hard * read(&Integers, "2^127 - 1"), read(&Integers, "(2^521 - 1)(2^607 - 1)(2^1279 - 1)")];
    let answer = TwoSquares::new(&Integers, &(&hints[0] * &hints[1])).hints(&hints).budget(&quick()).solve();
    assert!(matches!(answer, Ok(Answer::No { witness: Witness::Divisor { .. }, .. })));
}
