//! What is served to a browser: the [`live`] page and the [`edit`]ors.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

pub mod edit;
pub mod live;
mod shell;
pub mod web;
