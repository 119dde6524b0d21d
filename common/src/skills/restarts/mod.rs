//! The top layer: putting a dead ball into play, by the rules that hold for it.

mod one_on_one;
mod restart;
mod shoot_out;

pub use shoot_out::ShootOut;
