//! What the tables share: the frame of a LaTeX document, and rows that break over pages.

const LATEX_PREAMBLE: &str = "\\documentclass{article}
\\usepackage[margin=2cm]{geometry}
\\usepackage{array,longtable}
\\setlength{\\extrarowheight}{3pt}
\\begin{document}
";
const WIDE_COLUMN: &str = ">{\\raggedright\\arraybackslash}p{0.75\\textwidth}";
pub const LATEX_FOOTER: &str = "\\end{longtable}\n\\end{document}\n";

/// LaTeX breaks a cell into lines but never across pages, so a cell gets about this many bytes at most.
pub const CELL_BYTES: usize = 900;

/// The width of a column of numbers up to `last`.
pub fn width(last: u64, heading: &str) -> usize {
    last.to_string().len().max(heading.len())
}

/// A number, or a dash where the work was given up before it was known.
pub fn number_cell(number: Option<impl ToString>) -> String {
    number.map_or("-".to_owned(), |number| number.to_string())
}

/// The start of a document whose table has these narrow `columns` and then a wide one.
pub fn latex_header(columns: &str, headings: &str) -> String {
    format!("{LATEX_PREAMBLE}\\begin{{longtable}}{{{columns}{WIDE_COLUMN}}}\n{headings} \\\\ \\hline \\endhead\n")
}

/// The cells one under another, with `first` in front of the first and `later` in front of the rest.
pub fn latex_rows(first: &str, later: &str, cells: impl Iterator<Item = String>) -> String {
    cells.enumerate().map(|(index, cell)| format!("{} {cell} \\\\\n", if index == 0 { first } else { later })).collect()
}

/// A formula cut before a sign or after a comma, into pieces that fit a page.
pub fn cells(mut formula: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_break = |window: &[u8]| matches!(window, b" + " | b" - " | b",\\a");
        let cut = formula.as_bytes().windows(3).skip(CELL_BYTES).position(is_break).map(|place| CELL_BYTES + place + 1);
        let (cell, rest) = formula.split_at(cut.unwrap_or(formula.len()));
        formula = rest;
        (!cell.is_empty()).then_some(cell)
    })
}
