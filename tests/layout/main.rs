//! The shape of the source: layers that use only those before them, and no circles of files.

mod imports;

/// `query` compiles outside the crate too, which proves that it uses the public API alone.
#[cfg(feature = "query")]
#[allow(dead_code, unused_imports)]
#[path = "../../src/query/mod.rs"]
mod query;

use std::path::Path;

#[cfg(feature = "query")]
use continuant::*;
use imports::Crate;

const LAYERS: [&str; 14] = [
    "algebra",
    "arith",
    "primes",
    "poly",
    "euclid",
    "rings",
    "cyclotomic",
    "factor",
    "real",
    "positive",
    "statements",
    "squares",
    "text",
    "query",
];

fn read(folder: &str) -> Crate {
    Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))
}

#[test]
fn no_layer_reaches_into_a_later_one() {
    let rank = |module: &[String]| {
        module.first().map(|name| LAYERS.iter().position(|layer| layer == name).expect("every module has a layer"))
    };
    for (module, used) in read("src").imports() {
        for other in used.iter().filter(|_| !module.is_empty()) {
            assert!(rank(other) <= rank(module), "{module:?} uses {other:?}");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for folder in ["src", "src/bin/continuant"] {
        assert_eq!(read(folder).files_in_circles(), [""; 0], "{folder}");
    }
}

#[test]
fn a_circle_is_seen_through_a_re_export() {
    let with_last = |last| {
        let root = "mod a;\npub use a::First;\npub use b::Second;";
        Crate::from_sources(&[("", root), ("a", "use super::{\nSecond,\n};"), ("b", "use crate::c::f;"), ("c", last)])
    };
    assert_eq!(with_last("fn f() -> crate::First {}").files_in_circles(), ["a", "b", "c"]);
    assert_eq!(with_last("fn f() {}").files_in_circles(), [""; 0]);
}

/// These draw another stream on 32 bits, so the page would print other squares than the shell.
#[test]
fn no_random_choice_depends_on_the_word_size() {
    fn check(path: &Path) -> usize {
        if path.is_dir() {
            return path.read_dir().unwrap().map(|entry| check(&entry.unwrap().path())).sum();
        }
        let (source, name) = (std::fs::read_to_string(path).unwrap(), path.file_name().unwrap().to_string_lossy());
        let product = if name.starts_with("test") { "" } else { source.split("mod tests {").next().unwrap() };
        for method in [".usize(", ".isize(", ".shuffle(", ".choice(", ".choose_multiple("] {
            assert!(!product.contains(method), "{path:?} has {method}");
        }
        1
    }
    assert!(check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) > 100);
}
