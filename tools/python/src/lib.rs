//! `elftal._native`: a thin binding. The logic is in the crates that it calls.

mod batch;
mod policy;
mod tables;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    batch::register(module)?;
    policy::register(module)?;
    tables::register(module)?;
    Ok(())
}
