//! The files compiled in from `etc/`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use toml::Table;

use super::error::{Error, did_you_mean};
use super::{binary, keys, text};

/// Every file built in from `etc/`: its path below that folder, and its content.
pub static BUILT_IN: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/etc.rs"));

// A fault in `etc/` is a fault of the build, like a syntax error, so these two may panic.
static TEXTS: LazyLock<Vec<(&str, String)>> = LazyLock::new(|| {
    let decode = |name, bytes| text::decode(name, bytes).unwrap_or_else(|why| panic!("etc/{why}"));
    let files = BUILT_IN.iter().filter(|(name, _)| !binary::is_binary(name));
    files
        .map(|&(name, bytes)| (name, decode(name, bytes)))
        .collect()
});
pub(super) static DEFAULTS: LazyLock<Defaults> =
    LazyLock::new(|| Defaults::read(settings_files()).unwrap_or_else(|why| panic!("etc/{why}")));

/// Those of them that are text.
pub fn built_in_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    TEXTS.iter().map(|(name, text)| (*name, text.as_str()))
}

pub(super) fn settings_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    built_in_files().filter(|(name, _)| name.starts_with("settings/") && name.ends_with(".toml"))
}

pub(super) fn content(name: &str) -> Option<&'static [u8]> {
    let found = BUILT_IN.iter().find(|&&(file, _)| file == name);
    found.map(|&(_, bytes)| bytes)
}

pub(super) fn document(name: &str) -> Result<&'static str, String> {
    let found = built_in_files().find(|&(file, _)| file == name);
    found.map(|(_, text)| text).ok_or_else(|| {
        let documents = built_in_files().map(|(file, _)| file);
        let documents =
            documents.filter(|file| !file.starts_with("settings/") && !file.ends_with(".md"));
        let hint = did_you_mean(name, documents);
        format!("`{name}` is neither a file nor a built-in document{hint}")
    })
}

#[derive(Default)]
pub(super) struct Defaults {
    pub values: Table,
    pub keys: Vec<String>,
    pub ranges: BTreeMap<String, RangeInclusive<f64>>,
}

impl Defaults {
    pub(super) fn read<'a>(
        files: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, Error> {
        let mut defaults = Self::default();
        for (name, text) in files {
            for (key, value, span) in text::leaves(name, text)? {
                if defaults.keys.contains(&key) {
                    let why = format!("another file also sets `{key}`");
                    return Err(Error::at(name, text, span.start, why));
                }
                if let Some(range) = range_in_comment(&text[span.end..]) {
                    defaults.ranges.insert(key.clone(), range);
                }
                keys::insert(&mut defaults.values, &key, value);
                defaults.keys.push(key);
            }
        }
        Ok(defaults)
    }
}

/// Reads ` # [0, 2] ...` from what follows a value.
fn range_in_comment(after_value: &str) -> Option<RangeInclusive<f64>> {
    let comment = after_value.lines().next()?.trim().strip_prefix('#')?;
    let (inside, _) = comment.trim().strip_prefix('[')?.split_once(']')?;
    let (low, high) = inside.split_once(',')?;
    let number = |text: &str| text.trim().replace('_', "").parse().ok();
    Some(number(low)?..=number(high)?)
}
