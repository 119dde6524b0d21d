//! Errors that say where a file is wrong and what was probably meant.

use std::fmt;

/// What is wrong with a file that someone edited, and where.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{place}: {message}")]
pub struct Error {
    place: Place,
    message: String,
}

impl Error {
    /// An error in the file `name` as a whole, for checks that follow parsing.
    pub fn new(name: &str, message: impl Into<String>) -> Self {
        Place::file(name).error(message)
    }

    /// An error on the line of `text` that holds the byte `offset`, as [`toml::Spanned`] gives it.
    pub fn at(name: &str, text: &str, offset: usize, message: impl Into<String>) -> Self {
        Place::at(name, text, offset).error(message)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Place {
    file: String,
    line: Option<usize>,
}

impl Place {
    pub(super) fn file(name: impl fmt::Display) -> Self {
        let file = name.to_string();
        Self { file, line: None }
    }

    pub(super) fn at(name: &str, text: &str, offset: usize) -> Self {
        let breaks = text.bytes().take(offset).filter(|&byte| byte == b'\n');
        Self {
            line: Some(breaks.count() + 1),
            ..Self::file(name)
        }
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error {
            place: self.clone(),
            message: shortened(message.into()),
        }
    }
}

/// A message quotes what it refuses, which may be a whole file. Its start and its end say the rest.
fn shortened(message: String) -> String {
    const KEPT: usize = 400;
    if message.len() <= 3 * KEPT {
        return message;
    }
    let start = &message[..message.floor_char_boundary(KEPT)];
    let end = &message[message.ceil_char_boundary(message.len() - KEPT)..];
    format!("{start} ... {end}")
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}:{line}", self.file),
            None => f.write_str(&self.file),
        }
    }
}

/// `"; did you mean `x`?"` for the valid name nearest to `wrong`, or nothing if there is none.
pub fn did_you_mean<'a>(wrong: &str, valid: impl IntoIterator<Item = &'a str>) -> String {
    let wrong: String = wrong.to_lowercase().chars().take(100).collect();
    let last_part = |name: &str| name.rsplit('.').next().unwrap_or_default().to_owned();
    // The right key under the wrong heading counts as one slip.
    let distance = |name: &&str| match last_part(name) == last_part(&wrong) {
        true => (1, strsim::osa_distance(&wrong, name)),
        false => (strsim::osa_distance(&wrong, name), 0),
    };
    let nearest = valid.into_iter().min_by_key(distance);
    nearest.map_or_else(String::new, |name| format!("; did you mean `{name}`?"))
}

/// What serde says, and what that means to someone who edits a file.
const PLAIN_WORDS: [(&str, &str); 15] = [
    ("invalid type: ", "found "),
    ("invalid value: ", "found "),
    ("found floating point ", "found the number "),
    ("found integer ", "found the number "),
    ("found string ", "found the text "),
    ("found sequence", "found a list"),
    ("found map", "found a table"),
    ("expected u8", "expected a whole number from 0 to 255"),
    ("expected u32", "expected a whole number, 0 or more"),
    ("expected usize", "expected a whole number, 0 or more"),
    ("expected i16", "expected a whole number"),
    ("expected i64", "expected a whole number"),
    ("expected f32", "expected a number"),
    ("expected a string", "expected text in quotes"),
    ("expected a sequence", "expected a list"),
];

/// Puts serde's message in plain words, or adds the nearest name to its "unknown field `a`, expected one of `b`, `c`".
pub(super) fn with_hint(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    match quoted.next() {
        Some(wrong) if message.starts_with("unknown ") => {
            format!("{message}{}", did_you_mean(wrong, quoted))
        }
        _ => (PLAIN_WORDS.iter()).fold(message.to_owned(), |message, (jargon, plain)| {
            message.replacen(jargon, plain, 1)
        }),
    }
}
