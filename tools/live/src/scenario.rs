//! Saving a moment as a scenario: a new file in the working folder, and nothing else.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};

use anyhow::{Context, Result, bail, ensure};
use elftal_common::geometry::{Metres, Side};
use elftal_matches::drill::scenario_from;
use elftal_review::log::Frame;
use elftal_trainer::Scenario;

/// Gives the file's name.
pub fn save(frame: &Frame, side: Side, name: &str) -> Result<String> {
    let stem = name.strip_suffix(".toml").unwrap_or(name);
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    ensure!(
        stem.len() <= 64 && stem.starts_with(char::is_alphanumeric) && stem.chars().all(is_plain),
        "a scenario's name has up to 64 letters, digits, - and _, and starts with a letter or digit"
    );
    let (name, text) = (
        format!("{stem}.toml"),
        scenario_from(frame, side, Metres::INFINITY)?,
    );
    Scenario::parse("this moment", &text)?;
    let failure = || format!("cannot write {name}");
    let mut file = match File::create_new(&name) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {
            bail!("{name} is there already; choose another name")
        }
        created => created.with_context(failure)?,
    };
    let written = file.write_all(text.as_bytes());
    written
        .inspect_err(|_| drop(fs::remove_file(&name)))
        .with_context(failure)?;
    Ok(name)
}
