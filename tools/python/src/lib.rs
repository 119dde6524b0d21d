//! `elftal._native`: a thin binding. The logic is in the crates that it calls.

mod batch;
mod guest;
mod policy;
mod report;
mod state;
mod tables;

use numpy::{PyArray1, PyArrayMethods};
use pyo3::prelude::*;

/// These run Python code at their first use and panic if it fails, as it does when Ctrl-C is waiting.
fn load_lazy_parts(py: Python) -> PyResult<()> {
    py.import("numpy")?;
    py.import("gymnasium.error")?;
    PyArray1::<f32>::zeros(py, 1, false).readonly();
    py.get_type::<batch::ResetNeeded>();
    Ok(())
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    load_lazy_parts(module.py())?;
    batch::register(module)?;
    module.add_class::<state::State>()?;
    guest::register(module)?;
    policy::register(module)?;
    tables::register(module)?;
    Ok(())
}
