//! What stands for a settings file or a document: a built-in name, a formation or set plays.

use std::path::Path;

use super::defaults::built_in_files;
use super::error::{Error, Place};
use super::{Settings, text};

/// The setting that names the formation.
pub const FORMATION_KEY: &str = "tactics.formation_file";
/// A key that only one kind of document has, and the setting that names such a document.
const MARKS: [(&str, &str); 2] = [
    ("roles", FORMATION_KEY),
    ("plays", "tactics.set_plays_file"),
];

/// The short name, the path and the text of each built-in file in `folder`.
fn built_in(folder: &str) -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    built_in_files().filter_map(move |(path, text)| {
        let name = path.strip_prefix(folder)?.strip_suffix(".toml")?;
        Some((name, path, text))
    })
}

/// The path of the built-in formation that is called `name`.
pub(super) fn formation(name: &str) -> Option<&'static str> {
    built_in("formations/").find_map(|(known, path, _)| (known == name).then_some(path))
}

impl Settings {
    /// The names of the built-in styles.
    pub fn styles() -> impl Iterator<Item = &'static str> {
        built_in("styles/").map(|(name, ..)| name)
    }

    /// The names that [`Settings::built_in`] knows.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        Self::styles().chain(built_in("formations/").map(|(name, ..)| name))
    }

    /// The defaults in a built-in style or formation, such as `deep` or `4-4-2`.
    pub fn built_in(name: &str) -> Option<Self> {
        let mut settings = Self::default();
        let changed = match built_in("styles/").find(|(known, ..)| *known == name) {
            Some((_, path, text)) => settings.overlay_text(path, text, None),
            None => settings.assign(
                FORMATION_KEY,
                formation(name)?.into(),
                &Place::file(name),
                None,
            ),
        };
        changed.ok().map(|()| settings)
    }

    /// Lays a file over these settings. A formation or a file of set plays is played with.
    pub(super) fn take_file(&mut self, file: &Path) -> Result<(), Error> {
        let (name, text) = (file.display().to_string(), text::read_text(file)?);
        let leaves = text::leaves(&name, &text)?;
        let is_marked = |(mark, _): &&(&str, &str)| leaves.iter().any(|(key, ..)| key == mark);
        match MARKS.iter().find(is_marked) {
            Some((_, key)) => self.set(key, name),
            None => self.overlay_text(&name, &text, file.parent()),
        }
    }
}
