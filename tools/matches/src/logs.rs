//! The files that a match leaves behind.

/// The logs are this name with `.rcg` and `.rcl`.
pub const LOG_NAME: &str = "match";

/// What our agents write besides the server's logs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keep {
    /// A flight recording each.
    pub recordings: bool,
    /// What each player believed in every cycle.
    pub beliefs: bool,
}
