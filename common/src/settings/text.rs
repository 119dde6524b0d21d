//! Reading the files that people edit.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use toml::de::{DeTable, DeValue, ValueDeserializer};
use toml::{Spanned, Value};

use super::error::{Error, Place, with_hint};

/// Far above any real file, and small enough to refuse `/dev/zero` at once.
const MAX_BYTES: u64 = 16 << 20;
/// Room for a formation of several thousand samples. Parsing takes up to 150 times a file's size.
const MAX_TOML_BYTES: usize = 1 << 20;

/// Reads a text file however an editor saved it: UTF-8, or UTF-16 with its byte-order mark, and with
/// any line ending. The result has `\n` endings and no mark.
pub fn read_text(path: impl AsRef<Path>) -> Result<String, Error> {
    decode(&path.as_ref().display().to_string(), &read_bytes(&path)?)
}

/// Reads a file that is not text, of at most 16 MiB.
pub fn read_bytes(path: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
    let place = Place::file(path.as_ref().display());
    let mut bytes = Vec::new();
    File::open(&path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| place.error(format!("cannot be read: {error}")))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(place.error(format!("is larger than {} MiB", MAX_BYTES >> 20)));
    }
    Ok(bytes)
}

pub(super) fn decode(name: &str, bytes: &[u8]) -> Result<String, Error> {
    let text = text_of(bytes);
    match text.find(['\0', char::REPLACEMENT_CHARACTER]) {
        Some(offset) => Err(Error::at(
            name,
            &text,
            offset,
            "is not UTF-8; save the file as UTF-8",
        )),
        None => Ok(text),
    }
}

/// The text that [`read_text`] gives for a file of these bytes. What is not text becomes U+FFFD.
pub fn text_of(bytes: &[u8]) -> String {
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    // Text pasted from a web page is indented with no-break spaces.
    text.replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{a0}', " ")
}

/// Parses a TOML document called `name`, refusing `nan`, `inf` and numbers beyond `f32`.
///
/// Errors give the file and line. Mark `T` with `#[serde(deny_unknown_fields)]`, and a misspelt
/// key is answered with the nearest valid one.
pub fn parse_toml<T: DeserializeOwned>(name: &str, text: &str) -> Result<T, Error> {
    let root = parse(name, text)?;
    T::deserialize(toml::de::Deserializer::from(root)).map_err(|error| locate(name, text, &error))
}

/// Every value that is not a table, with its dotted key and the bytes that it covers.
pub(super) fn leaves(name: &str, text: &str) -> Result<Vec<Leaf>, Error> {
    let mut found = Vec::new();
    collect("", parse(name, text)?.into_inner(), &mut found)
        .map_err(|error| locate(name, text, &error))?;
    found.sort_by_key(|(_, _, span)| span.start);
    Ok(found)
}

type Leaf = (String, Value, std::ops::Range<usize>);

fn collect(prefix: &str, table: DeTable, found: &mut Vec<Leaf>) -> Result<(), toml::de::Error> {
    for (key, value) in table {
        let (key, span) = (format!("{prefix}{}", key.get_ref()), value.span());
        match value.into_inner() {
            DeValue::Table(inner) if !inner.is_empty() => {
                collect(&format!("{key}."), inner, found)?
            }
            other => {
                let value = ValueDeserializer::from(Spanned::new(span.clone(), other));
                found.push((key, serde::Deserialize::deserialize(value)?, span));
            }
        }
    }
    Ok(())
}

fn parse<'a>(name: &str, text: &'a str) -> Result<Spanned<DeTable<'a>>, Error> {
    if text.len() > MAX_TOML_BYTES {
        let why = format!(
            "is larger than {} MiB, the most for a TOML file",
            MAX_TOML_BYTES >> 20
        );
        return Err(Error::new(name, why));
    }
    let root = DeTable::parse(text).map_err(|error| locate(name, text, &error))?;
    match root.get_ref().values().find_map(first_wild_number) {
        Some(offset) => Err(Error::at(name, text, offset, "the number must be finite")),
        None => Ok(root),
    }
}

fn first_wild_number(value: &Spanned<DeValue>) -> Option<usize> {
    match value.get_ref() {
        DeValue::Float(number) if !number.as_str().parse().is_ok_and(f32::is_finite) => {
            Some(value.span().start)
        }
        DeValue::Array(items) => items.iter().find_map(first_wild_number),
        DeValue::Table(table) => table.values().find_map(first_wild_number),
        _ => None,
    }
}

fn locate(name: &str, text: &str, error: &toml::de::Error) -> Error {
    let message = with_hint(error.message());
    match error.span() {
        Some(span) => Error::at(name, text, span.start, message),
        None => Error::new(name, message),
    }
}

pub(super) fn toml_files(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let entries = fs::read_dir(folder)
        .map_err(|error| Place::file(folder.display()).error(format!("cannot be read: {error}")))?;
    let mut files: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|ending| ending == "toml"));
    files.sort();
    Ok(files)
}
