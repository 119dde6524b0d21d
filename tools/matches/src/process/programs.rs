//! Where our programs are.

use std::env;
use std::path::PathBuf;

use anyhow::{Result, ensure};

/// Our five programs, which are built and installed side by side.
pub const PROGRAMS: [&str; 5] = [
    "elftal",
    "elftal-player",
    "elftal-goalie",
    "elftal-coach",
    "elftal-trainer",
];

/// The path of one of our [`PROGRAMS`].
pub fn sibling(name: &str) -> Result<PathBuf> {
    let path = env::current_exe()?.with_file_name(name);
    ensure!(
        path.is_file(),
        "{} is missing; `cargo build --release` builds all the programs",
        path.display()
    );
    Ok(path)
}
