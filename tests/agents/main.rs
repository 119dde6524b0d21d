//! The agents as processes: against a scripted server, in whole matches, and re-run from recordings.

mod faults;
mod matches;
mod process;
mod relay;
mod rerun;
mod scripted;
