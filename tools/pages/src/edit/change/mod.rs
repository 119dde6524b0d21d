//! One change to a document, at a path of keys and indices.

mod comments;
mod fedit2;
mod toml;

use anyhow::Result;
use elftal_player::formation::fedit2::Sheet;
use serde::Deserialize;
use serde_json::Value;

/// One change, as in `{"path": ["ours", 0, "at"], "action": "set", "value": [1, 2]}`.
#[derive(Clone, Debug, Deserialize)]
pub struct Change {
    path: Vec<Step>,
    action: Action,
    #[serde(default)]
    value: Value,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged)]
enum Step {
    Index(usize),
    Key(String),
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Set,
    /// Adds to the end of a list, which is made if need be.
    Push,
    Remove,
}

const NO_SUCH_PART: &str = "the file has no such part";

/// The text after all the changes, with every comment that it had.
pub(crate) fn apply(name: &str, text: &str, changes: &[Change]) -> Result<String> {
    match Sheet::recognises(text) {
        true => fedit2::apply(name, text, changes),
        false => changes.iter().try_fold(text.to_owned(), |text, change| {
            Ok(comments::restored(&text, toml::apply(&text, change)?))
        }),
    }
}
