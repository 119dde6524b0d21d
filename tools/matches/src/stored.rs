//! The files in which a series or a tuning keeps its results.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Error, Result};
use elftal_common::settings::check_version;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The version of the stored files and of a series' JSON summary.
pub(crate) const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    content: T,
}

/// Reads a JSON file that [`write()`] made, unless it has another version.
pub fn read<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let failure = || format!("cannot read {}", path.display());
    let bytes = fs::read(path).with_context(failure)?;
    let file: Versioned<serde_json::Value> =
        serde_json::from_slice(&bytes).with_context(failure)?;
    check_version(file.version, 1..=FORMAT)
        .map_err(Error::msg)
        .with_context(failure)?;
    serde_json::from_value(file.content).with_context(failure)
}

/// Writes a JSON file, whole and with its version.
pub fn write(path: &Path, content: &impl Serialize) -> Result<()> {
    let text = serde_json::to_string_pretty(&Versioned {
        version: FORMAT,
        content,
    })?;
    write_whole(path, &(text + "\n"))
}

/// Renames a file into place once it is complete, so that no reader sees part of it.
pub fn write_whole(path: &Path, text: &str) -> Result<()> {
    write_bytes_whole(path, text.as_bytes())
}

/// Like [`write_whole`], for a file that is no text.
pub fn write_bytes_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> Result<()> {
        let folder = path.parent().unwrap_or(path);
        let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path)?;
        Ok(())
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}
