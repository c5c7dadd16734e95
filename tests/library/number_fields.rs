//! Factoring and two squares over number fields.

use continuant::*;
use fastrand::Rng;

use crate::support::*;

const MODULI: [&str; 6] = ["a^2 - 2", "a^2 + 1", "a^2 + 2", "a^3 - 2", "2a^3 - a + 5/3", "a^4 + 1"];

fn ring(modulus: &str) -> PolynomialRing<NumberField> {
    PolynomialRing::new(number_field(modulus))
}

#[test]
fn monic_norms_are_always_decided() {
    for (seed, ring) in (0..18).zip(MODULI.map(ring).iter().cycle()) {
        let (field, rng) = (ring.base(), &mut Rng::with_seed(seed));
        let x = ring.polynomial([field.samples(rng, 1 + seed as usize % 3), vec![field.one()]].concat());
        let y = ring.polynomial(field.samples(rng, 1 + seed as usize % 3));
        let m = ring.mul(&ring.add(&ring.square(&x), &ring.square(&y)), &read(ring, "((x + a)^2 + 4)^3 (x - a)^2"));
        assert_eq!(value(ring, &ring.one(), &two_squares(ring, &m).unwrap().yes().unwrap()), m);
        if let Ok(Root { m, z, .. }) = root(ring, &x, &y, &budget()) {
            assert_eq!(
                value(ring, &ring.one(), &TwoSquares::new(ring, &m).root(&z).solve().unwrap().yes().unwrap()),
                m
            );
        }
    }
}

#[test]
fn known_splittings() {
    let cases = [
        ("a^2 - 2", "x^4 + 1", vec![2, 2]),
        ("a^4 + 1", "x^8 - 1", vec![1; 8]),
        ("a^3 - 2", "x^6 - 4", vec![1, 1, 2, 2]),
        ("a^2 + 1", "3(x^2 + 1)^2 (x^2 - a)", vec![1, 1, 2]),
        ("Phi(5)", "Phi(15)", vec![2; 4]),
    ];
    for (modulus, text, degrees) in cases {
        let (ring, m) = (ring(modulus), read(&ring(modulus), text));
        let found = factor(&ring, &m, &budget()).unwrap();
        assert!(found.factors.iter().map(|(f, _)| f.degree().unwrap()).eq(degrees), "{text}");
        assert_eq!(
            found
                .factors
                .iter()
                .fold(ring.constant(found.unit), |all, (f, e)| ring.mul(&all, &ring.pow(f, &(*e).into()))),
            m
        );
    }
}

#[test]
fn a_no_names_the_factor_or_the_embedding() {
    let ring = ring("a^2 - 2");
    let ask = |text: &str| two_squares(&ring, &read(&ring, text)).unwrap();
    let Answer::No { witness: Witness::Divisor { factor, multiplicity: 3, .. }, .. } = ask("(x^2 + 2) Phi(3)^3") else {
        panic!()
    };
    assert_eq!(factor, read(&ring, "Phi(3)"));

    let Answer::No { witness: Witness::Embedding([low, high]), .. } = ask("(1414213a + 2000000)(a + 1)(x^2 + 1)")
    else {
        panic!()
    };
    let two = Rationals.small(2);
    assert!(high < Rationals.small(-1) && &high * &high < two && two < &low * &low);
}

#[test]
fn a_constant_can_fail_at_a_prime() {
    let ring = ring("a^2 - 2");
    for text in ["3(x^2 + 1)", "(a x + 1)^2 + (3 + a)^2 x^2", "5x^2 + 20"] {
        assert!(two_squares(&ring, &read(&ring, text)).unwrap().yes().is_some(), "{text}");
    }
    let m = read(&ring, "7(x^2 + 2)");
    let Ok(Answer::No { witness: Witness::LocalFactor { prime, .. }, associate: Some(found), .. }) =
        two_squares(&ring, &m)
    else {
        panic!()
    };
    assert_eq!((prime, value(&ring, &ring.one(), &found)), (7u32.into(), m));
}

/// −1 is two squares in the field of `Φ_n` exactly if 2 has even order modulo the odd `n` (Moser; Fein, Gordon, Smith).
#[test]
fn the_level_of_a_cyclotomic_field() {
    for (n, is_two) in [(3, true), (5, true), (7, false), (9, true), (15, true), (21, true), (23, false), (31, false)] {
        let ring = ring(&format!("Phi({n})"));
        assert_eq!(TwoSquares::new(&ring, &ring.small(-1)).check().unwrap().yes().is_some(), is_two, "{n}");
    }
}

#[test]
fn planted_constants_are_found_and_their_neighbours_decided() {
    let mut rng = fastrand::Rng::with_seed(21);
    for (modulus, bits) in
        [("a^2 - 45", 20), ("a^2 + a/3 + 163", 12), ("a^3 - a - 1", 8), ("a^3 - 12", 6), ("a^4 - a - 1", 4)]
    {
        let ring = ring(modulus);
        for h in ["1", "2/3", "-7", "1"].map(|h| read(&ring, h)) {
            let mut element =
                || read(&ring, &(0..4).map(|k| format!("+({})a^{k}", integer(&mut rng, bits))).collect::<String>());
            let [x, y, other] = [element(), element(), element()];
            let ask = |m| TwoSquares::new(&ring, m).weight(&h).solve().unwrap();
            let m = ring.add(&ring.square(&x), &ring.mul(&h, &ring.square(&y)));
            assert_eq!(ask(&m).yes().map(|found| value(&ring, &h, &found)).as_ref(), Some(&m), "{modulus} {h:?}");
            // The constants that are represented form a group.
            let product = ring.mul(&m, &other);
            let [alone, together] = [&other, &product].map(|c| TwoSquares::new(&ring, c).weight(&h).check().unwrap());
            assert!(matches!(
                [alone, together],
                [Answer::Yes(()), Answer::Yes(())] | [Answer::No { .. }, Answer::No { .. }]
            ));
        }
    }
}
