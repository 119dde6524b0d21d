//! The humanoid without a server: its wire, its files, and its team on a simple stand-in for the pitch.

mod body;
mod files;
mod football;
mod link;
mod pitch;
mod wire;
