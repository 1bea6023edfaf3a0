//! No file of the page's crates, or of the core's larger modules, imports itself by way of others.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::rust_files;

type Module = Vec<String>;
type Imports = BTreeMap<Module, Vec<Module>>;

fn module_of(file: &Path, root: &Path) -> Module {
    let path = file.strip_prefix(root).unwrap().with_extension("");
    let names = path.iter().map(|name| name.to_str().unwrap().to_owned());
    names.filter(|name| !["mod", "lib", "main"].contains(&name.as_str())).collect()
}

/// Each path that starts at `crate`, `super` or `self`, with any group in it spread out.
fn paths_in(source: &str) -> Vec<Vec<String>> {
    let code = source.split("#[cfg(test)]\nmod tests").next().unwrap();
    let lines = code.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let code = lines.collect::<Vec<_>>().join(" ").replace("{ ", "{").replace(", ", ",");
    let is_in_path = |symbol: char| symbol.is_alphanumeric() || "_:".contains(symbol);
    let mut paths = Vec::new();
    for start in ["crate::", "super::", "self::"] {
        for (at, _) in
            code.match_indices(start).filter(|(at, _)| !code[..*at].ends_with(is_in_path))
        {
            let end = code[at..]
                .find(|symbol| !is_in_path(symbol))
                .map_or(code.len(), |length| at + length);
            let group = code[end..].strip_prefix('{').filter(|_| code[..end].ends_with("::"));
            for member in group
                .map_or("", |group| group.split('}').next().unwrap())
                .split(',')
                .filter(|member| group.is_none() || !member.is_empty())
            {
                paths.push(
                    format!("{}{member}", &code[at..end]).split("::").map(str::to_owned).collect(),
                );
            }
        }
    }
    paths
}

/// A module also counts as importing its children, whose items it hands on.
fn imports(sources: &BTreeMap<Module, String>) -> Imports {
    let imports_of = |module: &Module, source: &str| {
        let named = paths_in(source).into_iter().filter_map(|path| {
            let mut target = module.clone();
            for name in path {
                match name.as_str() {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    "self" => {}
                    _ => target.push(name),
                }
            }
            (0..=target.len())
                .rev()
                .map(|length| target[..length].to_vec())
                .find(|file| sources.contains_key(file))
        });
        let children = sources
            .keys()
            .filter(|other| other.split_last().is_some_and(|(_, parent)| parent == module));
        named.chain(children.cloned()).filter(|other| other != module).collect()
    };
    sources.iter().map(|(module, source)| (module.clone(), imports_of(module, source))).collect()
}

/// For a folder whose files share the types in their `mod.rs`. A name that a `mod.rs` hands on counts
/// as imported from the file that has it.
fn imports_between_files(sources: &BTreeMap<Module, String>) -> Imports {
    let has = |source: &str, name: &str| {
        let words: Vec<_> =
            source.split(|symbol: char| !symbol.is_alphanumeric() && symbol != '_').collect();
        words
            .windows(2)
            .any(|pair| ["struct", "enum", "trait", "type"].contains(&pair[0]) && pair[1] == name)
    };
    let mut direct = imports(sources);
    for (module, used) in &mut direct {
        let names: Vec<_> =
            paths_in(&sources[module]).into_iter().filter_map(|mut path| path.pop()).collect();
        let ancestors: Vec<_> = used.extract_if(.., |other| module.starts_with(other)).collect();
        let is_handed_on = |other: &Module| {
            !module.starts_with(other) && ancestors.iter().any(|one| other.starts_with(one))
        };
        let is_shared = |name: &String| ancestors.iter().any(|one| has(&sources[one], name));
        for name in names.into_iter().filter(|name| !is_shared(name)) {
            let mut owners =
                sources.iter().filter(|(other, source)| is_handed_on(other) && has(source, &name));
            used.extend(
                owners.next().filter(|_| owners.next().is_none()).map(|(other, _)| other.clone()),
            );
        }
    }
    direct
}

/// The modules that are left once those that import nothing, or that nothing imports, are peeled off.
fn in_cycles(mut imports: Imports) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|module, used| {
            used.iter().any(|used| before.contains_key(used))
                && before.values().flatten().any(|used| used == module)
        });
        if imports.len() == before.len() {
            return imports.keys().map(|module| module.join("::")).collect();
        }
    }
}

fn sources_under(root: &Path, folder: &str) -> BTreeMap<Module, String> {
    let read = |file: PathBuf| (module_of(&file, root), fs::read_to_string(file).unwrap());
    let files = rust_files(root.join(folder))
        .into_iter()
        .filter(|file| !file.starts_with(root.join("bin")));
    let sources: BTreeMap<_, _> = files.map(read).collect();
    assert!(sources.len() > 1, "{} has no modules", root.display());
    sources
}

#[test]
fn no_import_goes_round() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let crates = ["web", "web/command", "web/files", "web/protocol", "web/worker", "web/workspace"];
    for (name, folder) in crates.map(|name| (name, "")).into_iter().chain([("core", "futures")]) {
        assert_eq!(
            in_cycles(imports(&sources_under(&project.join(name).join("src"), folder))),
            [""; 0],
            "in {name} {folder}"
        );
    }
}

#[test]
fn no_import_goes_round_among_the_readers_or_in_the_book() {
    for folder in ["import", "book", "ledger"] {
        let sources = sources_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), folder);
        assert_eq!(in_cycles(imports_between_files(&sources)), [""; 0], "in {folder}");
    }
}

#[test]
fn a_cycle_is_found_through_a_group_and_through_a_parent() {
    let found = |files: [(&str, &str); 3]| {
        let module = |name: &str| name.split_terminator('/').map(str::to_owned).collect();
        in_cycles(imports(&files.map(|(name, source)| (module(name), source.to_owned())).into()))
    };
    assert_eq!(
        found([("", ""), ("a", "use crate::{\n    b::B,\n};"), ("b", "use super::a::A;")]),
        ["a", "b"]
    );
    assert_eq!(found([("", ""), ("a", ""), ("a/b", "use super::A;")]), ["a", "a::b"]);
    assert_eq!(found([("", ""), ("a", "use crate::b::B;"), ("b", "")]), [""; 0]);
}
