//! The second layer: touches of the ball, once it is known where the ball should go.

mod exposure;
mod kick;
mod kicker;
mod set_up;
mod shield;

pub use kick::KickPlan;
pub(super) use kicker::Kicker;
