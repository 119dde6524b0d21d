//! Results for people: tables in plain text, Markdown and LaTeX, and a page of tables and pictures.

mod grid;
mod sheet;

pub(crate) use grid::printable;
pub use grid::{Format, Grid};
pub use sheet::Sheet;
pub(crate) use sheet::escaped;
