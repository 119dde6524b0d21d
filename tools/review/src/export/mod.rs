//! Writes the [`tables`](crate::tables) into a folder, as Parquet or CSV.

mod csv;
mod parquet;
mod spreadsheet;

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::tables::{Inputs, Name, Output, Table};
use anyhow::{Context, Result};
use elftal_common::files::DraftFolder;

/// The rows of each table that are held at once. They are a row group in Parquet.
const BATCH_ROWS: usize = 1 << 16;

/// How the tables are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Typed and compressed.
    Parquet,
    /// For spreadsheets.
    Csv,
}

impl FromStr for Format {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        match text {
            "parquet" => Ok(Self::Parquet),
            "csv" => Ok(Self::Csv),
            _ => Err(format!("the formats are parquet and csv, not {text:?}")),
        }
    }
}

impl Format {
    fn file_name(self, table: Name) -> String {
        match self {
            Self::Parquet => format!("{table}.parquet"),
            Self::Csv => format!("{table}.csv"),
        }
    }

    fn writer(self, path: PathBuf) -> Box<dyn Writer> {
        match self {
            Self::Parquet => Box::new(parquet::Parts::new(path)),
            Self::Csv => Box::new(csv::CsvFile::new(path)),
        }
    }
}

/// Writes one table, batch by batch.
trait Writer {
    fn write(&mut self, batch: &Table) -> Result<()>;

    /// Leaves the table whole and on the disk.
    fn finish(&mut self) -> Result<()>;
}

/// What an export tells while it runs.
#[derive(Debug)]
pub enum Progress {
    /// A chance to stop it, by an error.
    Working,
    /// One more input is done.
    Advanced,
    /// Something could not be read.
    Warning(String),
}

/// A table that was written.
#[derive(Debug)]
pub struct Written {
    /// Where it is.
    pub path: PathBuf,
    /// How many rows it has.
    pub rows: usize,
}

impl fmt::Display for Written {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = if self.rows == 1 { "row" } else { "rows" };
        write!(out, "{}: {} {unit}", self.path.display(), self.rows)
    }
}

/// Writes these tables into `folder`. They appear once all are complete, and replace nothing.
pub fn export(
    inputs: &Inputs,
    tables: &[Name],
    format: Format,
    folder: &Path,
    progress: &mut dyn FnMut(Progress) -> Result<()>,
) -> Result<Vec<Written>> {
    progress(Progress::Working)?;
    let tables = Name::ALL.iter().filter(|name| tables.contains(name));
    let tables: Vec<Name> = tables.copied().collect();
    let names: Vec<String> = tables.iter().map(|&name| format.file_name(name)).collect();
    let draft = DraftFolder::new(folder)?;
    names.iter().try_for_each(|name| draft.ensure_free(name))?;
    let file = |(&table, name): (&Name, &String)| File {
        table,
        writer: format.writer(draft.path().join(name)),
        written: Written {
            path: folder.join(name),
            rows: 0,
        },
    };
    let files = tables.iter().zip(&names).map(file).collect();
    let mut output = Files { files, progress };
    crate::tables::read(inputs, &tables, BATCH_ROWS, &mut output)?;
    for file in &mut output.files {
        file.writer.finish().with_context(|| file.failure())?;
    }
    draft.finish_new()?;
    Ok(output.files.into_iter().map(|file| file.written).collect())
}

struct File {
    table: Name,
    writer: Box<dyn Writer>,
    written: Written,
}

impl File {
    fn failure(&self) -> String {
        format!("cannot write {}", self.written.path.display())
    }
}

struct Files<'a> {
    files: Vec<File>,
    progress: &'a mut dyn FnMut(Progress) -> Result<()>,
}

impl Output for Files<'_> {
    fn write(&mut self, batch: Table) -> Result<()> {
        (self.progress)(Progress::Working)?;
        for file in self.files.iter_mut().filter(|it| it.table == batch.name) {
            file.writer.write(&batch).with_context(|| file.failure())?;
            file.written.rows += batch.rows();
        }
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        (self.progress)(Progress::Warning(warning)).ok();
    }

    fn advance(&mut self) -> Result<()> {
        (self.progress)(Progress::Advanced)
    }
}
