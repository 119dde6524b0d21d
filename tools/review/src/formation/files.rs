//! Finding a formation by its name, and choosing the format in which to write it.

use std::path::Path;

use elftal_common::geometry::Metres;
use elftal_common::settings::{self, Settings, read_text};
use elftal_player::formation::Formation;
use elftal_player::formation::fedit2::{Dialect, Phase, Sheet};

/// A built-in formation such as `4-3-3`, or a file in any format.
pub fn open(name: &str) -> Result<Formation, settings::Error> {
    match Settings::default().document(&format!("formations/{name}.toml")) {
        Ok(text) => Formation::parse(name, text),
        Err(_) => Formation::parse(name, &read_text(name)?),
    }
}

/// Whether a file of this name is expected to be in one of fedit2's formats.
pub fn is_for_fedit2(path: &Path) -> bool {
    path.extension()
        .is_some_and(|ending| ending == "conf" || ending == "json")
}

/// The text for a file called `path`, and the furthest that it puts a player from his place.
/// `phase` and `dialect` matter only in a file for fedit2.
pub fn file_text(
    formation: &Formation,
    path: &Path,
    phase: Phase,
    dialect: Dialect,
) -> Result<(String, Metres), String> {
    if !is_for_fedit2(path) {
        return Ok((formation.to_toml(), 0.0));
    }
    let (sheet, miss) = Sheet::of(formation, phase, dialect)?;
    Ok((sheet.to_text()?, miss))
}
