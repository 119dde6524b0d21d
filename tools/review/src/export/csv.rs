//! A table as CSV (RFC 4180) in UTF-8. All but numbers is quoted, and a missing value is empty.

use std::fmt::Display;
use std::fs::File;
use std::path::PathBuf;

use anyhow::Result;
use csv::{QuoteStyle, Terminator, WriterBuilder};

use super::Writer;
use super::spreadsheet::would_misread;
use crate::tables::{Column, Table, Values};

pub(super) struct CsvFile {
    path: PathBuf,
    file: Option<csv::Writer<File>>,
}

impl CsvFile {
    pub(super) fn new(path: PathBuf) -> Self {
        Self { path, file: None }
    }

    fn start(&self, table: &Table) -> Result<csv::Writer<File>> {
        let mut file = WriterBuilder::new()
            .quote_style(QuoteStyle::NonNumeric)
            .terminator(Terminator::CRLF)
            .from_writer(File::create_new(&self.path)?);
        file.write_record(table.columns.iter().map(|column| &column.name))?;
        Ok(file)
    }
}

impl Writer for CsvFile {
    fn write(&mut self, batch: &Table) -> Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            None => self.file.insert(self.start(batch)?),
        };
        let mut columns: Vec<_> = batch.columns.iter().map(fields).collect();
        for _ in 0..batch.rows() {
            file.write_record(columns.iter_mut().flat_map(Iterator::next))?;
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        if let Some(file) = self.file.take() {
            file.into_inner()?.sync_all()?;
        }
        Ok(())
    }
}

type Fields<'a> = Box<dyn Iterator<Item = String> + 'a>;

/// A field for each row.
fn fields(column: &Column) -> impl Iterator<Item = String> {
    let mut values: Fields = match &column.values {
        Values::Flags(flags) => printed(flags),
        Values::Integers(numbers) => printed(numbers),
        Values::Floats(numbers) => printed(numbers),
        Values::Doubles(numbers) => printed(numbers),
        Values::Texts(texts) => {
            let distinct: Vec<String> = texts.distinct().map(guarded).collect();
            Box::new((texts.codes().iter()).map(move |&code| distinct[code as usize].clone()))
        }
    };
    let field = move |present: &bool| present.then(|| values.next()).flatten().unwrap_or_default();
    column.present.iter().map(field)
}

fn printed(values: &[impl Display]) -> Fields<'_> {
    Box::new(values.iter().map(ToString::to_string))
}

/// Quotes do not keep a spreadsheet from working a field out, but an apostrophe does.
fn guarded(text: &str) -> String {
    let mark = if would_misread(text) { "'" } else { "" };
    format!("{mark}{text}")
}
