//! The working, as a textbook would lay it out.

use super::{Pen, reason};
use crate::query::Element;
use crate::query::report::record::{Division, FactorRow, Link, Record, Reply, Rule, Steps};

pub fn lines(pen: Pen, record: &Record) -> Vec<String> {
    let Some(steps) = &record.steps else { return Vec::new() };
    let mut lines = steps.factors.as_deref().map(|rows| factor_table(pen, record, rows)).unwrap_or_default();
    if let Some(common) = &steps.common {
        let common = &pen.show(common);
        lines.push(format!(
            "Take out {}, and multiply x and y by {} at the end.",
            pen.math(pen.power(common, 2)),
            pen.math(common)
        ));
    }
    if let (Some(m), Some(z)) = (&steps.modulus, &steps.root) {
        let (m, z) = (pen.show(m), pen.show(z));
        let multiple = pen.plus(&pen.power("z", 2), &pen.weight(record));
        let [m, multiple, z] = [format!("m = {m}"), multiple, format!("z = {z}")].map(|formula| pen.math(formula));
        let method = if steps.continued_fraction.is_some() { "" } else { " Euclid's algorithm gives" };
        lines.push(format!("{m} divides {multiple} for {z}.{method}"));
    }
    lines.extend(steps.continued_fraction.iter().flat_map(|rows| continued_fraction(pen, record, rows)));
    lines.extend(steps.divisions.iter().flatten().map(|line| format!("  {}", pen.math(division(pen, line)))));
    if steps.palindrome.is_some() {
        let (unit, whole) = (pen.key(&steps.unit), pen.list(&pen.show_all(&steps.palindrome)));
        if unit == "1" {
            lines.push(format!("The last remainder is {}, and the quotients are a palindrome:", pen.math("u = 1")));
            lines.push(format!("  {}", pen.math(format!("m = {whole}"))));
        } else {
            lines.push(format!(
                "The last remainder is {}. Scaled in turn by 1/u and u, the quotients are a palindrome:",
                pen.math(format!("u = {unit}"))
            ));
            lines.push(format!("  {}", pen.math(format!("m/u = {whole}"))));
        }
        lines.extend(steps.halves.iter().map(|[x, y]| {
            format!("Cut in the middle, that is {}.", pen.math(pen.squares(&pen.show(x), &pen.show(y), "1")))
        }));
        let is_absorbed = unit != "1" && record.answer == Some(Reply::Yes);
        lines.push(if is_absorbed { "The product formula absorbs u:" } else { "Hence" }.to_owned());
    } else if let Some(rule @ (Rule::Isotropic | Rule::CharacteristicTwo)) =
        record.criterion.filter(|_| record.x.is_some())
    {
        lines.push(format!("There is no palindrome here: {}. Hence", reason::criterion(pen, record, rule)));
    }
    lines.extend(descent(pen, record, steps));
    lines
}

fn division(pen: Pen, line: &Division) -> String {
    let [dividend, divisor, quotient, remainder] =
        [&line.dividend, &line.divisor, &line.quotient, &line.remainder].map(|part| pen.show(part));
    let product = pen.times(&quotient, &divisor);
    format!("{dividend} = {}", if remainder == "0" { product } else { pen.plus(&product, &remainder) })
}

fn continued_fraction(pen: Pen, record: &Record, rows: &[[Element; 3]]) -> Vec<String> {
    let over = |above: &str, below: &str| {
        pen.math(if pen.is_latex() {
            format!("({above} + \\sqrt{{D}})/{below}")
        } else {
            format!("({above} + sqrt(D))/{below}")
        })
    };
    let [d, a, q, z, m] = ["D", "a", "Q", "z", "m"].map(|letter| pen.math(letter));
    let mut lines = vec![format!(
        "With {d} = {}, the continued fraction of {} has these complete quotients {} and floors {a}:",
        pen.minus_weight(record),
        over("z", "m"),
        over("P", "Q")
    )];
    lines.extend(rows.iter().map(|row| {
        let [p, q, a] = row.each_ref().map(|part| pen.show(part));
        format!("  {}", pen.math(format!("P = {p}, Q = {q}, a = {a}")))
    }));
    lines.push(format!("The next {q} is a unit, so the continuants of the floors, started from {z} and {m}, give"));
    lines
}

fn factor_table(pen: Pen, record: &Record, rows: &[FactorRow]) -> Vec<String> {
    let is_only_local = matches!(record.criterion, Some(Rule::PrincipalClass | Rule::Divisors));
    let cells = |row: &FactorRow| {
        let verdict = match (row.represented, row.passes) {
            (true, _) if is_only_local => "passes: represented locally",
            (true, _) => "passes: represented",
            (false, true) => "passes: even multiplicity",
            (false, false) => "fails: odd multiplicity, not represented",
        };
        [row.degree.to_string(), row.multiplicity.to_string(), pen.show(&row.count), verdict.to_owned()]
    };
    let table =
        [["degree", "multiplicity", "factors", "verdict"].map(str::to_owned)].into_iter().chain(rows.iter().map(cells));
    if pen.is_latex() {
        // A formula, since a browser and a notebook typeset nothing else.
        let line = |row: [String; 4]| row.map(|cell| format!("\\text{{{cell}}}")).join(" & ");
        let body = table.map(line).collect::<Vec<_>>().join(" \\\\ ");
        return vec![pen.math(format!("\\begin{{array}}{{rrrl}} {body} \\end{{array}}"))];
    }
    table
        .map(|[degree, multiplicity, count, verdict]| format!("{degree:>6}  {multiplicity:>12}  {count:>7}  {verdict}"))
        .collect()
}

fn descent(pen: Pen, record: &Record, steps: &Steps) -> Vec<String> {
    let (Some(chain), Some(halves)) = (&steps.chain, &steps.halves) else {
        return Vec::new();
    };
    let link = |link: &Link| {
        let Link { modulus, next, root, quotient, remainder } = link;
        let reduction = Division {
            dividend: root.clone(),
            divisor: next.clone(),
            quotient: quotient.clone(),
            remainder: remainder.clone(),
        };
        format!(
            "  {}, and {}",
            pen.math(format!("{} = N({}) + 1", pen.times(&pen.show(modulus), &pen.show(next)), pen.show(root))),
            pen.math(division(pen, &reduction))
        )
    };
    let ([x, y], value) = (halves.each_ref().map(|half| pen.show(half)), pen.key(&steps.value));
    let mut lines = vec![format!("The descent, where {} is z times its conjugate:", pen.math("N(z)"))];
    lines.extend(chain.iter().map(link));
    lines.push("With every second quotient conjugated, the quasi-palindromic continuant is".to_owned());
    lines.push(format!(
        "  {}",
        pen.math(format!("{value} = {} = N({x}) + N({y})", pen.list(&pen.show_all(&steps.continuant))))
    ));
    let is_direct = value == pen.key(&record.input);
    lines.push(
        if is_direct { "Hence" } else { "The product formula restores the sign and the factors that were taken out:" }
            .to_owned(),
    );
    lines
}
