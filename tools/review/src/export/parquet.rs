//! A table as Parquet: one file, or a folder of parts if it is very long.

use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::Arc;

use crate::tables::{Column, Table, Values};
use anyhow::{Context, Result};
use parquet::basic::{Compression, LogicalType, Repetition, Type as Physical};
use parquet::column::writer::ColumnWriter;
use parquet::data_type::ByteArray;
use parquet::file::metadata::KeyValue;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::SerializedFileWriter;
use parquet::schema::types::Type;
use serde_json::json;

use crate::export::Writer;

/// A file ends in an index of its row groups, which stays in memory until then. So that memory
/// does not grow without end, a new part begins after this many.
const GROUPS_IN_A_PART: usize = 64;

/// Readers take a folder of parts under the same name as they take a file.
pub(crate) struct Parts {
    path: PathBuf,
    groups_in_a_part: usize,
    begun: usize,
    part: Option<SerializedFileWriter<File>>,
}

impl Parts {
    pub(super) fn new(path: PathBuf) -> Self {
        Self {
            path,
            groups_in_a_part: GROUPS_IN_A_PART,
            begun: 0,
            part: None,
        }
    }

    fn begin_part(&mut self, table: &Table) -> Result<SerializedFileWriter<File>> {
        let part = |number: usize| self.path.join(format!("part-{number:05}.parquet"));
        if self.begun == 1 {
            let aside = self.path.with_extension("first");
            fs::rename(&self.path, &aside)?;
            fs::create_dir(&self.path)?;
            fs::rename(aside, part(0))?;
        }
        let file = match self.begun {
            0 => File::create_new(&self.path)?,
            number => File::create_new(part(number))?,
        };
        self.begun += 1;
        let (schema, properties) = (schema(table)?.into(), properties(table).into());
        Ok(SerializedFileWriter::new(file, schema, properties)?)
    }
}

impl Writer for Parts {
    fn write(&mut self, batch: &Table) -> Result<()> {
        let part = match self.part.take() {
            Some(part) => part,
            None => self.begin_part(batch)?,
        };
        let part = self.part.insert(part);
        let mut group = part.next_row_group()?;
        for column in &batch.columns {
            let mut writer = group.next_column()?.context("a column too many")?;
            write_column(column, writer.untyped())?;
            writer.close()?;
        }
        group.close()?;
        if part.flushed_row_groups().len() >= self.groups_in_a_part {
            self.finish()?;
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        if let Some(part) = self.part.take() {
            part.into_inner()?.sync_all()?;
        }
        Ok(())
    }
}

fn schema(table: &Table) -> Result<Type> {
    let field = |column: &Column| {
        let (physical, logical) = match column.values {
            Values::Flags(_) => (Physical::BOOLEAN, None),
            Values::Integers(_) => (Physical::INT64, None),
            Values::Floats(_) => (Physical::FLOAT, None),
            Values::Doubles(_) => (Physical::DOUBLE, None),
            Values::Texts(_) => (Physical::BYTE_ARRAY, Some(LogicalType::String)),
        };
        let repetition = match column.optional {
            true => Repetition::OPTIONAL,
            false => Repetition::REQUIRED,
        };
        let field = Type::primitive_type_builder(&column.name, physical);
        let field = field.with_logical_type(logical).with_repetition(repetition);
        field.build().map(Arc::new)
    };
    let fields = table.columns.iter().map(field).collect::<Result<_, _>>()?;
    let name = table.name.to_string();
    Ok(Type::group_type_builder(&name)
        .with_fields(fields)
        .build()?)
}

fn properties(table: &Table) -> WriterProperties {
    let notes = vec![
        KeyValue::new("elftal.version".to_owned(), "1".to_owned()),
        KeyValue::new("pandas".to_owned(), pandas_notes(table)),
    ];
    WriterProperties::builder()
        .set_compression(Compression::SNAPPY)
        .set_statistics_enabled(EnabledStatistics::Chunk)
        .set_offset_index_disabled(true)
        .set_key_value_metadata(Some(notes))
        .build()
}

/// Without these, pandas turns whole numbers with gaps into floats, and flags into objects.
fn pandas_notes(table: &Table) -> String {
    let note = |column: &Column| {
        let (logical, stored) = match column.pandas_type() {
            "str" => ("unicode".to_owned(), "object"),
            "boolean" => ("bool".to_owned(), "boolean"),
            number => (number.to_lowercase(), number),
        };
        let name = &column.name;
        json!({"name": name, "field_name": name, "pandas_type": logical, "numpy_type": stored, "metadata": null})
    };
    let columns: Vec<_> = table.columns.iter().map(note).collect();
    json!({"index_columns": [], "column_indexes": [], "columns": columns}).to_string()
}

fn write_column(column: &Column, writer: &mut ColumnWriter) -> Result<()> {
    use ColumnWriter::*;
    let levels: Vec<i16> = column.present.iter().map(|&has| has.into()).collect();
    let levels = column.optional.then_some(&levels[..]);
    match (&column.values, writer) {
        (Values::Flags(values), BoolColumnWriter(to)) => to.write_batch(values, levels, None),
        (Values::Integers(values), Int64ColumnWriter(to)) => to.write_batch(values, levels, None),
        (Values::Floats(values), FloatColumnWriter(to)) => to.write_batch(values, levels, None),
        (Values::Doubles(values), DoubleColumnWriter(to)) => to.write_batch(values, levels, None),
        (Values::Texts(texts), ByteArrayColumnWriter(to)) => {
            let distinct: Vec<ByteArray> = texts.distinct().map(ByteArray::from).collect();
            let text = |&code: &u32| distinct[code as usize].clone();
            let values: Vec<ByteArray> = texts.codes().iter().map(text).collect();
            to.write_batch(&values, levels, None)
        }
        _ => anyhow::bail!("the column {} has changed its type", column.name),
    }?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::tables::{Inputs, Name, Output};
    use parquet::file::reader::{FileReader, SerializedFileReader};

    use super::*;

    impl Output for Parts {
        fn write(&mut self, batch: Table) -> Result<()> {
            Writer::write(self, &batch)
        }

        fn warn(&mut self, warning: String) {
            panic!("{warning}");
        }
    }

    fn rows(path: PathBuf) -> Vec<String> {
        let reader = SerializedFileReader::new(File::open(path).unwrap()).unwrap();
        let rows = reader.get_row_iter(None).unwrap();
        rows.map(|row| row.unwrap().to_string()).collect()
    }

    #[test]
    fn a_long_table_becomes_a_folder_of_parts_with_the_same_rows() {
        let folder = tempfile::tempdir().unwrap();
        let stored = "../../tests/stored/version-1/player.flight";
        let inputs = Inputs::find(&[stored.into()]).unwrap();
        let [file, parts] = [GROUPS_IN_A_PART, 2].map(|groups| {
            let mut parts = Parts::new(folder.path().join(format!("{groups}.parquet")));
            parts.groups_in_a_part = groups;
            crate::tables::read(&inputs, &[Name::Commands], 10, &mut parts).unwrap();
            parts.finish().unwrap();
            parts.path
        });
        let parts = fs::read_dir(parts).unwrap().map(|it| it.unwrap().path());
        let mut parts: Vec<PathBuf> = parts.collect();
        parts.sort();
        let whole = rows(file);
        assert!(parts.len() > 2 && parts.len() == whole.len().div_ceil(20));
        assert_eq!(parts.into_iter().flat_map(rows).collect::<Vec<_>>(), whole);
    }
}
