//! The tunable numbers in `etc/`, and the files in which users change them.
//!
//! The defaults are `etc/settings/*.toml`, compiled in; together they are one namespace of
//! tables. A user's file holds only what it changes. A number's range opens the comment on its
//! line (`margin = 0.3 # [0, 2] metres`), and a key ending in `_file` names a document.

mod binary;
mod by_name;
mod catalogue;
mod defaults;
mod error;
mod keys;
mod overlay;
mod plans;
mod retired;
#[cfg(test)]
mod tests;
mod text;
mod version;

use std::collections::BTreeMap;
use std::io;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use toml::{Table, Value};

use crate::files;
pub use by_name::FORMATION_KEY;
pub use catalogue::Described;
use defaults::DEFAULTS;
pub use defaults::{BUILT_IN, built_in_files};
use error::Place;
pub use error::{Error, did_you_mean};
use keys::lookup;
pub use overlay::parse_over;
pub use text::{parse_toml, read_bytes, read_text, text_of};
pub use version::{Version, check_version};

/// A team's settings: the defaults with a user's changes, and the documents that they name.
///
/// It serialises whole, defaults and the user's documents included, in any serde format.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(into = "Stored", try_from = "Stored")]
pub struct Settings {
    values: Table,
    /// The user's own documents, by the name that the settings give them.
    documents: BTreeMap<String, String>,
    /// Where the user wrote each changed key.
    places: BTreeMap<String, Place>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            values: DEFAULTS.values.clone(),
            documents: BTreeMap::new(),
            places: BTreeMap::new(),
        }
    }
}

