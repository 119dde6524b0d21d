//! Reading a file line by line, with errors that give the line.

use std::fmt::Display;

use elftal_common::geometry::Point;
use elftal_common::settings::Error;

use super::sheet::{PLAYERS, SheetSample};

/// The lines that are not empty, without their comments.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    pub name: &'a str,
    pub text: &'a str,
    /// Where the last row given starts, and where the next line does.
    start: usize,
    end: usize,
    comments: String,
}

impl<'a> Iterator for Rows<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let line = self.text[self.end..].split_inclusive('\n').next()?;
            (self.start, self.end) = (self.end, self.end + line.len());
            let marks = ["#", "//"].into_iter().filter_map(|mark| line.find(mark));
            let (row, comment) = line.split_at(marks.min().unwrap_or(line.len()));
            if !comment.is_empty() {
                // On a line of its own, librcsc knows only this mark.
                let words = comment.strip_prefix("//").unwrap_or(&comment[1..]);
                self.comments += &format!("#{}\n", words.trim_end());
            }
            // A spreadsheet fills an empty row with its separator.
            if !row
                .chars()
                .all(|sign| sign.is_whitespace() || ",;".contains(sign))
            {
                return Some(row.trim());
            }
        }
    }
}

impl<'a> Rows<'a> {
    pub(super) fn new(name: &'a str, text: &'a str) -> Self {
        Self {
            name,
            text,
            start: 0,
            end: 0,
            comments: String::new(),
        }
    }

    /// The byte at which the last row starts.
    pub(super) fn start(&self) -> usize {
        self.start
    }

    /// The comments that were passed since the last call, one to a line.
    pub(super) fn comments(&mut self) -> String {
        std::mem::take(&mut self.comments)
    }

    pub(super) fn error(&self, why: impl Into<String>) -> Error {
        Error::at(self.name, self.text, self.start, why)
    }

    pub(super) fn unexpected(&self, expected: impl Display, found: &[&str]) -> Error {
        let shown: String = found.join(" ").escape_debug().take(60).collect();
        self.error(match found.is_empty() {
            true => format!("expected {expected}, but the file ends"),
            false => format!("expected {expected}, found `{shown}`"),
        })
    }

    pub(super) fn number(&self, word: &str) -> Result<f64, Error> {
        let number = word.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| self.unexpected("a number such as -12.5", &[word]))
    }

    pub(super) fn place(&self, x: &str, y: &str) -> Result<[f64; 2], Error> {
        Ok([self.number(x)?, self.number(y)?])
    }

    pub(super) fn pair(&self, word: &str) -> Result<i8, Error> {
        let pair = word.parse().ok().filter(|&pair| pair <= PLAYERS as i8);
        pair.ok_or_else(|| self.unexpected("a paired role: -1, 0 or a player's number", &[word]))
    }

    /// A sample that is written as the ball and then every player, in one row.
    pub(super) fn sample(&mut self, words: &[&str]) -> Result<SheetSample, Error> {
        let (pairs, []) = words.as_chunks() else {
            return Err(self.error("a place lacks one of its two numbers"));
        };
        let places = pairs.iter().map(|[x, y]| self.place(x, y));
        let places: Vec<_> = places.collect::<Result<_, _>>()?;
        let Ok([ball, players @ ..]) = <[_; PLAYERS + 1]>::try_from(places) else {
            return Err(self.error(format!("a sample needs the ball and {PLAYERS} players")));
        };
        Ok(SheetSample::new(ball, players, self.comments()))
    }
}

/// The numbers of `places`, with `separator` between them.
pub(super) fn joined<'a>(places: impl IntoIterator<Item = &'a Point>, separator: &str) -> String {
    let numbers = places.into_iter().flat_map(|place| [place.x, place.y]);
    let numbers: Vec<_> = numbers.map(|number| number.to_string()).collect();
    numbers.join(separator)
}
