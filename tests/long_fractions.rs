//! Fractions with long continued fractions, on a stack of one megabyte, which is what Windows gives a program.

use std::collections::HashSet;
use std::thread;

use continuant::query::{Format, Query, Report, Status};
use continuant::{BigInt, BigRational, Budget, Interval};

/// Two neighbouring ratios of Fibonacci numbers, in order. Their continued fractions share 20 000 terms.
fn neighbours() -> [BigRational; 2] {
    let [a, b] = (0..20_000).fold([BigInt::ONE, BigInt::ONE], |[a, b], _| [b.clone(), a + b]);
    [BigRational::new_raw(b.clone(), a.clone()), BigRational::new_raw(a + &b, b)]
}

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

fn ask(command: &str, over: &str, input: &str) -> Report {
    Query::new(command).unwrap().over(over).unwrap().ask(input, &Budget::default().threads(1)).unwrap()
}

fn verify(json: &str) -> Status {
    Query::new("verify").unwrap().ask(json, &Budget::default().threads(1)).unwrap().status()
}

#[test]
fn intervals_compare_and_hash() {
    on_small_stack(|| {
        let [low, high] = neighbours();
        let between = Interval::new(low.clone()..high.clone()).unwrap();
        assert!(
            between.contains(&low) && !between.contains(&high) && Interval::new(high.clone()..low.clone()).is_err()
        );
        let [above_low, above_high] = [low, high].map(|end| Interval::new(end..).unwrap());
        assert!(above_low != above_high && HashSet::from([above_low, above_high, between]).len() == 3);
    });
}

#[test]
fn claims_are_decided_and_verified() {
    on_small_stack(|| {
        let [low, high] = neighbours();
        for (claim, status) in [
            (format!("x^2 + 1 > 0 on [{low}, {high}]"), Status::Done),
            (format!("x > {low} for x >= {high}"), Status::Done),
            (format!("x >= {high} on [{low}, {high}]"), Status::No),
            (format!("(x - {low})^2 (x - {high})^2 >= 0"), Status::Done),
        ] {
            let report = ask("prove", "QQ", &claim);
            assert_eq!([report.status(), verify(&report.render(Format::Json))], [status, Status::Done]);
            assert!(report.render(Format::Coq).contains("Qed") && !report.to_string().is_empty());
        }
    });
}

#[test]
fn a_neighbour_in_place_of_a_number_is_found_false() {
    on_small_stack(|| {
        let [low, high] = neighbours().map(|c| c.to_string());
        for (command, over, input) in [
            ("prove", "QQ", format!("x^2 + {low}")),
            ("prove", "QQ", format!("x^2 - {low}")),
            ("factor", "QQ", format!("{low} x")),
            ("factor", "QQ(i)", format!("x + {low} i")),
            ("eval", "QQ", format!("[{low}]")),
            ("euclid", "QQ", format!("{low} x, x")),
        ] {
            let json = ask(command, over, &input).render(Format::Json);
            assert_eq!(
                [verify(&json), verify(&json.replacen(&low, &high, 1))],
                [Status::Done, Status::False],
                "{command}"
            );
        }
    });
}
