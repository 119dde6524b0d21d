//! Match log reader, statistics and replay page.
#![warn(missing_docs)]

mod coaching;
pub mod formation;
pub mod log;
pub mod page;
pub mod play;
pub mod stats;
