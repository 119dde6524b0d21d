//! The files in which a series or a tuning keeps its results.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Error, Result};
use elftal_common::files;
use elftal_common::settings::check_version;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// The version of the stored files and of a series' JSON summary.
pub const FORMAT: u32 = 1;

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

fn text_of(content: &impl Serialize) -> Result<String> {
    let version = FORMAT;
    Ok(serde_json::to_string_pretty(&Versioned { version, content })? + "\n")
}

/// Writes a JSON file, whole and with its version.
pub fn write(path: &Path, content: &impl Serialize) -> Result<()> {
    Ok(files::write(path, text_of(content)?)?)
}

/// Writes the plan of a run, unless one is there, and gives the plan that holds. Of two runs that start
/// at once, both get the same.
pub fn first_plan<T: Serialize + DeserializeOwned>(path: &Path, plan: &T) -> Result<T> {
    match files::write_new(path, text_of(plan)?) {
        Err(error) if error.kind() != ErrorKind::AlreadyExists => Err(error.into()),
        _ => read(path),
    }
}
