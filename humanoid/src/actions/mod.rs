//! What a robot can do: walk to a pose, dribble, line up and kick, and keep goal.

pub(crate) mod aim;
pub(crate) mod keep_goal;
mod strike;
mod walk;

pub(crate) use strike::Striker;
pub(crate) use walk::{Resting, Walker};
