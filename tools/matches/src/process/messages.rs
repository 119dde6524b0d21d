//! What a group and its supervisor tell each other, as lines of JSON.

use std::ffi::OsString;

use elftal_review::results::Usage;
use serde::{Deserialize, Serialize};

/// A process that has ended.
#[derive(Debug, Serialize, Deserialize)]
pub struct Exit {
    /// The name it was started under, or its id if it was started by a script.
    pub name: String,
    /// How it failed, if it did.
    pub failure: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub name: String,
    pub program: OsString,
    pub arguments: Vec<OsString>,
    pub environment: Vec<(OsString, OsString)>,
    pub folder: Option<OsString>,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Report {
    Exit(Exit),
    /// Nothing runs any more of what the first so many orders started.
    Empty(usize),
    Done(Usage),
}
