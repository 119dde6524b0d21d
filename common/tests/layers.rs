//! The modules depend only leftwards, in the order that `lib.rs` gives.

use std::fs;
use std::path::{Path, PathBuf};

const LIB: &str = include_str!("../src/lib.rs");

/// Each module with its layer, counted from the left. Modules between two arrows share a layer.
fn layers() -> Vec<(&'static str, usize)> {
    let order = LIB.split('`').find(|text| text.contains("<-")).unwrap();
    let layers = order.split("<-").zip(0..);
    layers
        .flat_map(|(names, layer)| names.split(',').map(move |name| (name.trim(), layer)))
        .collect()
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.to_owned()];
    }
    let entries = fs::read_dir(path).unwrap();
    entries
        .flat_map(|entry| files_under(&entry.unwrap().path()))
        .collect()
}

/// The first name of every path that starts with `crate::`. Comments may point anywhere.
fn modules_used(source: &str) -> impl Iterator<Item = &str> {
    let code = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(|line| line.split("crate::").skip(1))
        .filter_map(|path| {
            path.split(|c: char| !c.is_alphanumeric() && c != '_')
                .next()
        })
}

#[test]
fn no_module_reaches_rightwards() {
    let layers = layers();
    assert_eq!(
        layers.len(),
        LIB.matches("pub mod ").count(),
        "every module has a layer"
    );
    let layer_of = |name: &str| layers.iter().find(|(module, _)| *module == name);
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for &(module, layer) in &layers {
        for file in files_under(&root.join(module)) {
            let (name, source) = (file.display(), fs::read_to_string(&file).unwrap());
            for used in modules_used(&source) {
                let Some(&(_, used_layer)) = layer_of(used) else {
                    panic!("{name}: write `crate::MODULE`, with one module to a `use`");
                };
                assert!(used_layer <= layer, "{name} reaches rightwards to `{used}`");
            }
        }
    }
}
