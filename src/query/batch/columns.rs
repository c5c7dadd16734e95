//! Which columns of a table hold the inputs.

use super::cells::Content;
use crate::Warning;
use crate::query::Refusal;
use crate::query::commands::signature::{Operands, Signature};
use crate::query::question::refusal::Outcome;

/// Headings that settle the matter, the first before the others. The product's own CSV has these.
const INPUT_HEADINGS: [&str; 10] =
    ["input", "operands", "phi", "polynomial", "polynomials", "poly", "expression", "formula", "claim", "inequality"];
const NUMBER_HEADINGS: [&str; 2] = ["order", "degree"];
const LABEL_HEADINGS: [&str; 13] =
    ["", "#", "№", "id", "no", "nr", "index", "idx", "row", "line", "item", "label", "name"];
/// Headings of columns that give each row a setting of its own.
const SETTINGS: [(&str, &str); 9] = [
    ("over", "over"),
    ("domain", "over"),
    ("field", "over"),
    ("weight", "weight"),
    ("form", "form"),
    ("on", "on"),
    ("interval", "on"),
    ("strict", "strict"),
    ("proper", "proper"),
];
/// Headings of columns that may say where each row is meant, in a way that is not read.
const DOMAIN_HEADINGS: [&str; 5] = ["mod", "modulus", "prime", "characteristic", "ring"];

pub struct Columns {
    /// One for each operand, or one that holds both.
    pub operands: Vec<usize>,
    pub settings: Vec<(&'static str, usize)>,
}

/// The headings, if there are any, and the first rows.
pub struct Sample<'a> {
    pub headings: &'a [String],
    pub rows: &'a [Vec<String>],
}

fn simplified(heading: &str) -> String {
    heading.trim_matches(|c: char| c.is_whitespace() || "*:.$".contains(c)).to_lowercase()
}

