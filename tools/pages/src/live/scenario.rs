//! Saving a moment as a scenario: a new file in the working folder, and nothing else.

use anyhow::{Result, ensure};
use elftal_common::files;
use elftal_common::geometry::Side;
use elftal_matches::drill::{Cut, scenario_from};
use elftal_review::log::Frame;
use elftal_trainer::Scenario;

/// Saves the last of `frames`, and gives the file's name.
pub(super) fn save(frames: &[Frame], side: Side, name: &str) -> Result<String> {
    let stem = name.strip_suffix(".toml").unwrap_or(name);
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    ensure!(
        stem.len() <= 64 && stem.starts_with(char::is_alphanumeric) && stem.chars().all(is_plain),
        "a scenario's name has up to 64 letters, digits, - and _, and starts with a letter or digit"
    );
    let (name, text) = (
        format!("{stem}.toml"),
        scenario_from(frames, Cut::whole(side))?,
    );
    Scenario::parse("this moment", &text)?;
    files::write_new(&name, text)?;
    Ok(name)
}
