//! Every `console` example in the README and the docs, and every example in `--help`.

use std::collections::BTreeMap;
use std::path::Path;

use crate::{Run, run, run_with};

/// Runs `continuant …`, or several joined by pipes, the first of which may be `printf '…'`.
fn pipeline(line: &str) -> Run {
    line.split(" | ").fold(Run { status: 0, out: String::new(), err: String::new() }, |before, stage| {
        match stage.strip_prefix("printf ") {
            Some(text) => Run { out: text.trim_matches('\'').replace("\\n", "\n"), ..before },
            None => run_with(stage.strip_prefix("continuant ").expect(stage), before.out.as_bytes()),
        }
    })
}

#[test]
fn console_examples_print_what_they_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages =
        root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path()).chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
            let Run { out, err, .. } = pipeline(line);
            let printed = err + &out;
            assert!(
                printed.trim_end().lines().map(str::trim_end).eq(shown.lines()),
                "{}: {line}\n{printed}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 20);
}

#[test]
fn every_command_has_an_example_that_runs() {
    let overview = run("--help").out;
    let listing = overview.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    for command in listing.filter_map(|line| line.split_whitespace().next()).filter(|&command| command != "help") {
        let help = run(&format!("{command} --help")).out;
        let example = pipeline(help.split("Example:\n").nth(1).expect(command).trim());
        assert!(example.status <= 1 && !example.out.is_empty(), "{command}: {}", example.err);
    }
}

/// The number that a text starts with, as a page or the source writes it: `20 000`, `20_000`, `2^30` or `1 << 30`.
fn leading_number(text: &str) -> u64 {
    let plain = text.replace([' ', '_'], "").replace("1<<", "2^");
    let written = plain.split(|c: char| !c.is_ascii_digit() && c != '^').next().unwrap();
    written.strip_prefix("2^").map_or_else(|| written.parse().unwrap(), |bits| 1 << bits.parse::<u32>().unwrap())
}

#[test]
fn the_page_of_limits_has_every_limit_with_its_value() {
    let rows = include_str!("../../docs/limits.md").lines().filter_map(|line| line.strip_prefix("| `"));
    let stated = rows.map(|row| (row.split('`').next().unwrap(), leading_number(row.split('|').nth(2).unwrap())));
    let constants = include_str!("../../src/algebra/limits.rs").split("pub const ").skip(1);
    let defined =
        constants.map(|rest| (rest.split(':').next().unwrap(), leading_number(rest.split("maximum:").nth(1).unwrap())));
    assert_eq!(stated.collect::<BTreeMap<_, _>>(), defined.collect());
}
