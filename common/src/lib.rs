//! What every Elftal agent shares, and the library to build a new agent on.
//!
//! Modules depend only leftwards:
//! `maths, files <- geometry, params, settings <- network, physics <- protocol <- world <- talk, skills <- policy <- agent <- runtime`.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

pub mod maths;

pub mod files;

pub mod geometry;

pub mod network;

pub mod params;

pub mod settings;

pub mod physics;

pub mod protocol;

pub mod world;

pub mod talk;

pub mod skills;

pub mod policy;

pub mod agent;

pub mod runtime;
