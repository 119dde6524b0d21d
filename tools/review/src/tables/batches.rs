//! Gathering rows, and handing them on before they take much memory.

use anyhow::Result;

use crate::tables::rows::Row;
use crate::tables::table::{Name, Table};

/// Where the rows go.
pub trait Output {
    /// Takes the next rows of a table. An error ends the reading.
    fn write(&mut self, batch: Table) -> Result<()>;

    /// Hears what could not be read, and in which file.
    fn warn(&mut self, warning: String);

    /// Hears that one more input has been read or left out. An error ends the reading.
    fn advance(&mut self) -> Result<()> {
        Ok(())
    }
}

pub(crate) struct Batches<'a> {
    tables: Vec<Table>,
    limit: usize,
    pub output: &'a mut dyn Output,
}

impl<'a> Batches<'a> {
    pub(super) fn new(wanted: &[Name], limit: usize, output: &'a mut dyn Output) -> Self {
        let names = Name::ALL.iter().filter(|name| wanted.contains(name));
        Self {
            tables: names.copied().map(Table::empty).collect(),
            limit,
            output,
        }
    }

    pub(super) fn wants(&self, name: Name) -> bool {
        self.tables.iter().any(|table| table.name == name)
    }

    pub(super) fn add<R: Row>(&mut self, row: R) -> Result<()> {
        let Some(table) = self.tables.iter_mut().find(|table| table.name == R::TABLE) else {
            return Ok(());
        };
        if table.rows() >= self.limit {
            let full = std::mem::replace(table, Table::empty(R::TABLE));
            self.output.write(full)?;
        }
        row.push(&mut table.columns.iter_mut());
        Ok(())
    }

    /// Hands on the last batch of each table, which is empty only if the table is.
    pub(super) fn finish(self) -> Result<()> {
        let mut tables = self.tables.into_iter();
        tables.try_for_each(|table| self.output.write(table))
    }
}
