//! Laying a user's values over the defaults, which give each key its type and range.

use std::ops::RangeInclusive;
use std::path::Path;

use serde::de::DeserializeOwned;
use toml::{Table, Value};

use super::defaults::{self, DEFAULTS, Defaults};
use super::error::{Error, Place, did_you_mean, with_hint};
use super::keys::{insert, lookup};
use super::{Settings, binary, by_name, plans, retired, text};

/// Of any list. A player tries out every entry of most of them, in every cycle.
const MAX_ITEMS: usize = 64;
/// Each agent holds them all, and so does each recording.
const MAX_DOCUMENT_BYTES: usize = 60 << 20;

impl Settings {
    /// Lays `file` over these settings; the documents that it names are relative to `folder`.
    pub(super) fn overlay_file(&mut self, file: &Path, folder: &Path) -> Result<(), Error> {
        let (name, text) = (file.display().to_string(), text::read_text(file)?);
        self.overlay_text(&name, &text, Some(folder))
    }

    /// With no `folder`, it can name only built-in documents.
    pub(super) fn overlay_text(
        &mut self,
        name: &str,
        text: &str,
        folder: Option<&Path>,
    ) -> Result<(), Error> {
        for (key, value, span) in text::leaves(name, text)? {
            self.assign(&key, value, &Place::at(name, text, span.start), folder)?;
        }
        Ok(())
    }

    pub(super) fn assign(
        &mut self,
        key: &str,
        value: Value,
        place: &Place,
        folder: Option<&Path>,
    ) -> Result<(), Error> {
        let inner = plans::inner_key(key, &value).map_err(|why| place.error(why))?;
        if inner.is_some_and(|inner| retired::KEYS.contains(&inner)) {
            retired::warn_of(key, place);
            return Ok(());
        }
        let mut value = match inner {
            Some(inner) => checked(&DEFAULTS, inner, value).map_err(|why| place.error(why))?,
            None => value,
        };
        if let Value::Table(table) = value {
            return table.into_iter().try_for_each(|(inner, value)| {
                self.assign(&format!("{key}.{inner}"), value, place, folder)
            });
        }
        each_document(key, &mut value, &mut |name| {
            let path = folder.map(|folder| folder.join(&name)).unwrap_or_default();
            if !path.is_file() {
                retired::rename_built_in(name);
                if let Some(formation) = by_name::formation(name) {
                    *name = formation.to_owned();
                }
                if defaults::content(name).is_some() {
                    return Ok(());
                }
            }
            let content = if binary::is_binary(name) {
                binary::to_text(
                    &text::read_bytes(path).map_err(|why| place.error(why.to_string()))?,
                )
            } else if path.is_file() {
                text::read_text(path)?
            } else {
                return defaults::document(name)
                    .map(drop)
                    .map_err(|why| place.error(why));
            };
            self.documents.insert(name.clone(), content);
            match self.documents.values().map(String::len).sum::<usize>() {
                ..=MAX_DOCUMENT_BYTES => Ok(()),
                _ => Err(place.error(format!(
                    "the files that the settings name take more than {} MiB together",
                    MAX_DOCUMENT_BYTES >> 20
                ))),
            }
        })?;
        insert(&mut self.values, key, value);
        self.places.insert(key.to_owned(), place.clone());
        Ok(())
    }
}

/// Reads the file `name`, whose `text` changes some values of the TOML document `defaults`.
///
/// This gives an agent with a settings file of its own the checks of [`Settings`]: every key must be
/// among the defaults, with the same type, and within the range that opens the comment there.
/// The `retired` keys are those of earlier releases, and only get a warning.
pub fn parse_over<T: DeserializeOwned>(
    defaults: &str,
    retired: &[&str],
    name: &str,
    text: &str,
) -> Result<T, Error> {
    let defaults = Defaults::read([("the defaults", defaults)])?;
    let mut values = defaults.values.clone();
    for (key, value, span) in text::leaves(name, text)? {
        if retired.contains(&key.as_str()) {
            retired::warn_of(&key, &Place::at(name, text, span.start));
            continue;
        }
        let value = checked(&defaults, &key, value)
            .map_err(|why| Error::at(name, text, span.start, why))?;
        // A table here is a heading with nothing under it.
        if !value.is_table() {
            insert(&mut values, &key, value);
        }
    }
    let located = |error: toml::de::Error| Error::new(name, with_hint(error.message()));
    values.try_into().map_err(located)
}

