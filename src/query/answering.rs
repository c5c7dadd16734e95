//! The way from an input to its report.

use std::sync::{Mutex, OnceLock, PoisonError};

use super::claim::Claim;
use super::command::{Operands, Rows};
use super::input::Content;
use super::record::{FORMAT_VERSION, Record, Reply};
use super::refusal::Outcome;
use super::request::{Request, Stated};
use super::source::Source;
use super::{Input, Query, Refusal, Report, Table, forms};
use crate::{Budget, Error, Form};

impl Query {
    /// Answers for one input. If the budget runs out, the report is "unknown" and has as much as was found.
    ///
    /// # Errors
    /// Bad input.
    pub fn ask(&self, input: impl Into<Input>, budget: &Budget) -> Result<Report, Refusal> {
        self.answer(input.into(), budget, None)
    }

    /// The same for a caller that may stop waiting, since a long product cannot be interrupted. `on_draft` is given
    /// the report that stands if the time is up: once at the start, and again whenever that says more.
    ///
    /// # Errors
    /// Bad input.
    pub fn ask_with_drafts(
        &self,
        input: impl Into<Input>,
        budget: &Budget,
        on_draft: impl Fn(Report) + Sync,
    ) -> Result<Report, Refusal> {
        self.answer(input.into(), budget, Some(&on_draft))
    }

    /// The rows of `cyclotomic` or `census` for a range `A..B`, as inputs to ask about.
    ///
    /// # Errors
    /// Another command, a bad range or a bad domain.
    pub fn table(&self, range: &str, budget: &Budget) -> Result<Table, Refusal> {
        let signature = self.command.signature();
        let (Some(tabulation), Operands::Number(what)) = (self.command.tabulation(), signature.operands) else {
            return Err(Refusal::new(format!("{} does not take a range", signature.name)));
        };
        let range = Source::new(what, range).range(budget)?;
        let (blank, last) = (self.report(Record::default(), budget), *range.end());
        let over = Some(self.domains.base_for(&[], budget)?.name.clone());
        let mut request = self.request(budget, &|_| {});
        request.parse(&[])?;
        let rows = match tabulation.rows(&request, range) {
            Err(refusal) if refusal.is_unknown() => {
                Rows::Computed(vec![given_up(Record { over, ..Record::default() }, &refusal)].into_iter())
            }
            rows => rows?,
        };
        Ok(Table { rows, blank, last })
    }

    /// This query with the settings of a row, where it has none of its own.
    fn with_defaults(&self, settings: Vec<(&str, String)>) -> Outcome<Self> {
        settings.into_iter().try_fold(self.clone(), |query, (name, value)| match name {
            "over" if !query.domains.is_chosen() => query.over(&value),
            "weight" if query.options.weight.is_none() => query.option(name, value),
            "form" if query.options.form == Form::default() => query.option(name, value),
            "on" if query.options.on.is_none() => query.option(name, value),
            "strict" | "proper" if value.eq_ignore_ascii_case("true") => query.flag(name),
            _ => Ok(query),
        })
    }

