//! The pages that `elftal` serves, in a real browser.
#![cfg(target_os = "linux")]
#![allow(dead_code, reason = "the helpers are shared with other test programs")]

mod agreement;
mod benchmark;
#[path = "../../tools/review/tests/review/browser.rs"]
mod browser;
mod coach;
mod debugging;
mod editing;
mod live;
mod reading;
mod replays;
#[path = "../launch/sandbox.rs"]
mod sandbox;
mod served;
mod watching;
