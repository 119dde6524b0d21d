//! Environments and policies, without Python.

mod episodes;
mod mistakes;
mod policies;
mod rewards;
mod support;
