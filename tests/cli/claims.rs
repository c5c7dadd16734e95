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
        "∀ x : ℝ, 0 ≤ x ∧ x < 1 → x^2 ≤ x",
        "x^2 <= x for |2x - 1| <= 1 and x != 1",
        "if x^3 < 1 and sqrt(x) >= 0 then x >= x^2",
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
        ("'x^2 > 0 for t > 0'", "about `t`"),
        ("'x^2 > 0' --on 't > 0'", "about `t`"),
        ("'x > 5 for x^2 < 0'", "never holds"),
        ("'n > 5 for 0 < n < 1, n in Z'", "never holds for an integer"),
        ("'sqrt(x) > 0 for x < -1'", "not defined"),
        ("'(x^2 + 1)^(1/3) > 0'", "one linear expression"),
        ("'sqrt(x) >= 0' --format coq", "no Coq lemma"),
        ("'sqrt(x) > 0' --format coq", "no Coq lemma"),
        ("'sqrt(x+1)+sqrt(x+2)+sqrt(x+3)+sqrt(x+4)+sqrt(x+5)+sqrt(x+6)+sqrt(x+7) > 0'", "limit"),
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

#[test]
fn a_proof_says_where_the_condition_fails() {
    assert!(run("prove 'x^2 <= 2 on [0, sqrt(2)]'").out.contains("So the condition fails, if x^2 - 2 > 0."));
    assert!(run("prove 'x^3 > 2 for x^2 > 2 and x > 0'").out.contains("> 0, so the condition fails\n"));
}

#[test]
fn a_doubtful_reading_comes_with_a_warning() {
    for (claim, words) in [
        ("1/2x <= 1 for x <= 2", "read as (1/2)*x"),
        ("x^2 + 1/x^2 >= 2", "not defined at 0"),
        ("sqrt(x - 1) >= 0 for x > 0", "not defined for 0 < x < 1"),
        ("1/(x^2 - 2) != 0", "at -sqrt(2) or at sqrt(2)"),
        ("x = y^2", "the claim is `y^2 >= 0`"),
        ("5!=121", "for a factorial"),
        ("sqrt x^2 >= 0", "takes only `x`"),
        ("∀ n : ℕ, n - 1 < n", "would round"),
        ("for x > 1: x > 0, x > 2", "`x > 2` is read as a condition"),
    ] {
        let done = run(&format!("prove '{claim}'"));
        assert!(done.status == 0 && done.err.contains(words), "{claim}\n{}", done.err);
    }
    assert_eq!(run("prove 'x + 1/x >= 2 for x > 0'").err, "");
}

#[test]
fn a_cancelled_quotient_is_not_refuted_where_it_is_not_defined() {
    assert_eq!(run("prove '(x^2-1)/(x-1) > 2 for x >= 1'").status, 0);
    let refuted = run("prove '(x^2-1)/(x-1) > 5' --format json").records().remove(0);
    assert_eq!([&refuted["input"], &refuted["witness"]["point"]], ["x - 4", "0"]);
}

#[test]
fn a_list_of_claims_is_not_cut_at_their_bars_commas_or_brackets() {
    let claims = [
        "|x| >= x",
        "for all x, x^2 >= 0",
        "abs(x) = sqrt(x^2)",
        "(2) > 1 - x^2",
        "x > 0 & x > 1 -> x > 0",
        "a, b > 0 -> a + b > 0",
    ];
    for claim in claims {
        let alone = run(&format!("prove '{claim}' --format json")).out;
        assert_eq!(
            run_with("prove --format json", format!("{claim}\n{claim}\n").as_bytes()).out,
            alone.repeat(2),
            "{claim}"
        );
    }
    let csv = run("prove 'x + 1/x >= 2 for x > 0' --format csv").out;
    assert_eq!(run_with("prove", csv.as_bytes()).out, run("prove 'x + 1/x >= 2 for x > 0'").out);
}
