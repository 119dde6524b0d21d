//! Reading datagrams.

mod command;
mod global;
mod message;
mod senses;
