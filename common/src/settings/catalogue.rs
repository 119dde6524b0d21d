//! Finding settings by the words of their names and comments.

use std::ops::RangeInclusive;

use serde::Serialize;
use toml::Value;

use super::defaults::{DEFAULTS, settings_files};
use super::keys::lookup;
use super::{Settings, text};

/// One setting, as the files in `etc/settings/` describe it.
#[derive(Clone, Debug, Serialize)]
pub struct Described {
    /// Its name, with dots.
    pub key: String,
    /// Its value.
    pub value: Value,
    /// What a number may be.
    #[serde(serialize_with = "ends")]
    pub range: Option<RangeInclusive<f64>>,
    /// The comment on its line, or else the nearest one above it.
    pub meaning: String,
}

fn ends<S: serde::Serializer>(
    range: &Option<RangeInclusive<f64>>,
    out: S,
) -> Result<S::Ok, S::Error> {
    range
        .as_ref()
        .map(|it| [it.start(), it.end()])
        .serialize(out)
}

/// The comment that `before` ends with, or else that of the paragraph or the table.
fn comment_above(before: &str) -> String {
    let earlier = before
        .lines()
        .rev()
        .skip(1)
        .skip_while(|line| !line.starts_with('#'));
    let mut lines: Vec<_> = earlier.map_while(|line| line.strip_prefix("# ")).collect();
    lines.reverse();
    lines.join(" ")
}

impl Settings {
    /// The settings whose name or comment holds each of `words`, with the dials first.
    pub fn find(&self, words: &[String]) -> Vec<Described> {
        let mut found = Vec::new();
        for (name, file) in settings_files() {
            for (key, default, span) in text::leaves(name, file).unwrap_or_default() {
                let range = DEFAULTS.ranges.get(&key).cloned();
                let rest = file[span.end..].lines().next().unwrap_or_default();
                let opening = if range.is_some() { ']' } else { '#' };
                let meaning = match rest.split_once(opening).map(|(_, own)| own.trim()) {
                    Some(own) if !own.is_empty() => own.to_owned(),
                    _ => comment_above(&file[..span.start]),
                };
                let searched = format!("{key} {meaning}").to_lowercase().replace('_', " ");
                let is_there = |word: &str| searched.contains(&word.to_lowercase());
                if (words.iter().flat_map(|it| it.split([' ', '_']))).all(is_there) {
                    let value = lookup(&self.values, &key).cloned().unwrap_or(default);
                    found.push(Described {
                        key,
                        value,
                        range,
                        meaning,
                    });
                }
            }
        }
        found.sort_by_key(|setting| !setting.key.starts_with("dials."));
        found
    }
}
