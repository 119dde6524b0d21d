//! The tables of `elftal_review::tables` as arrays, from which `tables.py` makes data frames.

use std::io;
use std::path::PathBuf;

use elftal_review::tables::{Column, Inputs, Name, Output, Table, Values};
use numpy::IntoPyArray;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The heading, the pandas type, which rows have a value, those values, and the texts that they stand for.
type Arrays<'py> = (
    String,
    &'static str,
    Bound<'py, PyAny>,
    Bound<'py, PyAny>,
    Vec<String>,
);
type Named<'py> = (String, Vec<Arrays<'py>>);

#[derive(Default)]
struct Whole {
    tables: Vec<Table>,
    warnings: Vec<String>,
}

impl Output for Whole {
    fn write(&mut self, batch: Table) -> anyhow::Result<()> {
        self.tables.push(batch);
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    fn advance(&mut self) -> anyhow::Result<()> {
        Ok(Python::attach(|py| py.check_signals())?)
    }
}

fn arrays(py: Python<'_>, column: Column) -> Arrays<'_> {
    let (kind, mut distinct) = (column.pandas_type(), Vec::new());
    let values = match column.values {
        Values::Flags(values) => values.into_pyarray(py).into_any(),
        Values::Integers(values) => values.into_pyarray(py).into_any(),
        Values::Floats(values) => values.into_pyarray(py).into_any(),
        Values::Doubles(values) => values.into_pyarray(py).into_any(),
        Values::Texts(texts) => {
            distinct.extend(texts.distinct().map(str::to_owned));
            texts.codes().to_vec().into_pyarray(py).into_any()
        }
    };
    let present = column.present.into_pyarray(py).into_any();
    (column.name, kind, present, values, distinct)
}

fn exception(error: anyhow::Error) -> PyErr {
    let text = format!("{error:#}");
    match error.downcast_ref::<io::Error>() {
        Some(cause) => io::Error::new(cause.kind(), text).into(),
        None => (error.downcast()).unwrap_or_else(|_| PyValueError::new_err(text)),
    }
}

/// Each of the `wanted` tables by name, and the warnings.
#[pyfunction]
fn read_tables(
    py: Python<'_>,
    path: PathBuf,
    wanted: Option<Vec<String>>,
) -> PyResult<(Vec<Named<'_>>, Vec<String>)> {
    let wanted: Result<Vec<Name>, _> = match wanted {
        Some(names) => names.iter().map(|name| name.parse()).collect(),
        None => Ok(Name::ALL.to_vec()),
    };
    let wanted = wanted.map_err(PyValueError::new_err)?;
    let mut whole = Whole::default();
    py.detach(|| {
        elftal_review::tables::read(&Inputs::find(&[path])?, &wanted, usize::MAX, &mut whole)
    })
    .map_err(exception)?;
    let unread = Name::ALL.iter().filter(|name| !wanted.contains(name));
    whole.tables.extend(unread.copied().map(Table::empty));
    let named = |table: Table| {
        let columns = table.columns.into_iter().map(|column| arrays(py, column));
        (table.name.to_string(), columns.collect())
    };
    let tables = whole.tables.into_iter().map(named).collect();
    Ok((tables, whole.warnings))
}

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(read_tables, module)?)
}
