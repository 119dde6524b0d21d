//! A table as CSV (RFC 4180) in UTF-8. Text is always quoted, and a missing value is an empty field.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;
use elftal_tables::{Table, Values};

use crate::Writer;
use crate::spreadsheet::would_misread;

pub(crate) struct CsvFile {
    path: PathBuf,
    file: Option<BufWriter<File>>,
}

impl CsvFile {
    pub fn new(path: PathBuf) -> Self {
        Self { path, file: None }
    }

    fn start(&self, table: &Table) -> io::Result<BufWriter<File>> {
        let mut file = BufWriter::new(File::create_new(&self.path)?);
        let names: Vec<&str> = table.columns.iter().map(|it| it.name.as_str()).collect();
        write!(file, "{}\r\n", names.join(","))?;
        Ok(file)
    }
}

impl Writer for CsvFile {
    fn write(&mut self, batch: &Table) -> Result<()> {
        let file = match &mut self.file {
            Some(file) => file,
            None => self.file.insert(self.start(batch)?),
        };
        let mut fields: Vec<_> = batch.columns.iter().map(|it| fields(&it.values)).collect();
        for row in 0..batch.rows() {
            for (place, (column, next)) in batch.columns.iter().zip(&mut fields).enumerate() {
                if place > 0 {
                    file.write_all(b",")?;
                }
                if column.present[row] {
                    next(file)?;
                }
            }
            file.write_all(b"\r\n")?;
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

/// Writes a column's next value at each call.
type Fields<'a> = Box<dyn FnMut(&mut BufWriter<File>) -> io::Result<()> + 'a>;

fn fields(values: &Values) -> Fields<'_> {
    match values {
        Values::Flags(flags) => printed(flags),
        Values::Integers(numbers) => printed(numbers),
        Values::Floats(numbers) => printed(numbers),
        Values::Doubles(numbers) => printed(numbers),
        Values::Texts(texts) => {
            let distinct: Vec<String> = texts.distinct().map(quoted).collect();
            let mut codes = texts.codes().iter();
            Box::new(move |out| match codes.next() {
                Some(&code) => out.write_all(distinct[code as usize].as_bytes()),
                None => Ok(()),
            })
        }
    }
}

fn printed(values: &[impl Display]) -> Fields<'_> {
    let mut values = values.iter();
    Box::new(move |out| values.next().map_or(Ok(()), |it| write!(out, "{it}")))
}

/// Quotes do not keep a spreadsheet from working a field out, but an apostrophe does.
fn quoted(text: &str) -> String {
    let mark = if would_misread(text) { "'" } else { "" };
    format!("\"{mark}{}\"", text.replace('"', "\"\""))
}
