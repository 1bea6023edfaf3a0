//! Imports run one way, as docs/design.md draws them.

use std::fs;
use std::path::Path;

use crate::support::rust_files;

/// A module may use those on earlier lines only.
const LAYERS: [&str; 16] = [
    "data language",
    "money",
    "calendar input",
    "futures instrument",
    "reference trade value_date",
    "deal iss market",
    "problem",
    "proof",
    "position",
    "ledger",
    "book",
    "import",
    "compat",
    "search words",
    "internal",
    "js",
];

fn layer(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.split(' ').any(|name| name == module))
}

/// The modules named after `crate::`, alone or in a group.
fn modules_used(source: &str) -> Vec<&str> {
    // A released item is offered at its old path, and is not used there.
    let is_code = |line: &&str| {
        !line.trim_start().starts_with("//") && !line.starts_with("pub use crate::compat::")
    };
    let code = source.lines().filter(is_code);
    let paths = code.flat_map(|line| line.split("crate::").skip(1));
    let heads = paths.flat_map(|path| {
        path.strip_prefix('{').map_or(vec![path], |group| group.split(", ").collect())
    });
    heads.filter_map(|head| head.split(|c: char| !c.is_alphanumeric() && c != '_').next()).collect()
}

#[test]
fn no_module_uses_one_beside_or_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut upward = Vec::new();
    for path in rust_files(root.clone()).into_iter().filter(|path| !path.ends_with("lib.rs")) {
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap();
        let module = top.to_str().unwrap().trim_end_matches(".rs");
        let own = layer(module).unwrap_or_else(|| panic!("{module} has no layer"));
        let source = fs::read_to_string(&path).unwrap();
        let is_upward = |used: &&str| *used != module && layer(used) >= Some(own);
        upward.extend(
            modules_used(&source)
                .into_iter()
                .filter(is_upward)
                .map(|used| format!("{module} uses {used}")),
        );
    }
    assert_eq!(upward, [""; 0]);
}

#[test]
fn the_page_uses_the_book_and_not_the_released_layers_over_it() {
    let web = Path::new(env!("CARGO_MANIFEST_DIR")).join("../web");
    let folders = ["src", "files/src", "protocol/src", "workspace/src"];
    let uses_them = |path: &std::path::PathBuf| {
        let source = fs::read_to_string(path).unwrap();
        ["todtom_core::margin", "todtom_core::ladder", "Market::"]
            .iter()
            .any(|name| source.contains(name))
    };
    let files = folders.into_iter().flat_map(|folder| rust_files(web.join(folder)));
    assert_eq!(files.filter(uses_them).collect::<Vec<_>>(), Vec::<std::path::PathBuf>::new());
}
