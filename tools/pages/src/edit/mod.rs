//! The editor of scenarios, formations and set plays.
//!
//! The file's text is the only state. The page in `page/` sends [`Change`]s, and draws the [`View`]
//! that comes back.

mod change;
mod drafts;
mod editor;
mod file;
mod kind;
mod site;
mod source;
mod trial;

pub use change::Change;
pub use editor::{Editor, Request, View};
pub use site::{SharedEditor, site};
pub use trial::Teams;
