//! Reading files, in whatever encoding they were saved.

use std::fs::File;
use std::io::Read;

use continuant::limits;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::failure::{Failure, Outcome};

/// The text of a file, or of standard input for `-`. Every line ends in `\n` alone.
pub fn read(path: &str) -> Outcome<String> {
    let unreadable = |error: std::io::Error| Failure::new(format!("cannot read {path}: {error}"));
    let (mut bytes, most) = (Vec::new(), limits::INPUT_BYTES.maximum + 1);
    if path == "-" {
        std::io::stdin().take(most).read_to_end(&mut bytes).map_err(unreadable)?;
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let length = file.metadata().map_or(0, |metadata| metadata.len());
        limits::INPUT_BYTES.check(length)?;
        bytes.reserve(length as usize + 1);
        file.take(most).read_to_end(&mut bytes).map_err(unreadable)?;
    }
    limits::INPUT_BYTES.check(bytes.len())?;
    let mut text = decode(bytes);
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches(['\x1a', '\0']).len());
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn decode(bytes: Vec<u8>) -> String {
    let utf_32 = |unit: fn([u8; 4]) -> u32| {
        bytes.as_chunks().0[1..]
            .iter()
            .map(|&quad| char::from_u32(unit(quad)).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    // UTF-16 with no mark still shows by its zero bytes.
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).take(32).filter(|&&byte| byte == 0).count();
    let unmarked =
        [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(first, _)| 4 * zeros(first) > bytes.len().min(64));
    match (&bytes[..], Encoding::for_bom(&bytes).map(|(marked, _)| marked).or(unmarked.map(|(_, encoding)| encoding))) {
        ([0xff, 0xfe, 0, 0, ..], _) => utf_32(u32::from_le_bytes),
        ([0, 0, 0xfe, 0xff, ..], _) => utf_32(u32::from_be_bytes),
        (_, Some(encoding)) => encoding.decode(&bytes).0.into_owned(),
        // Line by line, so that one stray byte does not change how the other lines are read.
        (_, None) => String::from_utf8(bytes).unwrap_or_else(|error| {
            let line = |bytes| {
                str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
            };
            error.as_bytes().split_inclusive(|&byte| byte == b'\n').map(line).collect()
        }),
    }
}

/// The lines that are neither blank nor comments, with their numbers.
pub fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let trimmed =
        text.lines().map(|line| line.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')));
    (1..).zip(trimmed).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}
