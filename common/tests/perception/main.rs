//! Perception, gaze and talk, through their public interfaces.

mod back_pass;
mod ball;
mod eyes;
mod players;
mod pose;
mod recorded;
mod scene;
mod wild;
