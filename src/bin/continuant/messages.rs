//! What goes to standard error.

use std::io::{self, IsTerminal, Write};

use ariadne::{Config, Label, Report, ReportKind, Source};
use continuant::query::Refusal;

/// If standard error is gone too, there is nowhere left to say so.
pub fn print(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// The message, the place underlined, and the help.
pub fn for_refusal(refusal: &Refusal) -> String {
    let message = match refusal.line {
        Some(line) => format!("line {line}: {}", refusal.message),
        None => refusal.message.clone(),
    };
    let Some(excerpt) = &refusal.excerpt else {
        let help = refusal.help.as_ref().map(|help| format!("Help: {help}\n")).unwrap_or_default();
        return format!("{}: {message}\n{help}", if refusal.is_unknown() { "Unknown" } else { "Error" });
    };
    let has_colour = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let place = (excerpt.origin.as_str(), excerpt.span.clone());
    let mut report = Report::build(ReportKind::Error, place.clone())
        .with_config(Config::default().with_color(has_colour))
        .with_message(&message)
        .with_label(Label::new(place).with_message("here"));
    if let Some(help) = &refusal.help {
        report.set_help(help);
    }
    let source = Source::from(&excerpt.text).with_display_line_offset(refusal.line.unwrap_or(excerpt.line) - 1);
    let mut bytes = Vec::new();
    match report.finish().write((excerpt.origin.as_str(), source), &mut bytes) {
        Ok(()) => String::from_utf8_lossy(&bytes).into_owned(),
        Err(_) => format!("Error: {message}\n"),
    }
}
