//! Each result as a mathematician would write it.

use continuant::Form;

use super::pen::{Pen, has_conjugation};
use super::steps;
use crate::record::{Record, Reply, Verdict, text};
use crate::request::Task;

pub fn lines(pen: Pen, task: &Task, record: &Record) -> Vec<String> {
    let line = record.line.map(|line| format!("line {line}: ")).unwrap_or_default();
    if let Some(error) = &record.error {
        // The message may quote the input, which has no place in a LaTeX file.
        return vec![format!("{line}error: {}", if pen.is_latex() { "bad input" } else { error })];
    }
    if record.answer == Some(Reply::Unknown) && record.input.is_none() && record.phi.is_none() {
        return vec![format!("{line}unknown: {}", text(&record.reason))];
    }
    let (input, operands) = (text(&record.input), record.operands.as_deref().unwrap_or_default());
    let mut lines = steps::lines(pen, record);
    match task {
        Task::TwoSquares | Task::Check => lines.extend(two_squares(pen, record, input)),
        Task::Cyclotomic => {
            lines.extend(two_squares(
                pen,
                record,
                &format!("{} = {}", pen.phi(record.order.unwrap_or(0)), text(&record.phi)),
            ));
            let heights: Vec<_> =
                [&record.phi_height, &record.x_height, &record.y_height].into_iter().flatten().cloned().collect();
            let label = [", height ", ", heights of Phi, x and y: "][usize::from(heights.len() > 1)];
            lines.push(format!(
                "degree {}{}{}",
                record.degree.unwrap_or(0),
                if heights.is_empty() { "" } else { label },
                heights.join(", ")
            ));
        }
        Task::Root | Task::Euclid => lines.extend(divisions(pen, record, operands)),
        Task::Lift => {
            let lifted = pen.squares(text(&record.x), text(&record.y), None);
            lines.push(pen.math(format!("{} = {lifted}", pen.squares(&operands[0], &operands[1], None))));
        }
        Task::Eval => lines.push(pen.math(format!("{} = {}", pen.list(operands), text(&record.value)))),
        Task::Factor => lines.push(pen.math(format!("{input} = {}", factorisation(pen, record)))),
        Task::Expand | Task::Census(_) => lines.push(pen.math(input)),
        Task::ThreeSquares => lines.push(several_squares(pen, record, "a sum of three squares", Form::Squares)),
        Task::FourSquares(form) => {
            lines.push(several_squares(
                pen,
                record,
                if *form == Form::Squares { "a sum of four squares" } else { "a value of this form" },
                *form,
            ));
            lines.extend(record.count.iter().map(|count| format!("solutions in integers: {count}")));
        }
        Task::Verify => lines.push(verdict(record, &line)),
    }
    lines.extend(modulus_note(pen, record).filter(|_| !lines.iter().any(|line| line.contains(" over "))));
    lines
}

/// The generator of an extension means nothing without its modulus.
pub fn modulus_note(pen: Pen, record: &Record) -> Option<String> {
    text(&record.over).contains("]/(").then(|| pen.over(record).trim_start().to_owned())
}

/// The right-hand side of the identity, with the unit where that is not 1.
pub fn represented(pen: Pen, record: &Record) -> Option<String> {
    let sum = pen.squares(record.x.as_ref()?, record.y.as_ref()?, record.weight.as_deref());
    Some(match text(&record.unit) {
        "1" => sum,
        unit => pen.scaled(unit, vec![format!("({sum})")]),
    })
}

