//! Exit statuses, diagnostics and formats.

use crate::run;

#[test]
fn exit_statuses_and_their_causes() {
    let hard = "'(2^255-19)*(2^224-2^96+1)+0'";
    let cases = [
        ("'X^4+1'", 0, ""),
        ("--over 'GF(7)' two-squares -x^2-1", 0, ""),
        ("-x^2-1", 1, ""),
        ("cyclotomic 105", 1, ""),
        ("cyclotomic 1..8 --over ZZ", 0, ""),
        (&format!("{hard} --time-limit 0.05"), 3, ""),
        (&format!("factor {hard} --time-limit 0.05"), 3, ""),
        ("cyclotomic 4..40000000 --time-limit 0.05", 3, ""),
        ("x --over 'GF(15)'", 2, "not prime"),
        ("x --over 'GF(3)[a]/(a^2+2)'", 2, "reducible"),
        ("x --over 'GF(3)[a]/(b^2+1)'", 2, "generator a"),
        ("x/2 --over ZZ", 2, "integer coefficients"),
        ("x^2+2 --root x", 2, "not a root"),
        ("x^2+1 --root y", 2, "more than one variable"),
        ("euclid 3+4i 2+i", 2, "ZZ[i]"),
        ("x --weight 0", 2, "not be zero"),
        ("x^2 --over 2 --all", 2, "infinitely many"),
        ("'5^9*13^9*17^9*29^9*37^9*41^9' --all", 2, "there are 500000 classes"),
        ("root X^2-1 X-1", 2, "not coprime"),
        ("census 4", 2, "finite field"),
        ("1 --over hurwitz", 2, "does not work over"),
        ("cyclotomic 8..4", 2, "empty"),
        ("cyclotomic 4..4000000000000", 2, "limit"),
        ("expand 'Mod(1,7)*x' --over 5", 2, "conflict"),
        ("expand @missing.txt", 2, "missing.txt"),
        ("expand --verbose", 2, "--verbose"),
        ("two-square x", 2, "two-squares"),
    ];
    for (line, status, complaint) in cases {
        let done = run(line);
        assert_eq!((done.status, done.out.is_empty()), (status, status == 2), "{line}: {}", done.err);
        assert!(done.err.contains(complaint) && done.err.is_empty() == complaint.is_empty(), "{line}: {}", done.err);
    }
}

#[test]
fn errors_underline_the_place_and_suggest_the_fix() {
    let lines = [
        "expand x2+1",
        "expand 'x² − 3 4x'",
        "expand '2(x+1'",
        "expand x --over Z/9Z",
        "four-squares 5 --form x^2+5y^2",
    ];
    insta::assert_snapshot!(lines.map(|line| run(line).err).concat());
}

#[test]
fn the_json_names_the_domain() {
    let cases = [
        ("5x^2+20", "ZZ"),
        ("x^2/4+1", "QQ"),
        ("euclid X^2 X", "QQ"),
        ("euclid 13 5", "ZZ"),
        ("'Mod(1,7)*x^2+1'", "GF(7)"),
        ("z2*x --over 'GF(9)'", "GF(3)[z2]/(z2^2+2*z2+2)"),
        ("x --over 'F_3[z2]/(2z2^2+2)'", "GF(3)[z2]/(z2^2+1)"),
        ("'(z+1)*x+z' --over 'GF(9)'", "GF(3)[z]/(z^2+2*z+2)"),
        ("x+I --over 'Q[I]/(I^2+1)'", "QQ[I]/(I^2+1)"),
        ("x+I --over 'Q(i)'", "QQ[i]/(i^2+1)"),
        ("x --over BN254-fr", "GF(21888242871839275222246405745257275088548364400416034343698204186575808495617)"),
        ("factor '(2^255-19)*(2^224-2^96+1)+0' --time-limit 0.05", "ZZ"),
    ];
    for (line, over) in cases {
        assert_eq!(run(&format!("{line} --format json")).records()[0]["over"], over, "{line}");
    }
}

#[test]
fn each_side_of_an_identity_parses_back() {
    let cases = [
        ("two-squares", "x^2/2+1/8", "--over QQ"),
        ("two-squares", "7(e^2+e+1)", "--over QQ --weight 3"),
        ("two-squares", "t^2-2", "--weight -2/9"),
        ("two-squares", "(T+3)^2+(T+1)T^2", "--over 7 --weight T+1"),
        ("two-squares", "a*x^3+a^5", "--over 9"),
        ("factor", "-x^3/6+x/24", ""),
        ("factor", "-360", ""),
        ("four-squares", "-19", "--form x^2-3y^2"),
        ("four-squares", "1000", "--form x^2-xy+y^2"),
        ("four-squares", "1001", "--form x^2+xy+2y^2"),
    ];
    for ((command, input, flags), format) in cases.into_iter().flat_map(|case| [(case, "text"), (case, "latex")]) {
        let out = run(&format!("{command} '{input}' {flags} --format {format}")).out;
        let over = flags.strip_prefix("--over ").map_or("QQ", |rest| rest.split(' ').next().unwrap());
        let expand = |text: &str| run(&format!("expand '{text}' --over {over}")).out;
        let (left, right) = out.lines().next().unwrap().split_once(" = ").expect(&out);
        assert_eq!([expand(left), expand(right)], [expand(input), expand(input)], "{out}");
    }
}

#[test]
fn a_long_latex_row_is_cut_into_cells_with_nothing_lost() {
    let table = run("cyclotomic 4620 --format latex").out;
    assert!(table.starts_with("\\documentclass") && table.ends_with("\\end{document}\n"));
    assert!(table.lines().all(|line| line.len() < 1100));
    let rows = table.lines().skip_while(|line| !line.starts_with("4620")).take_while(|line| !line.contains("$x$"));
    let phi: String = rows.map(|row| row.rsplit('$').nth(1).unwrap()).collect();
    assert_eq!(run(&format!("expand '{phi} - Phi(4620)'")).out, "0\n");
}

#[test]
fn a_reading_that_may_be_another_question_is_warned_of() {
    for (line, warning) in [
        ("factor a^2-2 --over 'QQ(sqrt(3))'", Some("generator")),
        ("factor ax^2-2 --over 'GF(9, modulus=x^2+1)'", Some("generator")),
        ("factor a^2-2 --over 'GF(9)'", Some("generator")),
        (r#"factor "Poly(a**2-2, a, domain='QQ<sqrt(3)>')""#, Some("generator")),
        ("factor x^2-a --over 'QQ[a]/(a^2-3)'", None),
        ("factor x^2-3 --over 'QQ(sqrt(3))'", None),
        ("factor x^2+y^2 --over 'GF(9)'", None),
        ("prove 'x/x > 0'", Some("not defined at 0")),
        ("prove '(x^2-1)/(x-1) > 0 for x > 1'", None),
        ("prove 'n <= n*n' --over ZZ", Some("integer")),
        ("prove 'f(x) >= 0'", Some("not as a function")),
        ("prove 'sh x >= 0'", Some("the word `sh`")),
        ("prove 'p(p+q) >= p*q'", None),
    ] {
        let done = run(line);
        assert!(
            done.status < 2 && warning.map_or(done.err.is_empty(), |words| done.err.contains(words)),
            "{line}\n{}",
            done.err
        );
    }
}

#[test]
fn coq_gives_a_lemma_or_refuses() {
    assert!(run("x^2+y^2 --format coq").out.contains("forall x y : R"));
    assert_eq!(run("x^2+1 --over 7 --format coq").status, 2);
}
