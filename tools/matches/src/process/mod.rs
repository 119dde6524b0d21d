//! Groups of processes that are measured together and cannot outlive us.
//!
//! League scripts put their agents in the background, and some leave the session too. So each
//! group has a supervisor process that adopts its orphans, adds up what they used, and ends them
//! all when its input closes, which also happens if we are killed outright.

mod group;
mod messages;
mod needs;
mod programs;
pub mod supervisor;

pub use elftal_review::results::Usage;
pub use group::Group;
pub use messages::Exit;
pub use needs::Needs;
pub use programs::{PROGRAMS, sibling};
