//! Learned policies: what one sees and may do, and how one plays from a file.
//!
//! A [`Pilot`] turns beliefs into an observation, and an [`Action`] into a decision, as an
//! [`Interface`] lays them out. Training environments and players share it, so a [`Policy`] meets
//! the same numbers in both. The scales and lengths in this module are no settings: stored policies
//! depend on them, so a change needs a new version of the file.

mod assigned;
mod commands;
mod file;
mod interface;
mod observation;
mod offers;
mod pilot;
mod scaling;
mod skill;

pub use assigned::Policies;
pub use commands::{COMMAND_NUMBERS, gist, with_gist};
pub use file::Policy;
pub use interface::{Action, Interface};
pub use observation::OBSERVATION_LIMIT;
pub use pilot::Pilot;
pub use skill::usual_skills;
