//! Inequalities and their sets, as people write them.

use crate::{run, run_with};

#[test]
fn every_spelling_means_the_same() {
    let expected = run("prove 'x - x^2 >= 0' --on '[0, 1)' --format json").out;
    for claim in [
        "x >= x^2 for 0 <= x < 1",
        "x² ≤ x for all x ∈ [0, 1)",
        "x^2 =< x, 1 > x >= 0",
        "x(1-x) on [0;1[",
        "x ⩾ x^2 if x >= 0 and x < 1",
        r"$x^2 \leq x$ for $x \in \left[0, 1\right)$",
        r"x \ge x^{2} \quad \text{for all } 0 \le x < 1",
    ] {
        assert_eq!(run(&format!("prove '{claim}' --format json")).out, expected, "{claim}");
    }
}

#[test]
fn a_doubtful_claim_is_refused() {
    for (line, message) in [
        ("'0 < x^2 < 1'", "chain"),
        ("'x^2 > 0 for t > 0'", "about `t`"),
        ("'x^2 > 0 for x in Z'", "not understood"),
        ("'x^2 > 0 for x^2 > 1'", "not understood"),
        ("'x^2 > 0 for x > 1 or x < -1'", "more than one variable"),
        ("'x^2 > 0 for x != 0'", "not understood"),
        ("'x > 0 for x > 0' --on '[0, 1]'", "twice"),
        ("x --on '[1, 0]'", "empty"),
        ("x --over 'GF(7)'", "order"),
    ] {
        let done = run(&format!("prove {line}"));
        assert!(done.status == 2 && done.err.contains(message), "{line}\n{}{}", done.out, done.err);
    }
}

#[test]
fn the_short_form_and_two_squares_lead_to_prove() {
    assert_eq!(run("'x^2 + 1 > x'").out, run("prove 'x^2 + 1 > x'").out);
    assert!(run("x^2+x+1").out.contains("`prove`") && !run("x^2-1").out.contains("`prove`"));
}

#[test]
fn a_table_may_give_each_row_its_set() {
    let done = run_with("prove --format json", b"claim,on\nx > 0,\"(0, 1)\"\nx > 0,\"[0, 1)\"\n");
    assert!(done.records().iter().map(|record| record["answer"].clone()).eq(["yes", "no"]), "{}", done.err);
    let csv = run("prove 'x^3 > x^4 for 0 < x < 1' --format csv").out;
    assert_eq!(
        run_with("prove --format csv", csv.as_bytes()).out.lines().nth(1),
        Some(&*format!("{},,", csv.lines().nth(1).unwrap()))
    );
}