impl Sample<'_> {
    fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0).max(self.headings.len())
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.get(column)).map(String::as_str).filter(|cell| !cell.is_empty())
    }

    fn with_heading(&self, name: &str) -> Option<usize> {
        let exact = self.headings.iter().position(|heading| heading == name);
        exact.or_else(|| self.headings.iter().position(|heading| simplified(heading) == simplified(name)))
    }

    fn name(&self, column: usize) -> String {
        self.headings
            .get(column)
            .filter(|heading| !heading.is_empty())
            .map_or_else(|| (column + 1).to_string(), |heading| heading.escape_debug().to_string())
    }

    fn names(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().take(20).map(|column| self.name(column)).collect::<Vec<_>>().join(", ")
    }

    pub fn choose(&self, signature: &Signature, asked: Option<&str>, warnings: &mut Vec<Warning>) -> Outcome<Columns> {
        let is_taken = |option: &str| option == "over" || signature.option(option).is_some();
        let settings = SETTINGS.iter().filter(|(_, option)| is_taken(option));
        let mut settings: Vec<_> =
            settings.filter_map(|&(heading, option)| Some((option, self.with_heading(heading)?))).collect();
        let own: &[&str] =
            if let Operands::Number(_) = signature.operands { &NUMBER_HEADINGS } else { &INPUT_HEADINGS };
        let is_pair = matches!(signature.operands, Operands::Two);
        let by_heading =
            own.iter().filter(|&&name| is_pair == (name == "operands")).find_map(|name| self.with_heading(name));
        let operands = match (asked, by_heading) {
            (Some(asked), _) => self.asked_for(asked)?,
            (None, Some(column)) => vec![column],
            (None, None) => self.by_content(signature, &settings, warnings)?,
        };
        settings.retain(|(_, column)| !operands.contains(column));
        let columns = Columns { operands, settings };
        if warnings.iter().all(|warning| warning.topic != "column") {
            warnings.extend(self.doubt(&columns).map(|message| Warning::new("column", message)));
        }
        Ok(columns)
    }

    /// What may have been misread, now that the columns are chosen.
    fn doubt(&self, Columns { operands, settings }: &Columns) -> Option<String> {
        let is_read = |column: &usize| operands.contains(column) || settings.iter().any(|(_, taken)| taken == column);
        let names_domain = |&column: &usize| {
            DOMAIN_HEADINGS.iter().any(|heading| self.with_heading(heading) == Some(column))
                || self
                    .cells(column)
                    .take(1)
                    .any(|cell| cell.len() < 80 && ["GF(", "QQ", "ZZ"].iter().any(|name| cell.starts_with(name)))
        };
        if let Some(column) = (0..self.width()).filter(|column| !is_read(column)).find(names_domain) {
            return Some(format!(
                "column {} is not read; for domains such as GF(5), head it `over`",
                self.name(column)
            ));
        }
        let first = self.cells(operands[0]).next()?;
        match self.headings.get(operands[0]) {
            Some(heading) if Content::of(heading) == Content::Name && first.contains(heading.as_str()) => {
                Some(format!("`{heading}` is read as a heading, and not as an input"))
            }
            None if operands[0] > 0 && self.rows.len() == 1 && (first.starts_with('+') || first.starts_with("- ")) => {
                Some("the number before the tab is read as a label, and not as a term".to_owned())
            }
            _ => None,
        }
    }

    fn asked_for(&self, asked: &str) -> Outcome<Vec<usize>> {
        let find = |name: &str| {
            let by_number =
                || name.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < self.width());
            self.with_heading(name).or_else(by_number)
        };
        let columns = find(asked).map(|column| vec![column]).or_else(|| asked.split(',').map(find).collect());
        columns.ok_or_else(|| {
            Refusal::new(format!("there is no column `{asked}`"))
                .with_help(format!("the columns are {}", self.names(0..self.width())))
        })
    }

    /// Whether the column counts the rows.
    fn is_counter(&self, column: usize) -> bool {
        let numbers: Option<Vec<u64>> =
            self.cells(column).map(|cell| cell.trim_end_matches(['.', ')']).parse().ok()).collect();
        numbers.is_some_and(|numbers| {
            numbers.len() > 1 && numbers[0] <= 1 && numbers.iter().zip(numbers[0]..).all(|(&n, k)| n == k)
        })
    }

    /// Labels and words are set aside, and then numbers if there are formulas.
    fn by_content(
        &self,
        signature: &Signature,
        settings: &[(&str, usize)],
        warnings: &mut Vec<Warning>,
    ) -> Outcome<Vec<usize>> {
        let count =
            |column: usize, content: Content| self.cells(column).filter(|cell| Content::of(cell) == content).count();
        let is_label = |column: usize| {
            self.headings.get(column).is_some_and(|heading| LABEL_HEADINGS.contains(&simplified(heading).as_str()))
        };
        let is_mathematics = |column: usize| 2 * count(column, Content::Words) < self.cells(column).count();
        let mut candidates: Vec<usize> = (0..self.width())
            .filter(|&column| {
                is_mathematics(column) && !is_label(column) && settings.iter().all(|(_, taken)| *taken != column)
            })
            .collect();

        let wanted = if let Operands::Two = signature.operands { 2 } else { 1 };
        if candidates.len() > wanted && self.is_counter(candidates[0]) {
            candidates.remove(0);
        }
        let takes_polynomials =
            matches!(signature.operands, Operands::One | Operands::Two | Operands::Claim | Operands::Condition);
        let is_of_the_kind = |&column: &usize| match takes_polynomials {
            true => count(column, Content::Formula) > 0,
            false => count(column, Content::Number) > 0,
        };
        let (fitting, others): (Vec<usize>, Vec<usize>) = candidates.iter().copied().partition(is_of_the_kind);
        if candidates.len() > wanted && fitting.len() == wanted {
            // A number in front of a formula is its label. Any other might have been meant.
            if others != [0] || !self.headings.is_empty() {
                let message = format!(
                    "only column {} is read, and not {}; --column chooses",
                    self.names(fitting.clone()),
                    self.names(others)
                );
                warnings.push(Warning::new("column", message));
            }
            return Ok(fitting);
        }
        if candidates.len() == wanted {
            return Ok(candidates);
        }
        let (message, shown) = match candidates.len() > wanted {
            true => ("several columns of this table could be the input", candidates),
            false => ("it is not clear which columns of this table are the input", (0..self.width()).collect()),
        };
        let example = if wanted == 2 { "two, as in --column 1,2" } else { "one with --column" };
        Err(Refusal::new(format!("{message}: {}", self.names(shown))).with_help(format!("choose {example}")))
    }
}
