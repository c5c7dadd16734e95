//! Lists and tables as people bring them.

use crate::{run, run_with};

fn expand(file: &str, flags: &str) -> (String, String) {
    let done = run_with(&format!("expand --file - {flags}"), file.as_bytes());
    (done.out, done.err)
}

#[test]
fn labels_headings_and_separators_change_nothing() {
    for file in [
        "1\tx^2+4\n2\t-x+3\n3\t13\n",
        "1. x^2+4\n2. -x+3\n3. 13\n",
        "1) x^2+4\n2) -x+3\n3) 13\n",
        "(1) x^2+4\n(2) -x+3\n(3) 13\n",
        "(a) x^2+4\n(b) -x+3\n(c) 13\n",
        "• x^2+4\n• -x+3\n• 13\n",
        "1.\tx^2+4\n2.\t-x+3\n3.\t13\n",
        "Polynomials\n===========\n\nx^2+4\n-x+3\n13\n",
        "f(x)\n\"x^2+4\"\n'-x+3\n=\"13\"\n",
        "id,polynomial\n7,\"x^2+4\"\n8,\"-x\n+3\"\n,\n9,13\n",
        "sep=;\nID;F;Remark\nA7;x^2+4;first one\nA8;-x+3;\nA9;13;the last\n",
        ",f\n0,x^2+4\n1,\"Pol([-1, 3])\"\n2,Rational(26, 2)\n",
        "#,POLYNOMIAL,degree\n1,x^2+4,2\n#,POLYNOMIAL,degree\n2,-x+3,1\n3,13,0\n",
        "| name | f |\n|---|--:|\n| first | `x^2+4` |\n| second | -x+3 |\n| third | 13 |\n",
        "\\begin{tabular}{rl}\n1 & $x^2+4$ \\\\\n2 & $-x+3$ \\\\ \\hline\n3 & 13\n\\end{tabular}\n",
        "id   polynomial\n1    x^2 + 4\n2    -x + 3\n3    13\n",
        " 2\nx  + 4\n3 - x\n13\n",
        "id\tpoly\n1\t+x^2+4\n2\t- x+3\n3\t13\n",
        "1. x^2+4\n2. - x+3\n3. +13\n",
        "Exercise 1: x^2+4\nExercise 2: -x+3\nExercise 3: 13\n",
        "(i) x^2+4\n(ii) -x+3\n(iii) 13\n",
        "1a) x^2+4\n1b) -x+3\nQ2. 13\n",
        "x^2+4\n-----\n3 - x\n----------\n13\n",
    ] {
        assert_eq!(expand(file, ""), ("x^2 + 4\n-x + 3\n13\n".to_owned(), String::new()), "{file}");
    }
}

#[test]
fn a_guess_is_announced_once() {
    for (file, out, warning) in [
        ("Table 1: over GF(7)\nx+8\n", "x + 8\n", "title"),
        ("2. x^2+4\n7. x\n", "x^2 + 4\nx\n", "number of an item"),
        ("1 x\n2 x\n3 x\n", "x\n2x\n3x\n", "consecutive"),
        ("1.x\n2.x\n", "x\n2x\n", "consecutive"),
        ("(1)x\n(2)x\n", "x\n2x\n", "consecutive"),
        ("1 - x\n2 - x\n", "-x + 1\n-x + 2\n", "consecutive"),
        ("modulus,poly\n5,x+8\n", "x + 8\n", "modulus is not read"),
        ("x+8,GF(5)\nx,QQ\n", "x + 8\nx\n", "2 is not read"),
        ("Polynomials over QQ(i)\nx\n", "x\n", "title"),
        ("x,linear\nx^2,quadratic\n", "x^2\n", "as a heading"),
        ("2024-05-01\nx\n", "2018\nx\n", "date"),
        ("- x\n- 2x\n", "-x\n-2x\n", "minus"),
        ("n\n12\n", "n\n12\n", "--column n"),
        ("p,f\n5,x+1\n7,x+2\n", "x + 1\nx + 2\n", "only column f"),
        ("id,n\n1,5\nTotal,5\n", "5\n5\n", "totals"),
        ("1,234\n2,345\n", "234\n345\n", "commas"),
    ] {
        let (printed, said) = expand(file, "");
        assert!(printed == out && said.contains(warning) && said.lines().count() == 1, "{file}\n{printed}{said}");
    }
}

