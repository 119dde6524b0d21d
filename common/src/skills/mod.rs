//! Things one player can do: each turns a wish into the command for this cycle.

mod decision;

pub use decision::{Decision, Look, Weighed};
