//! The agents' link to the server: against a scripted one, with datagrams lost, in whole matches, and re-run from recordings.

mod coming_back;
mod faults;
mod ground;
mod lost;
mod matches;
mod over_the_network;
mod probe;
mod process;
mod relay;
mod rerun;
mod scripted;
mod wire;
