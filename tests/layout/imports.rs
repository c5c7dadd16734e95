//! Which source file uses which, with every re-export followed to the file that defines the name.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// A module's path from the root of its crate.
pub type Module = Vec<String>;

#[derive(Default)]
struct File {
    /// Every path that the code mentions.
    paths: Vec<Module>,
    /// What each `use` brings into scope.
    bindings: BTreeMap<String, Module>,
}

pub struct Crate(BTreeMap<Module, File>);

impl Crate {
    pub fn read(folder: &Path) -> Self {
        let mut files = BTreeMap::new();
        collect(folder, &[], &mut files);
        Self(files)
    }

    pub fn from_sources(sources: &[(&str, &str)]) -> Self {
        Self(sources.iter().map(|(module, text)| (segments(module), File::parse(text))).collect())
    }

    /// For each file, the other files that it uses.
    pub fn imports(&self) -> BTreeMap<&Module, BTreeSet<Module>> {
        let used = |module: &Module, file: &File| {
            file.paths.iter().filter_map(|path| self.resolve(module, path)).filter(|other| other != module).collect()
        };
        self.0.iter().map(|(module, file)| (module, used(module, file))).collect()
    }

    /// The files that can reach themselves through their imports.
    pub fn files_in_circles(&self) -> Vec<String> {
        let imports = self.imports();
        let reaches_itself = |start: &Module| {
            let (mut seen, mut pending) = (BTreeSet::new(), Vec::from_iter(&imports[start]));
            while let Some(next) = pending.pop() {
                if seen.insert(next) {
                    pending.extend(&imports[next]);
                }
            }
            seen.contains(start)
        };
        self.0.keys().filter(|module| reaches_itself(module)).map(|module| module.join("::")).collect()
    }

    /// The file that `path` leads to from `module`, unless it leaves the crate.
    fn resolve(&self, module: &Module, path: &[String]) -> Option<Module> {
        let mut place = module.clone();
        for (index, segment) in path.iter().enumerate() {
            let child = [&place[..], std::slice::from_ref(segment)].concat();
            match (segment.as_str(), self.0[&place].bindings.get(segment)) {
                ("crate", _) => place.clear(),
                ("super", _) => _ = place.pop(),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => place = child,
                (_, Some(target)) if target[0] != *segment => {
                    return self.resolve(&place, &[target, &path[index + 1..]].concat());
                }
                _ => return (index > 0).then_some(place),
            }
        }
        Some(place)
    }
}

fn collect(folder: &Path, module: &[String], files: &mut BTreeMap<Module, File>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let inner = [module, &[stem.to_owned()]].concat();
        match stem {
            "bin" | "tests" | "testing" => {}
            _ if path.is_dir() => collect(&path, &inner, files),
            _ => {
                let name = if matches!(stem, "lib" | "main" | "mod") { module.to_vec() } else { inner };
                files.insert(name, File::parse(&std::fs::read_to_string(&path).unwrap()));
            }
        }
    }
}

fn segments(path: &str) -> Module {
    path.split("::").filter(|segment| !segment.is_empty()).map(str::to_owned).collect()
}

impl File {
    fn parse(text: &str) -> Self {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut lines = code.lines().map(str::trim).filter(|line| !line.starts_with("//"));
        let (mut file, mut words) = (Self::default(), Vec::new());
        while let Some(line) = lines.next() {
            let Some(tree) = ["use ", "pub use ", "pub(crate) use "].iter().find_map(|start| line.strip_prefix(start))
            else {
                words.extend(line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':'));
                continue;
            };
            let mut tree = tree.to_owned();
            while !tree.ends_with(';') {
                tree += lines.next().unwrap();
            }
            for (name, path) in expand(&tree) {
                // A re-export is a use only where the file's own code mentions the name.
                file.paths.extend(line.starts_with("use ").then(|| path.clone()));
                file.bindings.insert(name, path);
            }
        }
        let is_path = |word: &&str| word.trim_matches(':').contains("::") || file.bindings.contains_key(*word);
        let mentioned: Vec<_> = words.into_iter().filter(is_path).map(segments).collect();
        file.paths.extend(mentioned);
        file
    }
}

/// The names that a `use` tree brings in, each with its whole path.
fn expand(tree: &str) -> Vec<(String, Module)> {
    let (mut prefixes, mut leaves) = (Vec::new(), Vec::new());
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (item, mark) = piece.split_at(piece.len() - 1);
        let (item, alias) = item.trim().split_once(" as ").unwrap_or((item.trim(), ""));
        if mark == "{" {
            prefixes.push(item);
        } else if !item.is_empty() {
            let path = segments(&(prefixes.concat() + if item == "self" { "" } else { item }));
            leaves.push((if alias.is_empty() { path[path.len() - 1].clone() } else { alias.to_owned() }, path));
        }
        if mark == "}" {
            prefixes.pop();
        }
    }
    leaves
}
