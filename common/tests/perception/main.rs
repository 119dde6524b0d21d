//! Perception, gaze and talk, through their public interfaces.

mod ball;
mod eyes;
mod players;
mod pose;
mod recorded;
mod scene;
mod wild;
