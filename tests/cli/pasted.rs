//! What other systems print, the warnings that it gets, and the way back to them.

use crate::{run, run_with};

#[test]
fn another_systems_field_gets_its_modulus() {
    for (line, over, input) in [
        ("z9 --over 'GF(7^9)'", "GF(7)[z9]/(z9^9+6*z9^4+z9^3+6*z9+4)", "z9"),
        ("x+z --over 'GF(4099^2)'", "GF(4099)[z]/(z^2+4095*z+2)", "x + z"),
        ("a --over 'GF(4099^2)'", "GF(4099)[a]/(a^2+1)", "a"),
        ("'Z(2^2)*x+Z(2^4)+Z(2)^0'", "GF(2)[z4]/(z4^4+z4+1)", "(z4^2 + z4)*x + (z4 + 1)"),
        ("'Poly(x^2 + (α + 1)x + 2α, GF(3^2))'", "GF(3)[alpha]/(alpha^2+2*alpha+2)", "x^2 + (alpha + 1)*x + 2*alpha"),
    ] {
        let done = run(&format!("expand {line} --format json"));
        assert_eq!([&done.records()[0]["over"], &done.records()[0]["input"]], [over, input], "{line}");
        assert!(done.err.contains(over), "{line}: {}", done.err);
    }
    let too_hard = run("expand z40 --over 'GF(13^40)'");
    assert!(too_hard.status == 2 && too_hard.err.contains("give the modulus"), "{}", too_hard.err);
}

#[test]
fn square_roots_have_their_usual_signs() {
    for (over, zero) in [
        ("QQ(sqrt(2), sqrt(3))", "sqrt(2) + sqrt(3) - a"),
        ("QQ(sqrt(2), sqrt(3))", "sqrt(2)*3^(1/2) - sqrt(6)"),
        ("QQ(i, sqrt(2))", "%i + sqrt(2) - a + I - i"),
        ("CyclotomicField(5)", "zeta5 + zeta5^4 - (sqrt(5) - 1)/2"),
        ("CyclotomicField(8)", "zeta8 - (1 + I)/sqrt(2)"),
        ("NumberField(x^4-2)", "a^2 - sqrt(2)"),
    ] {
        assert_eq!(run(&format!("expand '{zero}' --over '{over}'")).out.lines().next(), Some("0"), "{zero}");
    }
}

#[test]
fn a_fair_reading_is_kept_and_gets_a_warning() {
    for (line, out, warning) in [
        ("1.23457E+15", "1234570000000000", "rounded"),
        ("0.11111111x", "11111111x/100000000", "write 1/9"),
        ("0.667", "667/1000", "write 2/3"),
        ("1.4142135", "2828427/2000000", "rounded"),
        ("'0.25x + 1.5e-3 + 0.33 + 0.0009765625 + 2.0'", "x/4 + 298557/128000", ""),
        ("E+1", "E + 1", "variable"),
        ("total", "total", "word"),
        ("'2. x'", "2x", "item"),
        ("'1  -2'", "-1", "FLINT"),
        ("x^9+4x --over 9", "x^9 + x", "galois"),
        ("x^9+2x --over 9", "x^9 + 2x", ""),
        ("'a*x' --over 'GF(3)[a]/(a^2+1)'", "a*x", ""),
        ("%i --over 5", "2", "sign"),
    ] {
        let done = run(&format!("expand {line}"));
        assert_eq!(done.out.lines().next(), Some(out), "{line}");
        assert!(done.err.contains(warning) && done.err.is_empty() == warning.is_empty(), "{line}: {}", done.err);
    }
}

#[test]
fn a_message_points_the_right_way() {
    for (line, words) in [
        ("expand '1 000'", "nothing between its digits"),
        ("expand 1,x^2+1", "--file"),
        ("expand 1,5", "point"),
        ("expand '[1, 0, 2]'", "Polrev"),
        ("x^2 + 1", "quotes"),
        ("factor polynomials.txt", "--file polynomials.txt"),
        ("x --over bn254", "bn254-fq or bn254-fr"),
        ("x --over 'CyclotomicFeild(5)'", "CyclotomicField(5)?"),
        ("x --over RR", "QQ"),
    ] {
        let done = run(line);
        assert!(done.status == 2 && done.err.contains(words), "{line}: {}", done.err);
    }
}

#[test]
fn code_has_every_product_written() {
    for (line, code) in [
        ("x^2+x+1 --weight 3 --over QQ", "x^2 + x + 1 == (x + 1/2)^2 + 3*(1/2)^2\n"),
        ("factor 2x^3-2x", "2*x^3 - 2*x == 2*x*(x + 1)*(x - 1)\n"),
        ("cyclotomic 12", "X^4 - X^2 + 1 == (X^2 - 1)^2 + X^2\n"),
        ("euclid 2x^2-2 2x+2", "[x - 1]\n2*x + 2 == 0*(2*x^2 - 2) + 1*(2*x + 2)\nx + 1\n"),
    ] {
        assert_eq!(run(&format!("{line} --format code")).out, code);
    }
}

#[test]
fn a_saved_result_may_be_in_a_variable_that_is_refused_when_typed() {
    let saved = r#"{"command":"two-squares","over":"ZZ","input":"pi^2 + 1","answer":"yes","x":"pi","y":"1"}"#;
    assert_eq!(run_with("verify", saved.as_bytes()).status, 0);
}
