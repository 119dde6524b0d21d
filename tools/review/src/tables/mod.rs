//! Game logs, flight recordings, episodes and series as tables. docs/tables.md defines the columns.
//!
//! `rows` says what each table holds, `sources` fills them, and [`read`] hands them out in batches.
//!
//! ```no_run
//! use elftal_review::tables::{Inputs, Name, Output, Table};
//!
//! struct Count(usize);
//!
//! impl Output for Count {
//!     fn write(&mut self, batch: Table) -> anyhow::Result<()> {
//!         self.0 += batch.rows();
//!         Ok(())
//!     }
//!
//!     fn warn(&mut self, warning: String) {
//!         eprintln!("{warning}");
//!     }
//! }
//!
//! let inputs = Inputs::find(&["match.rcg".into()])?;
//! elftal_review::tables::read(&inputs, &[Name::Events], 1000, &mut Count(0))?;
//! # anyhow::Ok(())
//! ```

mod batches;
mod cells;
mod inputs;
mod rows;
mod sources;
mod table;

pub use batches::Output;
pub use inputs::Inputs;
pub use sources::read;
pub use table::{Column, Name, Table, Texts, Values};
