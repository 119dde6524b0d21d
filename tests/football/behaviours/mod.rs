//! One situation for each behaviour, in which the player does the right thing only while it is on the list.

mod defending_runs;
mod duels;
mod field_player;
mod keeper;
mod list;
mod looking_ahead;
mod situation;

pub use situation::Beliefs;
