//! Any text as a file of inputs, for each kind of operand.

#![no_main]

use continuant::query::Query;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for (command, column) in
        [("expand", None), ("expand", Some("2")), ("euclid", None), ("cyclotomic", None), ("verify", None)]
    {
        let inputs = Query::new(command).unwrap().batch("file", column, text.lines().map(|line| Ok(line.to_owned())));
        assert!(inputs.take(text.len() + 2).count() <= text.len() + 1);
    }
});
