//! The plays that are on in a scene, a file for each kind.

mod clearance;
mod dribble;
mod pass;
pub(super) mod shot;
