//! Cyclotomic tables and censuses, as aligned text and as LaTeX documents.

use super::pen::Pen;
use super::{prose, steps};
use crate::record::{Record, Reply, text};
use crate::request::Task;

const LATEX_PREAMBLE: &str = "\\documentclass{article}
\\usepackage[margin=2cm]{geometry}
\\usepackage{array,longtable}
\\setlength{\\extrarowheight}{3pt}
\\begin{document}
";
const WIDE_COLUMN: &str = ">{\\raggedright\\arraybackslash}p{0.75\\textwidth}";
pub const LATEX_FOOTER: &str = "\\end{longtable}\n\\end{document}\n";

/// LaTeX breaks a cell into lines but never across pages, so a cell gets about this many bytes at most.
const CELL_BYTES: usize = 900;
/// The digits after which a long number may break.
const DIGIT_GROUP: usize = 10;

fn width(end: u64, heading: &str) -> usize {
    end.to_string().len().max(heading.len())
}

pub fn header(pen: Pen, task: &Task, end: u64) -> String {
    let latex = |columns: &str, headings: &str| {
        format!("{LATEX_PREAMBLE}\\begin{{longtable}}{{{columns}{WIDE_COLUMN}}}\n{headings} \\\\ \\hline \\endhead\n")
    };
    let (order, degree) = (width(end, "N"), width(end, "degree"));
    match (task, pen.is_latex()) {
        (Task::Cyclotomic, true) => latex("rl", "$N$ & & $\\Phi_N = x^2 + y^2$"),
        (Task::Cyclotomic, false) => {
            format!("{:>order$}  {:>degree$}  h(Phi)    h(x)    h(y)  Phi = x^2 + y^2\n", "N", "degree")
        }
        (_, true) => latex("r", "degree & count"),
        (_, false) => format!("{:>degree$}  count\n", "degree"),
    }
}

pub fn row(pen: Pen, task: &Task, record: &Record, end: u64) -> String {
    let shown = |number: Option<u64>| number.map_or("-".to_owned(), |number| number.to_string());
    let (order, degree) = (shown(record.order), shown(record.degree.map(|degree| degree as u64)));
    let unknown = || format!("unknown: {}", text(&record.reason));
    let (order_width, degree_width) = (width(end, "N"), width(end, "degree"));
    match (task, pen.is_latex()) {
        (Task::Cyclotomic, true) => latex_cyclotomic(pen, &order, record),
        (Task::Cyclotomic, false) => {
            let [phi, x, y] =
                [&record.phi_height, &record.x_height, &record.y_height].map(|height| height.as_deref().unwrap_or("-"));
            let result = match (record.answer, prose::represented(pen, record)) {
                (Some(Reply::Yes), Some(right)) => format!("{} = {right}{}", text(&record.phi), pen.over(record)),
                (Some(Reply::No), _) => {
                    format!("{} is none{}: {}", text(&record.phi), pen.over(record), text(&record.reason))
                }
                _ => unknown(),
            };
            let working: String = steps::lines(pen, record).iter().map(|line| format!("{line}\n")).collect();
            format!("{working}{order:>order_width$}  {degree:>degree_width$}  {phi:>6}  {x:>6}  {y:>6}  {result}\n")
        }
        (_, true) => {
            let digits: Vec<_> =
                text(&record.count).as_bytes().chunks(DIGIT_GROUP).map(String::from_utf8_lossy).collect();
            let cells = digits.chunks(CELL_BYTES / DIGIT_GROUP).map(|cell| cell.join("\\allowbreak{}"));
            latex_rows(&format!("{degree} &"), "&", cells.chain(record.answer.map(|_| unknown())))
        }
        (_, false) => format!("{degree:>degree_width$}  {}\n", record.count.clone().unwrap_or_else(unknown)),
    }
}

/// The cells one under another, with `first` in front of the first and `later` in front of the rest.
fn latex_rows(first: &str, later: &str, cells: impl Iterator<Item = String>) -> String {
    cells.enumerate().map(|(index, cell)| format!("{} {cell} \\\\\n", if index == 0 { first } else { later })).collect()
}

fn latex_cyclotomic(pen: Pen, order: &str, record: &Record) -> String {
    let formula = |label: String, formula: &Option<String>| {
        latex_rows(&label, "& &", formula.iter().flat_map(|formula| cells(formula)).map(|cell| pen.math(cell)))
    };
    let mut rows = formula(format!("{order} & ${}$ &", pen.phi(record.order.unwrap_or(0))), &record.phi);
    if record.answer == Some(Reply::Yes) {
        rows += &(formula("& $x$ &".to_owned(), &record.x) + &formula("& $y$ &".to_owned(), &record.y));
    }
    let palindrome = record.steps.as_ref().and_then(|steps| steps.palindrome.as_deref());
    rows += &formula("& $=$ &".to_owned(), &palindrome.map(|quotients| pen.list(quotients)));
    let note = match record.answer {
        Some(Reply::Yes) => prose::modulus_note(pen, record),
        Some(Reply::No) => Some(format!("is none{}: {}", pen.over(record), text(&record.reason))),
        Some(Reply::Unknown) => Some(format!("unknown: {}", text(&record.reason))),
        None => Some(format!("line {}: bad input", record.line.unwrap_or(0))),
    };
    rows + &latex_rows("& &", "", note.into_iter()) + "\\hline\n"
}

/// A formula cut before a sign or after a comma, into pieces that fit a page.
fn cells(mut formula: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_break = |window: &[u8]| matches!(window, b" + " | b" - " | b",\\a");
        let cut = formula.as_bytes().windows(3).skip(CELL_BYTES).position(is_break).map(|place| CELL_BYTES + place + 1);
        let (cell, rest) = formula.split_at(cut.unwrap_or(formula.len()));
        formula = rest;
        (!cell.is_empty()).then_some(cell)
    })
}
