//! What can go wrong, sorted by what the caller should do about it.

/// Why an environment did not do as it was asked.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// An option or an action is wrong. Nothing has changed.
    #[error("{0}")]
    Invalid(String),
    /// No episode is under way.
    #[error("{0}")]
    NeedsReset(&'static str),
    /// Play could not go on.
    #[error("{0:#}")]
    Failed(#[from] anyhow::Error),
}
