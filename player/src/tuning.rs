//! `[tactics]`; `etc/settings/tactics.toml` explains each key.

use serde::Deserialize;

use crate::{chase, defence, roles, strategy, support};

#[derive(Deserialize)]
pub(crate) struct Tuning {
    pub formation_file: String,
    pub set_plays_file: String,
    #[serde(rename = "use")]
    pub parts: Parts,
    pub strategy: strategy::Tuning,
    pub roles: roles::Tuning,
    pub chase: chase::Tuning,
    pub support: support::Tuning,
    pub defence: defence::Tuning,
}

/// The parts of the game that are switched on.
#[derive(Deserialize)]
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
