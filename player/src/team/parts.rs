//! `[tactics.use]`: the parts of the game that are switched on.

use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(crate) struct Parts {
    pub phases: bool,
    pub moving_formation: bool,
    pub pass_calls: bool,
    pub role_swaps: bool,
    pub risk_by_score: bool,
    pub unmarking: bool,
    pub blocking: bool,
    pub marking: bool,
    pub tackling: bool,
    pub set_plays: bool,
}
