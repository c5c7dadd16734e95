//! Files, batches, threads and pipes.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};

use crate::{run, run_with};

const CLEAN: &str = "x² + 1\n2·x – 3\n(x + 1)^2\n";

#[test]
fn files_as_people_save_them() {
    let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{CLEAN}");
    let variants = [
        marked.clone().into_bytes(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"x\xb2 + 1\r\n2\xb7x \x96 3\r\n(x + 1)^2\x1a".to_vec(),
        CLEAN.replace('\n', "\r").into_bytes(),
        format!("# a title\n\n{}", CLEAN.replace('\n', " # why\n \n")).into_bytes(),
    ];
    let expected = run_with("expand --file -", CLEAN.as_bytes()).out;
    assert_eq!(expected, "x^2 + 1\n2x - 3\nx^2 + 2x + 1\n");
    variants.iter().for_each(|bytes| assert_eq!(run_with("expand --file -", bytes).out, expected, "{bytes:?}"));
}

#[test]
fn one_polynomial_may_be_wrapped() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "\u{feff}# from a paper\r\n2*X^4 - 2*X^3 +\r\n  3*X^2\r\n - 2*X + 1\r\n").unwrap();
    assert_eq!(run(&format!("expand '@{}'", file.path().display())).out, "2X^4 - 2X^3 + 3X^2 - 2X + 1\n");
}

#[test]
fn a_bad_line_costs_no_other_its_result() {
    let input = b"x^2+1\n\n=cmd|\\input{x}\n3\n\xff\xfe(\nMod(1,5)*x\n";
    let json = run_with("two-squares --file - --format json", input);
    let summary: Vec<_> =
        json.records().iter().map(|record| (record["answer"].clone(), record["line"].clone())).collect();
    assert_eq!(
        serde_json::json!(summary),
        serde_json::json!([["yes", null], [null, 3], ["no", null], [null, 5], ["yes", null]])
    );
    assert!(json.status == 2 && json.err.contains("line 3") && json.err.contains("line 5"));
    assert_eq!(run_with("two-squares --file -", input).out.lines().count(), 5);
    for format in ["csv", "latex"] {
        let out = run_with(&format!("two-squares --file - --format {format}"), input).out;
        assert!(out.contains("bad input") && !out.contains("cmd") && !out.contains("\\input"), "{out}");
    }
}

#[test]
fn the_status_of_a_batch_is_its_worst() {
    let hard = "(2^255-19)*(2^224-2^96+1)+0\n";
    assert_eq!(run_with("check --file -", b"3\n5\n").status, 0);
    let slow = run_with("check --file - --time-limit 0.2 --format json", format!("{hard}5\n").as_bytes());
    assert_eq!((slow.status, slow.records()[1]["answer"].as_str()), (3, Some("yes")));
    assert_eq!(run_with("check --file - --time-limit 0.05", format!("{hard}(\n").as_bytes()).status, 2);
    assert_eq!(run_with("euclid --file -", b"13, 5\nMod(1, 7)*x^2; x\n").out.lines().count(), 2);
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let numbers: String = (0..200).map(|k| format!("10^20 + {k}\n")).collect();
    let lines = [
        "two-squares --file -",
        "cyclotomic 4..900",
        "'(x^300+3x+1)^2+(x^170-5)^2' --over 'GF(2^31-1)'",
        "three-squares 3^1400+1",
        "factor x^120-1",
    ];
    for line in lines {
        let [one, three] = [1, 3].map(|threads| run_with(&format!("{line} --threads {threads}"), numbers.as_bytes()));
        assert!(one.status == 0 && one.out == three.out, "{line}");
    }
}

#[test]
fn results_are_printed_while_later_lines_are_hard_or_yet_to_come() {
    for threads in ["1", "2"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_continuant"));
        command.args(["factor", "--file", "-", "--time-limit", "100000", "--threads", threads]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut input, mut output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
        input.write_all(b"6\r").unwrap();
        input.write_all(b"\n").unwrap();
        assert_eq!(output.next().unwrap().unwrap(), "6 = 2*3");
        input.write_all(b"10\n15\n(2^521-1)*(2^607-1)+0\n").unwrap();
        assert_eq!([(); 2].map(|()| output.next().unwrap().unwrap()), ["10 = 2*5", "15 = 3*5"]);
        child.kill().unwrap();
        child.wait().unwrap();
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_continuant"));
    let mut child =
        command.args(["cyclotomic", "4..20000000"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_continuant")).arg("x^2+1").stdout(full).output().unwrap();
    assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains("cannot write"));
}
