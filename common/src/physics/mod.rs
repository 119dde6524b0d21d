//! The server's movement, kick and stamina equations, without their noise.
//!
//! Agents predict with them, and the practice server adds the noise to the same equations.

mod ball;
mod legs;
mod motion;
mod stamina;
mod steps;

pub use ball::{
    catch_probability, kick_noise, kick_rate, kickable_radius, tackle_acceleration,
    tackle_probability,
};
pub use legs::{DashEffect, LegDash, dash_effect, dash_rate, turn_inertia};
pub use motion::{Motion, MotionLimits, coasting_factor};
pub use stamina::Stamina;
pub(crate) use steps::{Rolling, Steps};
