//! The formation files of fedit2 and librcsc, as HELIOS base and its descendants use them.

mod csv;
mod export;
mod import;
mod json;
mod rows;
mod sheet;
mod text;

use elftal_common::settings::Error;

pub use export::Phase;
use rows::Rows;
pub use sheet::{Dialect, Sheet};

impl Sheet {
    /// Whether a text starts like a file of fedit2, rather than like one of ours.
    pub fn recognises(text: &str) -> bool {
        reader(text).is_some()
    }

    /// Reads a file in any dialect; `name` is for error messages.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let read = reader(text).ok_or_else(|| Error::new(name, "is not a file of fedit2"))?;
        read(Rows::new(name, text))
    }

    /// The text of its file, unless librcsc would refuse that.
    pub fn to_text(&self) -> Result<String, String> {
        self.check_limits()?;
        Ok(match self.dialect {
            Dialect::Json => json::write(self),
            Dialect::Csv => csv::write(self),
            Dialect::Text1 | Dialect::Text2 | Dialect::Text3 => text::write(self),
        })
    }
}

type Reader = fn(Rows) -> Result<Sheet, Error>;

fn reader(text: &str) -> Option<Reader> {
    let first = Rows::new("", text).next()?.to_lowercase();
    let opens_with = |word| first.trim_start_matches('"').starts_with(word) && !first.contains('=');
    if first.starts_with('{') {
        Some(json::read)
    } else if opens_with("formation") {
        Some(text::read)
    } else if opens_with("method") {
        Some(csv::read)
    } else {
        None
    }
}
