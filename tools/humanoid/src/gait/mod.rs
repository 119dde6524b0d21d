//! The commands that learn, optimise, measure and try out the humanoid's gait and motions.
//!
//! They run on the physics of an installed 3D server, without its network and referee. Each gives the text to print.

mod folder;
mod knobs;
mod learn;
mod measure;
mod motion;
mod mujoco;
mod optimise;
mod rig;
mod trials;

pub use learn::Learn;
pub use measure::Measure;
pub use motion::{Convert, Play};
pub use optimise::Optimise;
