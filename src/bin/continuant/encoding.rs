//! Text in whatever encoding it was saved.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

#[derive(Clone, Copy)]
pub enum Encoding {
    /// UTF-8, or for a line that is not valid as that, Windows-1252.
    Bytes,
    Utf16 {
        is_big_endian: bool,
    },
    Utf32 {
        is_big_endian: bool,
    },
}

impl Encoding {
    /// The encoding of a text that begins like this.
    pub fn of(start: &[u8]) -> Self {
        // UTF-16 with no mark still shows by its zero bytes.
        let has_zeros_from = |first: usize| {
            4 * start.iter().skip(first).step_by(2).take(32).filter(|&&byte| byte == 0).count() > start.len().min(64)
        };
        match start {
            [0xff, 0xfe, 0, 0, ..] => Self::Utf32 { is_big_endian: false },
            [0, 0, 0xfe, 0xff, ..] => Self::Utf32 { is_big_endian: true },
            [0xff, 0xfe, ..] => Self::Utf16 { is_big_endian: false },
            [0xfe, 0xff, ..] => Self::Utf16 { is_big_endian: true },
            _ if has_zeros_from(1) => Self::Utf16 { is_big_endian: false },
            _ if has_zeros_from(0) => Self::Utf16 { is_big_endian: true },
            _ => Self::Bytes,
        }
    }

    /// The length of the whole lines that `bytes` begins with. No line ends before `searched`.
    pub fn whole_lines(self, bytes: &[u8], searched: usize) -> usize {
        let (width, is_big_endian) = match self {
            Self::Bytes => (1, false),
            Self::Utf16 { is_big_endian } => (2, is_big_endian),
            Self::Utf32 { is_big_endian } => (4, is_big_endian),
        };
        let ends_line = |unit: &[u8]| {
            let (low, high) = if is_big_endian { (unit[width - 1], &unit[..width - 1]) } else { (unit[0], &unit[1..]) };
            matches!(low, b'\n' | b'\r') && high.iter().all(|&byte| byte == 0)
        };
        let start = searched / width * width;
        bytes[start..].chunks_exact(width).rposition(ends_line).map_or(0, |index| start + (index + 1) * width)
    }

    /// The text, without a byte-order mark.
    pub fn decode(self, bytes: Vec<u8>) -> String {
        let mut text = match self {
            // Line by line, so that one stray byte does not change how the other lines are read.
            Self::Bytes => String::from_utf8(bytes).unwrap_or_else(|error| {
                let line = |bytes| {
                    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
                };
                let unmarked = error.as_bytes().strip_prefix("\u{feff}".as_bytes()).unwrap_or(error.as_bytes());
                unmarked.split_inclusive(|&byte| byte == b'\n').map(line).collect()
            }),
            Self::Utf16 { is_big_endian } => {
                if is_big_endian { UTF_16BE } else { UTF_16LE }.decode_without_bom_handling(&bytes).0.into_owned()
            }
            Self::Utf32 { is_big_endian } => {
                let code = if is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                let character = |&quad| char::from_u32(code(quad)).unwrap_or(char::REPLACEMENT_CHARACTER);
                bytes.as_chunks().0.iter().map(character).collect()
            }
        };
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        text
    }
}