#[test]
fn a_drawn_formula_is_one_input() {
    let wrapped = format!(
        "   2\n{:60}\n{:>12}\n{:>12}\n",
        "1 x  + 2 x + 10 + 10 + 10 + 10 + 10 + 10 + 10 + 10 + 10 + 10 + 0", "3", "- x "
    );
    for (file, out) in [
        ("          2\n  ⎛ 2    ⎞ \n3⋅⎝x  + 1⎠ \n", "3x^4 + 6x^2 + 3\n"),
        ("        2\n/ 2    \\ \n\\x  + 1/ \n", "x^4 + 2x^2 + 1\n"),
        ("       2\n/x    \\ \n|- + 1| \n\\2    / \n", "x^2/4 + x + 1\n"),
        (" 2    \nx  + 1\n------\n  3   \n", "x^2/3 + 1/3\n"),
        ("-x \n---\n 2 \n", "-x/2\n"),
        ("   2\nx_1  + x_1\n", "x_1^2 + x_1\n"),
        (" 2   x\nx  + -\n     2\n", "x^2 + x/2\n"),
        (&wrapped, "-x^3 + x^2 + 2x + 100\n"),
    ] {
        assert_eq!(expand(file, ""), (out.to_owned(), String::new()), "{file}");
    }
}

#[test]
fn a_first_line_that_may_be_an_input_is_one() {
    assert_eq!(expand("ix\nx\n", "--over QQ(i)").0, expand("i*x\nx\n", "--over QQ(i)").0);
    assert_eq!(expand("(a) x\n", "--over 'QQ(sqrt(2))'").0, expand("a*x\n", "--over 'QQ(sqrt(2))'").0);
    for first in ["sqrt(x)", "sin(x)", "xz", "nan"] {
        assert_eq!(run_with("expand", format!("{first}\nx\n").as_bytes()).status, 2, "{first}");
    }
    assert_eq!(run_with("euclid", b"12\t,\t18\n").out, run_with("euclid", b"12, 18\n").out);
}

#[test]
fn several_candidates_ask_for_the_column() {
    for file in ["f,g\nx+1,x+2\n", "x+1\tx+2\n", "12\t13\n15\t17\n"] {
        let (out, said) = expand(file, "");
        assert!(out.is_empty() && said.contains("--column"), "{file}\n{said}");
    }
    assert_eq!(expand("f,g\nx+1,x+2\n", "--column G").0, "x + 2\n");
    assert_eq!(expand("12\t13\n15\t17\n", "--column 1").0, "12\n15\n");
    assert_eq!(expand("n\n12\n", "--column n").0, "12\n");
    assert!(expand("f,g\nx+1,x+2\n", "--column h").1.contains("f, g"));
    assert!(expand("id,f\n1,x\n2,0,5x\n", "").1.contains("more cells"));
    assert!(expand("1,000\n2,000\n", "").1.contains("nothing between its digits"));
}

#[test]
fn pairs_come_in_two_columns() {
    let expected = run_with("euclid --file -", b"12, 18\n8, 6\n").out;
    for (file, flags) in [
        ("a,b\n12,18\n8,6\n", ""),
        ("12\t18\n8\t6\n", ""),
        ("\"12\";\"18\"\n\"8\";\"6\"\n", ""),
        ("1,12,18\n2,8,6\n", ""),
        ("b,c,a\n18,0,12\n6,0,8\n", "--column a,b"),
    ] {
        assert_eq!(run_with(&format!("euclid --file - {flags}"), file.as_bytes()).out, expected, "{file}");
    }
}

#[test]
fn its_own_csv_is_read_with_the_domain_and_the_weight() {
    for (command, rest) in [
        ("two-squares", "'-x^2-3' --over 'GF(7)' --weight 3"),
        ("check", "'a*x' --over 'GF(27)'"),
        ("euclid", "-x^2 -x-1"),
        ("two-squares", "9 --proper"),
        ("eval", "[1,2,3]"),
        ("four-squares", "-19 --form x^2-3y^2"),
        ("cyclotomic", "12"),
    ] {
        let csv = run(&format!("{command} {rest} --format csv")).out;
        assert!(!csv.contains(",-x") && !csv.contains(",\"-"), "{csv}");
        let again = run_with(&format!("{command} --format json"), csv.as_bytes());
        assert_eq!(again.out, run(&format!("{command} {rest} --format json")).out, "{csv}{}", again.err);
    }
}

#[test]
fn piped_input_needs_no_operand() {
    assert_eq!([b"5\n", b"3\n"].map(|input| run_with("", input).status), [0, 1]);
    assert_eq!(run_with("factor", b"4\n6\n").out, "4 = 2^2\n6 = 2*3\n");
    assert_eq!(run("factor").status, 2);
}

#[test]
fn saved_results_may_be_pretty_or_in_an_array() {
    let records = serde_json::Value::from(run("cyclotomic 4..12 --steps --format json").records());
    let one_by_one: String = records.as_array().unwrap().iter().map(|record| format!("{record:#}\n")).collect();
    for text in [records.to_string(), format!("{records:#}"), one_by_one] {
        let done = run_with("verify", text.as_bytes());
        assert_eq!((done.status, done.out.matches("verified").count()), (0, 3), "{text}");
    }
    let after_a_cut = run_with("verify", format!("{{\"command\":\"exp\n{}\n", records[0]).as_bytes());
    assert!(after_a_cut.status == 2 && after_a_cut.out.contains("line 2: verified"));
}
