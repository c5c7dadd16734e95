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

const LAYERS: [&str; 13] = [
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
