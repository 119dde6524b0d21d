//! `elftal humanoid`, `elftal-humanoid` and its start script, run as a user runs them.
#![cfg(target_os = "linux")]
#![allow(dead_code, reason = "the helpers are shared with other test programs")]

#[path = "../../tools/review/tests/review/browser.rs"]
mod browser;
mod on_the_server;
mod player;
mod refusals;
#[path = "../launch/sandbox.rs"]
mod sandbox;
mod stored;
