//! Compiles in the 2D team's files under `etc/`, so that adding one needs no registration.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let folder = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let etc = folder("CARGO_MANIFEST_DIR").join("../etc");
    let mut rows = Vec::new();
    list(&etc, "", &mut rows)?;
    rows.sort();
    fs::write(
        folder("OUT_DIR").join("etc.rs"),
        format!("&[\n{}]", rows.concat()),
    )
}

fn list(folder: &Path, prefix: &str, rows: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let file = entry.file_name().to_string_lossy().into_owned();
        // Editors leave swap files and backups beside the real ones.
        if file.starts_with(['.', '#']) || file.ends_with('~') {
            continue;
        }
        let (path, name) = (entry.path(), format!("{prefix}{file}"));
        // The humanoid compiles in its own files, and the 2D team is not built again for them.
        if name == "humanoid" {
            continue;
        }
        println!("cargo::rerun-if-changed={}", path.display());
        if path.is_dir() {
            list(&path, &format!("{name}/"), rows)?;
        } else {
            rows.push(format!("({name:?}, include_bytes!({path:?})),\n"));
        }
    }
    Ok(())
}