/// The value in the type of the key's default, or why it cannot be.
pub(super) fn checked(defaults: &Defaults, key: &str, value: Value) -> Result<Value, String> {
    let Some(default) = lookup(&defaults.values, key) else {
        let keys = defaults.keys.iter();
        let hint = match value.is_table() {
            true => did_you_mean(key, keys.filter_map(|key| Some(key.rsplit_once('.')?.0))),
            false => did_you_mean(key, keys.map(String::as_str)),
        };
        return Err(format!("unknown key `{key}`{hint}"));
    };
    conform(value, default, defaults.ranges.get(key)).map_err(|why| format!("`{key}` {why}"))
}

fn conform(
    value: Value,
    default: &Value,
    range: Option<&RangeInclusive<f64>>,
) -> Result<Value, String> {
    let within = |number: f64| match range {
        Some(range) if !range.contains(&number) => Err(format!(
            "must be between {} and {}, not {number}",
            range.start(),
            range.end()
        )),
        _ if !(number as f32).is_finite() => Err("must be finite".to_owned()),
        _ => Ok(number),
    };
    Ok(match (value, default) {
        (Value::Float(number), Value::Float(_)) => Value::Float(within(number)?),
        (Value::Integer(number), Value::Float(_)) => Value::Float(within(number as f64)?),
        (Value::Float(number), Value::Integer(_)) if number.fract() == 0.0 => {
            Value::Integer(within(number)? as i64)
        }
        (Value::Integer(number), Value::Integer(_)) => {
            within(number as f64)?;
            Value::Integer(number)
        }
        (Value::String(text), Value::String(_)) => Value::String(text.trim().to_owned()),
        (Value::Array(items), Value::Array(_)) if items.len() > MAX_ITEMS => {
            return Err(format!(
                "may have at most {MAX_ITEMS} entries, not {}",
                items.len()
            ));
        }
        (Value::Array(items), Value::Array(model)) if !model.is_empty() => {
            // A list that mixes `1` and `1.5` is a list of decimals.
            let model = model
                .iter()
                .find(|item| item.is_float())
                .unwrap_or(&model[0]);
            let items = items.into_iter().map(|item| conform(item, model, range));
            Value::Array(items.collect::<Result<_, _>>()?)
        }
        (value, _) if value.same_type(default) => value,
        (value, _) => return Err(format!("must be {}, not {value}", kind(default))),
    })
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::String(_) => "text in quotes",
        Value::Integer(_) => "a whole number",
        Value::Float(_) => "a number",
        Value::Boolean(_) => "true or false",
        Value::Datetime(_) => "a date",
        Value::Array(_) => "a list",
        Value::Table(_) => "a table",
    }
}

/// Visits the name of every document in `value`, which stands under `key`.
pub(super) fn each_document(
    key: &str,
    value: &mut Value,
    visit: &mut impl FnMut(&mut String) -> Result<(), Error>,
) -> Result<(), Error> {
    match value {
        Value::String(name) if key.ends_with("_file") && !name.is_empty() => visit(name),
        Value::Array(items) => {
            (items.iter_mut()).try_for_each(|item| each_document(key, item, visit))
        }
        Value::Table(table) => {
            (table.iter_mut()).try_for_each(|(key, item)| each_document(key, item, visit))
        }
        _ => Ok(()),
    }
}

/// What `values` holds that `base` does not.
pub(super) fn difference(values: &Table, base: &Table) -> Table {
    let changed = values
        .iter()
        .filter(|&(key, value)| base.get(key) != Some(value));
    changed
        .map(|(key, value)| match (value, base.get(key)) {
            (Value::Table(inner), Some(Value::Table(base))) => {
                (key.clone(), difference(inner, base).into())
            }
            _ => (key.clone(), value.clone()),
        })
        .collect()
}
