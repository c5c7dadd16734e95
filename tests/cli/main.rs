//! The binary, as a user meets it.

mod batches;
mod claims;
mod fewest;
mod forged;
mod forms;
mod manual;
mod messages;
mod pasted;
mod saved;
mod tables;

use assert_cmd::Command;
use serde_json::Value;

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    fn records(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn run_with(line: &str, input: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_continuant"));
    let output = command.args(shlex::split(line).unwrap()).write_stdin(input).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

fn run(line: &str) -> Run {
    run_with(line, b"")
}
