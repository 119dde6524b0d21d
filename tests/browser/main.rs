//! The pages that `elftal` serves, in a real browser.
#![cfg(target_os = "linux")]
#![allow(dead_code, reason = "the helpers are shared with other test programs")]

#[path = "../../tools/review/tests/review/browser.rs"]
mod browser;
mod editing;
#[path = "../launch/sandbox.rs"]
mod sandbox;
mod served;
