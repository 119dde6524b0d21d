//! Environments and policies, without Python.

mod episodes;
mod expert;
mod mistakes;
mod policies;
mod rewards;
mod states;
mod support;
