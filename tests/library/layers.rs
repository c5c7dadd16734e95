//! A module of the library uses only those before it.

use std::path::{Path, PathBuf};

const LAYERS: [&str; 9] = ["algebra", "arith", "poly", "euclid", "rings", "factor", "cyclotomic", "squares", "text"];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

#[test]
fn no_layer_reaches_into_a_later_one() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let files = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        assert!(!files.is_empty());
        for path in files.iter().filter(|path| !path.ends_with("tests.rs")) {
            let text = std::fs::read_to_string(path).unwrap();
            let code = text
                .split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .lines()
                .filter(|line| !line.trim_start().starts_with("//"));
            for used in code.flat_map(|line| line.split("crate::").skip(1)) {
                let is_allowed = LAYERS[..=index].iter().any(|earlier| used.starts_with(&format!("{earlier}::")));
                assert!(is_allowed, "{} uses crate::{used}", path.display());
            }
        }
    }
}