    fn answer(&self, input: Input, budget: &Budget, on_draft: Option<&(dyn Fn(Report) + Sync)>) -> Outcome<Report> {
        let Input { content, line, settings, warnings } = input;
        let with_settings = (!settings.is_empty()).then(|| self.with_defaults(settings)).transpose();
        let with_settings = with_settings.map_err(|refusal| Refusal { line, ..refusal })?;
        let warnings = Mutex::new(warnings);
        let all_warnings = || warnings.lock().unwrap_or_else(PoisonError::into_inner);
        let order = if let Content::Number(order) = content { Some(order) } else { None };
        let stated = Mutex::new(Record { line, order, ..Record::default() });
        let so_far = || stated.lock().unwrap_or_else(PoisonError::into_inner);
        let cut_short = |refusal: &Refusal| Report {
            is_cut_short: true,
            warnings: all_warnings().clone(),
            ..self.report(given_up(so_far().clone(), refusal), budget)
        };
        let send_draft = || on_draft.inspect(|on_draft| on_draft(cut_short(&Error::OutOfTime.into())));
        let classes = OnceLock::new();
        let listener = |news| {
            match news {
                Stated::Domain(name) => so_far().over = Some(name),
                Stated::Input(input) => so_far().input = Some(input),
                Stated::Classes(stream) => drop(classes.set(stream)),
                Stated::Warning(warning) if all_warnings().contains(&warning) => {}
                Stated::Warning(warning) => all_warnings().push(warning),
            }
            send_draft();
        };
        send_draft();
        match with_settings.as_ref().unwrap_or(self).run(content, budget, &listener) {
            Ok(mut record) => {
                record.over = record.over.or(so_far().over.take());
                record.line = line.filter(|_| record.verdict.is_some());
                Ok(Report {
                    line,
                    warnings: std::mem::take(&mut all_warnings()),
                    classes: classes.get().cloned(),
                    ..self.report(record, budget)
                })
            }
            Err(refusal) if refusal.is_unknown() => Ok(cut_short(&refusal)),
            Err(refusal) => Err(Refusal { line, ..refusal }),
        }
    }

    fn run(&self, content: Content, budget: &Budget, listener: &(dyn Fn(Stated) + Sync)) -> Outcome<Record> {
        let signature = self.command.signature();
        let (pair, claim) = (&mut None, &mut None);
        let mut request = self.request(budget, listener);
        let sources: &[Source] = match (&content, signature.operands) {
            (Content::Computed(row), _) if row.command.as_deref() == Some(signature.name) => {
                return Ok(Record::clone(row));
            }
            (Content::Number(number), Operands::Number(_)) => {
                request.number = *number;
                &[]
            }
            (Content::Texts(texts), operands) => match (&texts[..], operands) {
                ([_], Operands::One | Operands::Integer) | ([_, _], Operands::Two) => texts,
                ([line], Operands::Two) => pair.insert(line.split_pair()?),
                ([text], Operands::Number(_)) => {
                    request.number = text.natural(budget)?;
                    &[]
                }
                ([_, _], Operands::Claim) => {
                    request.is_strict = self.options.strict;
                    texts
                }
                ([text], Operands::Claim) if text.built.is_none() => {
                    let Claim { sides, is_strict, set } = claim.insert(Claim::split(text)?);
                    (request.is_strict, request.set) = (*is_strict || self.options.strict, set.as_ref());
                    sides
                }
                ([text], Operands::Json) => {
                    request.json = &text.text;
                    &[]
                }
                _ => return Err(Refusal::new(format!("{} does not take {} operands", signature.name, texts.len()))),
            },
            _ => return Err(Refusal::new("this row is from the table of another command")),
        };
        request.parse(sources)?;
        forms::run(self.command, &request)?.map_or_else(|| self.command.run(&request), Ok)
    }

    fn request<'a>(&'a self, budget: &'a Budget, listener: &'a (dyn Fn(Stated) + Sync)) -> Request<'a> {
        Request {
            command: self.command.signature().name,
            options: &self.options,
            operands: Vec::new(),
            root: None,
            weight: None,
            number: 0,
            is_strict: false,
            set: None,
            form: None,
            json: "",
            domains: &self.domains,
            budget,
            listener,
        }
    }

    pub(super) fn report(&self, record: Record, budget: &Budget) -> Report {
        let (name, version) = (self.command.signature().name, FORMAT_VERSION);
        Report {
            command: self.command,
            record: Record { command: Some(name.to_owned()), version: Some(version.to_owned()), ..record },
            columns: self.command.columns(&self.options),
            line: None,
            warnings: Vec::new(),
            is_cut_short: false,
            classes: None,
            budget: budget.clone(),
        }
    }
}

fn given_up(stated: Record, refusal: &Refusal) -> Record {
    Record { answer: Some(Reply::Unknown), reason: Some(refusal.to_string()), ..stated }
}