fn two_squares(pen: Pen, record: &Record, input: &str) -> Vec<String> {
    let identity = |right: String| pen.math(format!("{input} = {right}"));
    if let Some(all) = &record.all {
        let heading = format!("{} {}:", all.len(), if all.len() == 1 { "class" } else { "classes" });
        return [heading]
            .into_iter()
            .chain(all.iter().map(|[x, y]| identity(pen.squares(x, y, record.weight.as_deref()))))
            .collect();
    }
    let right = represented(pen, record);
    if record.answer == Some(Reply::Yes) && right.is_some() {
        return right.into_iter().map(identity).collect();
    }
    let coprime = record.proper.is_some();
    let [x, y] = if input.contains(['x', 'y']) { ["A", "B"] } else { ["x", "y"] };
    let what = match &record.weight {
        Some(weight) => format!(
            "of the form {}{}",
            pen.math(pen.squares(x, y, Some(weight))),
            if coprime { " with coprime squares" } else { "" }
        ),
        None => format!("a sum of two {}squares", if coprime { "coprime " } else { "" }),
    };
    let lead_in = if text(&record.unit) == "1" { "Over QQ it is" } else { "Up to a unit it is one:" };
    let near_miss = right.map(|right| format!(" {lead_in} {}.", pen.math(right))).unwrap_or_default();
    vec![sentence(pen, record, input, &(what + &pen.over(record))) + &near_miss]
}

fn sentence(pen: Pen, record: &Record, input: &str, what: &str) -> String {
    let (input, reason) = (pen.math(input), text(&record.reason));
    match record.answer {
        Some(Reply::Yes) => format!("{input} is {what}: {reason}."),
        Some(Reply::No) => format!("{input} is not {what}: {reason}."),
        _ => format!("It is unknown whether {input} is {what}: {reason}."),
    }
}

fn divisions(pen: Pen, record: &Record, operands: &[String]) -> Vec<String> {
    let mut lines = vec![format!("quotients: {}", pen.math(pen.list(record.quotients.as_deref().unwrap_or_default())))];
    if let (Some(gcd), Some([s, t])) = (&record.gcd, &record.bezout) {
        lines.push(format!(
            "gcd: {}",
            pen.math(format!("{gcd} = {} + {}", pen.times(s, &operands[0]), pen.times(t, &operands[1])))
        ));
    } else {
        let norm = |z: &str| pen.norm(z, has_conjugation(record));
        let (m, z) = (text(&record.m), text(&record.z));
        lines.push(pen.math(format!("m = {} + {} = {m}", norm(&operands[0]), norm(&operands[1]))));
        lines.push(pen.math(format!("z = {z}")));
        lines.push(pen.math(format!("{} + 1 = {}", norm(z), pen.times(m, text(&record.cofactor)))));
    }
    lines
}

fn factorisation(pen: Pen, record: &Record) -> String {
    let power = |(factor, multiplicity): &(String, u64)| {
        if *multiplicity == 1 { pen.factor(factor) } else { pen.power(factor, *multiplicity) }
    };
    let factors: Vec<_> = record.factors.iter().flatten().map(power).collect();
    if factors.is_empty() { text(&record.unit).to_owned() } else { pen.scaled(text(&record.unit), factors) }
}

fn several_squares(pen: Pen, record: &Record, what: &str, form: Form) -> String {
    let Some(values) = &record.values else { return sentence(pen, record, text(&record.input), what) };
    let [_, cross, last] = form.coefficients();
    let half = |pair: &[String]| {
        let mut sum = pen.power(&pair[0], 2);
        if let [x, y] = pair {
            let scaled = |c: i32, term: String| match c {
                0 => String::new(),
                1 | -1 => format!(" {} {term}", if c < 0 { '-' } else { '+' }),
                _ => format!(" {} {}", if c < 0 { '-' } else { '+' }, pen.join_factors(&[c.abs().to_string(), term])),
            };
            sum += &(scaled(cross, pen.times(x, y)) + &scaled(last, pen.power(y, 2)));
        }
        sum
    };
    pen.math(format!("{} = {}", text(&record.input), values.chunks(2).map(half).collect::<Vec<_>>().join(" + ")))
}

fn verdict(record: &Record, line: &str) -> String {
    let word = match record.verdict {
        Some(Verdict::Verified) => "verified",
        Some(Verdict::Recomputed) => "recomputed only",
        Some(Verdict::False) => "FALSE",
        _ => "skipped",
    };
    format!("{line}{word}: {}", text(&record.reason))
}
