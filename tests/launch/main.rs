//! The `elftal` command and the league scripts, run as a user runs them.
#![cfg(target_os = "linux")]

mod drills;
mod learning;
mod matches;
mod pack;
mod sandbox;
mod series;
mod stored;
mod tuning;
