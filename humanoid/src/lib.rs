//! A player for the RoboCup 3D Soccer Simulation League: the T1 robot on RCSSServerMJ.
#![warn(missing_docs)]

pub mod body;
