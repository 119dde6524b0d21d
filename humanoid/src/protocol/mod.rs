//! RCSSServerMJ's wire: S-expressions, each message behind its length.

mod commands;
mod frames;
mod mode;
mod perception;
mod tree;

pub use commands::{Commands, greeting};
pub use frames::{Frames, TooLong, framed};
pub use mode::{Mode, Restart};
pub use perception::{GameState, Heard, Perception, SeenRobot, Sight};
pub use tree::{Malformed, Node};