impl Settings {
    /// The defaults with a settings file laid over them, or with a folder arranged like `etc/`:
    /// first its `settings/*.toml`, then its `changes.toml` if it has one. A packed team stands for its `etc/`.
    ///
    /// A formation, a file of set plays and the name of a built-in style or formation will do too.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let mut settings = Self::default();
        if path.join("etc/settings").is_dir() && !path.join("settings").is_dir() {
            return Self::load(path.join("etc"));
        } else if path.is_dir() {
            for file in text::toml_files(&path.join("settings"))? {
                settings.overlay_file(&file, path)?;
            }
            let changes = path.join("changes.toml");
            if changes.exists() {
                settings.overlay_file(&changes, path)?;
            }
        } else if let Some(named) = Self::built_in(&path.to_string_lossy())
            && !path.exists()
        {
            return Ok(named);
        } else {
            settings.take_file(path)?;
        }
        Ok(settings)
    }

    /// Changes one key, named with dots (`"gaze.margin"`), with the checks that a file gets.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<(), Error> {
        self.assign(
            key,
            value.into(),
            &Place::file("settings"),
            Some(Path::new("")),
        )
    }

    /// Reads one table, or one value, named with dots.
    pub fn section<T: DeserializeOwned>(&self, key: &str) -> Result<T, Error> {
        // Read from JSON, a type needs far less code than from TOML, and so less time to compile.
        let read = |value: &Json| T::deserialize(value);
        let value = self.as_json(key)?;
        read(&value).map_err(|error| self.blame(key, &error, &|value| read(value).err()))
    }

    fn as_json(&self, key: &str) -> Result<Json, Error> {
        let json = lookup(&self.values, key).and_then(|value| serde_json::to_value(value).ok());
        json.ok_or_else(|| Error::new("settings", format!("there is no `{key}`")))
    }

    /// An `error` in reading `section` belongs to the changed key that causes one on its own.
    fn blame(
        &self,
        section: &str,
        error: &serde_json::Error,
        fault: &dyn Fn(&Json) -> Option<serde_json::Error>,
    ) -> Error {
        let alone = |key: &String| {
            let mut settings = Self::default();
            keys::insert(
                &mut settings.values,
                key,
                lookup(&self.values, key)?.clone(),
            );
            let error = fault(&settings.as_json(section).ok()?)?;
            Some(self.error(key, error::with_hint(&error.to_string())))
        };
        let found = self.places.keys().find_map(alone);
        found.unwrap_or_else(|| self.error(section, error::with_hint(&error.to_string())))
    }

    /// An error about the value of `key`, at the line where the user set it.
    pub fn error(&self, key: &str, why: impl std::fmt::Display) -> Error {
        let anywhere = Place::file("settings");
        let place = self.places.get(key).unwrap_or(&anywhere);
        place.error(format!("`{key}`: {why}"))
    }

    /// The text of the document that a `_file` key names, or of any file built in from `etc/`.
    pub fn document(&self, name: &str) -> Result<&str, Error> {
        match self.documents.get(name) {
            Some(text) => Ok(text),
            None => defaults::document(name).map_err(|why| Place::file("settings").error(why)),
        }
    }

    /// The bytes of a document that is not text: a policy or a network.
    pub fn binary_document(&self, name: &str) -> Result<Vec<u8>, String> {
        let own = self.documents.get(name).map(|text| binary::to_bytes(text));
        own.or_else(|| defaults::content(name).map(Vec::from))
            .filter(|_| binary::is_binary(name))
            .ok_or_else(|| format!("`{name}` is not a {} file", binary::ENDING))
    }

    /// Every key that has an allowed range, with that range, in alphabetical order.
    pub fn ranges() -> impl Iterator<Item = (&'static str, RangeInclusive<f64>)> {
        let ranges = DEFAULTS.ranges.iter();
        ranges.map(|(key, range)| (key.as_str(), range.clone()))
    }

    /// What differs from the defaults, as the text of a settings file.
    pub fn changes(&self) -> String {
        overlay::difference(&self.values, &DEFAULTS.values).to_string()
    }

    /// Writes a settings file that holds just what differs from the defaults, with the user's
    /// documents in a folder beside it, so that the copy needs nothing else.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let saved = self.save_under("", path.as_ref());
        saved.map_err(|why| Error::new("settings", why.to_string()))
    }

    /// Like [`Settings::save`], with a `heading` of comment lines at the top of the file.
    pub fn save_under(&self, heading: &str, path: &Path) -> io::Result<()> {
        let folder = path.with_extension("documents");
        let folder_name = folder.file_name().unwrap_or_default().to_string_lossy();
        let (mut values, mut contents) = (self.values.clone(), Vec::new());
        let mut copy = |name: &mut String| {
            if let Some(text) = self.documents.get(name.as_str()) {
                let file = Path::new(name).file_name().unwrap_or_default();
                let file = format!("{}-{}", contents.len() + 1, file.to_string_lossy());
                let content = match binary::is_binary(name) {
                    true => binary::to_bytes(text),
                    false => text.clone().into_bytes(),
                };
                contents.push((folder.join(&file), content));
                *name = format!("{folder_name}/{file}");
            }
            Ok(())
        };
        for (key, value) in &mut values {
            overlay::each_document(key, value, &mut copy).map_err(io::Error::other)?;
        }
        let changes = overlay::difference(&values, &DEFAULTS.values);
        contents.push((path.to_owned(), format!("{heading}{changes}").into_bytes()));
        let mut drafts = Vec::new();
        for (path, content) in contents {
            path.parent().map(files::make_folder).transpose()?;
            let mut draft = files::draft_of(&path, &content)?;
            draft.secure()?;
            drafts.push(draft);
        }
        drafts.into_iter().try_for_each(files::Draft::finish)
    }
}

/// Settings as text, since formats such as bincode cannot hold a TOML value.
#[derive(Serialize, Deserialize)]
struct Stored {
    values: String,
    documents: BTreeMap<String, String>,
}

impl From<Settings> for Stored {
    fn from(settings: Settings) -> Self {
        Self {
            values: settings.values.to_string(),
            documents: settings.documents,
        }
    }
}

impl TryFrom<Stored> for Settings {
    type Error = Error;

    /// Keys that have come or gone since the settings were stored take today's defaults.
    fn try_from(stored: Stored) -> Result<Self, Error> {
        let mut settings = Self {
            documents: stored.documents,
            ..Self::default()
        };
        let place = Place::file("stored settings");
        for (key, value, _) in text::leaves("stored settings", &stored.values)? {
            let inner = plans::inner_key(&key, &value).unwrap_or_default();
            if let Some(inner) = inner.filter(|inner| lookup(&DEFAULTS.values, inner).is_some()) {
                let mut value =
                    overlay::checked(&DEFAULTS, inner, value).map_err(|why| place.error(why))?;
                overlay::each_document(&key, &mut value, &mut |name| {
                    if !settings.documents.contains_key(name) {
                        retired::rename_built_in(name);
                    }
                    Ok(())
                })?;
                keys::insert(&mut settings.values, &key, value);
            }
        }
        Ok(settings)
    }
}
