//! A table in memory, column by column.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

/// One of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    /// A row for each object in each frame.
    Tracking,
    /// A row for each touch, pass, shot, call and the like.
    Events,
    /// A row for each command.
    Commands,
    /// A row for each match.
    Matches,
}

impl Name {
    /// Every table.
    pub const ALL: &[Self] = &[Self::Tracking, Self::Events, Self::Commands, Self::Matches];
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Self::Tracking => "tracking",
            Self::Events => "events",
            Self::Commands => "commands",
            Self::Matches => "matches",
        })
    }
}

impl FromStr for Name {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let mut all = Self::ALL.iter().copied();
        all.find(|name| name.to_string() == text).ok_or_else(|| {
            format!("the tables are tracking, events, commands and matches, not {text:?}")
        })
    }
}

/// Some rows of a table. Its columns are the same whatever was read.
#[derive(Debug)]
pub struct Table {
    /// Which table it is.
    pub name: Name,
    /// Its columns, all of one length.
    pub columns: Vec<Column>,
}

impl Table {
    /// How many rows it has.
    pub fn rows(&self) -> usize {
        let first = self.columns.first();
        first.map_or(0, |column| column.present.len())
    }
}

/// One column of a [`Table`].
#[derive(Debug)]
pub struct Column {
    /// Its heading.
    pub name: String,
    /// Whether a value may be missing.
    pub optional: bool,
    /// For each row, whether it has a value.
    pub present: Vec<bool>,
    /// The values of the rows that have one.
    pub values: Values,
}

impl Column {
    /// The type that pandas gives it, in a data frame and from a Parquet file alike.
    pub fn pandas_type(&self) -> &'static str {
        match self.values {
            Values::Flags(_) => "boolean",
            Values::Integers(_) if self.optional => "Int64",
            Values::Integers(_) => "int64",
            Values::Floats(_) => "float32",
            Values::Doubles(_) => "float64",
            Values::Texts(_) => "str",
        }
    }
}

/// The values of a [`Column`].
#[derive(Debug)]
pub enum Values {
    /// True or false.
    Flags(Vec<bool>),
    /// Counts and numbers that name something.
    Integers(Vec<i64>),
    /// Measurements, which logs give to at most seven digits.
    Floats(Vec<f32>),
    /// Statistics.
    Doubles(Vec<f64>),
    /// Text.
    Texts(Texts),
}

/// A column of text, which holds each different text once.
#[derive(Debug, Default)]
pub struct Texts {
    distinct: Vec<Arc<str>>,
    codes: Vec<u32>,
    known: HashMap<Arc<str>, u32>,
}

impl Texts {
    /// The different texts.
    pub fn distinct(&self) -> impl Iterator<Item = &str> {
        self.distinct.iter().map(|text| &**text)
    }

    /// For each value, its place among the [`Self::distinct`] ones.
    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    pub(crate) fn push(&mut self, text: &str) {
        let last = self.codes.last();
        let repeated = last.filter(|&&code| *self.distinct[code as usize] == *text);
        let known = repeated.or_else(|| self.known.get(text)).copied();
        let code = known.unwrap_or_else(|| {
            let (text, code) = (Arc::<str>::from(text), self.distinct.len() as u32);
            self.distinct.push(text.clone());
            self.known.insert(text, code);
            code
        });
        self.codes.push(code);
    }
}
