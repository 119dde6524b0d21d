//! What a robot can do: walk to a pose, get free, dribble, line up and kick, and keep goal.

pub(crate) mod aim;
pub(crate) mod keep_goal;
mod snag;
mod strike;
mod walk;

pub(crate) use snag::Snag;
pub(crate) use strike::{Striker, meeting};
pub(crate) use walk::{Resting, Walker};
