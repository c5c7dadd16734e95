//! `verify`: reads a saved result, and has the command that made it check every key.

use super::command::Command;
use super::signature::{Operands, Signature};
use crate::query::Refusal;
use crate::query::question::base::Base;
use crate::query::question::options::Options;
use crate::query::question::refusal::Outcome;
use crate::query::question::request::Request;
use crate::query::question::source::Source;
use crate::query::render::Pen;
use crate::query::report::record::{FORMAT_VERSION, Keys, Record, Reply, Verdict};
use crate::query::verify::{Audit, Finding, Saved, Stop, dehomogenise, need};

/// The keys that only restate a question.
const QUESTION_KEYS: [&str; 13] = [
    "over", "line", "input", "claim", "hints", "order", "form", "weight", "proper", "strict", "on", "answer", "reason",
];

pub struct Verify {
    pub command_named: fn(&str) -> Option<&'static dyn Command>,
}

/// What must be right for a text to be a result at all, true or false.
#[derive(serde::Deserialize)]
struct Envelope {
    command: Option<String>,
    version: Option<String>,
}

impl Command for Verify {
    fn signature(&self) -> Signature {
        Signature {
            name: "verify",
            title: "Verify saved JSON",
            summary: "Re-check results that were saved with --format json",
            example: "continuant cyclotomic 4..60 --format json | continuant verify -",
            operands: Operands::Json,
            input: "Saved results",
            takes_domain: false,
            ..Signature::USUAL
        }
    }

    fn run(&self, request: &Request) -> Outcome<Record> {
        let json = &request.source()?.text;
        let command = self.open(json)?;
        let (verdict, reason) = match self.judge(command, json, request) {
            Ok(finding) => finding,
            Err(Stop::False(reason)) => (Verdict::False, reason),
            Err(Stop::Refused(refusal)) => return Err(refusal),
        };
        Ok(Record { verdict: Some(verdict), reason: Some(reason), ..Record::default() })
    }

    /// A verdict is about a result that it does not hold, so it claims nothing that can be checked.
    fn audit(&self, _: &mut Audit, _: &mut Saved, _: &Base) -> Finding {
        Ok(())
    }

    fn prose(&self, _: Pen, record: &Record) -> Vec<String> {
        let word = match record.verdict {
            Some(Verdict::Verified) => "verified",
            Some(Verdict::Recomputed) => "recomputed only",
            Some(Verdict::False) => "FALSE",
            Some(Verdict::Skipped) | None => "skipped",
        };
        let line = record.line.map(|line| format!("line {line}: ")).unwrap_or_default();
        vec![format!("{line}{word}: {}", record.why())]
    }

    fn columns(&self, _: &Options) -> &'static str {
        "line verdict reason"
    }
}

impl Verify {
    fn open(&self, json: &str) -> Outcome<&'static dyn Command> {
        let envelope: Envelope = serde_json::from_str(json).map_err(|error| not_a_result(&error))?;
        if envelope.version.is_some_and(|version| version != FORMAT_VERSION) {
            return Err(Refusal::new("this format version is unknown").with_help("a later release may read it"));
        }
        let command = envelope.command.as_deref().and_then(self.command_named);
        command.ok_or_else(|| Refusal::new("the command is missing or unknown"))
    }

    fn judge(&self, command: &dyn Command, json: &str, request: &Request) -> Finding<(Verdict, String)> {
        // A number in quotes, say, may well be true. A word that is none of the choices, or a repeated key, is not.
        let mut saved: Saved = serde_json::from_str(json).map_err(|error| match error.to_string() {
            fault if fault.starts_with("invalid type") => Stop::Refused(not_a_result(&error)),
            fault => Stop::False(format!("it makes no sense: {fault}")),
        })?;
        (saved.command, saved.version) = (None, None);
        let mut audit = Audit::new(request.budget);
        let is_question = |key: &str| {
            QUESTION_KEYS.contains(&key) || (saved.variables.is_some() && ["variables", "degree"].contains(&key))
        };
        if saved.answer == Some(Reply::Unknown) && saved.keys().iter().all(|(key, _)| is_question(key)) {
            return audit.conclude(Saved::default());
        }
        // Neither a bad line nor a verdict has a domain, and neither may have anything else.
        let is_verdict = command.signature().name == self.signature().name && saved.verdict.take().is_some();
        if saved.error.take().is_none() && !is_verdict {
            let name = Source::new("over", need!(saved.over)?);
            let base = request.domains.base(name.blame(name.text.parse())?, request.budget)?;
            if let Some(variables) =
                saved.variables.take_if(|_| command.signature().takes_forms && saved.claim.is_none())
            {
                dehomogenise(&mut audit, &mut saved, &base, &variables)?;
            }
            command.audit(&mut audit, &mut saved, &base)?;
        }
        audit.conclude(saved)
    }
}

fn not_a_result(error: &serde_json::Error) -> Refusal {
    Refusal::new(format!("this is not a saved result: {error}")).with_help("save results with --format json")
}
