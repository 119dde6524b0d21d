//! Playing a scenario many times, with all that it needs.

mod chapter;
mod in_process;
mod moment;
mod processes;
mod setup;

pub use chapter::chapter;
pub use moment::{Conceded, Cut, LOOK_BACK, scenario_from};
pub use setup::{Drill, EPISODES_FILE};
