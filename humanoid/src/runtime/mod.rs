//! All of the humanoid's I/O: the connection, the program round it, and the files that it leaves.

mod figures;
mod link;
mod program;
pub mod recording;

pub use figures::{Figures, Summary};
pub use link::{Link, LinkError};
pub use program::main;
