//! The lowest layer: moving without the ball.

mod intercept;
mod run;
mod stamina;
mod stride;
mod turn;

pub use intercept::Interception;
pub use run::Run;
pub use stamina::Urgency;
pub use turn::{search_ball, turn_to};
