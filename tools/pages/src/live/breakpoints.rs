//! Moments at which the match pauses by itself.

use std::fmt;

use elftal_common::geometry::{Cycles, Side};
use elftal_common::params::ServerParams;
use elftal_common::protocol::{GameTime, PlayMode};
use elftal_common::settings::did_you_mean;
use serde::{Deserialize, Serialize};

use crate::live::seat::{Seat, side_name};

/// A reason to pause.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Breakpoint {
    /// The clock reaches this cycle.
    Cycle(Cycles),
    /// This play mode begins. Without `_l` or `_r`, it is either side's.
    Mode(String),
    /// This player turns to this behaviour.
    Behaviour(Seat, String),
    /// This team replaces a player.
    Substitution(Side),
}

impl Breakpoint {
    /// Refuses one that could never be reached.
    pub fn check(&self) -> Result<(), String> {
        match self {
            Self::Cycle(0) => Err("the first cycle to break on is 1".to_owned()),
            Self::Mode(name) => (format!("{name}_l").parse::<PlayMode>())
                .or_else(|_| name.parse())
                .map(drop)
                .map_err(|why| format!("{why}, such as play_on, corner_kick or goal_l")),
            Self::Behaviour(Seat { shirt: None, .. }, _) => {
                Err("a coach has no behaviours".to_owned())
            }
            Self::Behaviour(_, name) if name.is_empty() => Err("name a behaviour".to_owned()),
            Self::Cycle(_) | Self::Behaviour(..) | Self::Substitution(_) => Ok(()),
        }
    }

    /// Refuses a cycle after the end of a match with these rules.
    pub fn check_within(&self, rules: &ServerParams) -> Result<(), String> {
        match (self, rules.last_cycle()) {
            (&Self::Cycle(cycle), Some(last)) if cycle > last => Err(format!(
                "cycle {cycle} never comes: the match ends at {last}"
            )),
            _ => Ok(()),
        }
    }

    /// Refuses a behaviour that is not among those `known` to its player.
    pub(super) fn check_among(&self, known: &[&str]) -> Result<(), String> {
        match self {
            Self::Behaviour(seat, name) if !known.contains(&name.as_str()) => Err(format!(
                "{seat} has no behaviour `{name}`{} His behaviours are: {}",
                did_you_mean(name, known.iter().copied()),
                known.join(", ")
            )),
            _ => Ok(()),
        }
    }

    pub(crate) fn is_reached(
        &self,
        before: (GameTime, PlayMode),
        now: (GameTime, PlayMode),
    ) -> bool {
        match self {
            Self::Cycle(cycle) => before.0.cycle < *cycle && *cycle <= now.0.cycle,
            Self::Mode(name) => {
                let side = now.1.to_string().strip_prefix(name).map(str::to_owned);
                before.1 != now.1 && matches!(side.as_deref(), Some("" | "_l" | "_r"))
            }
            Self::Behaviour(..) | Self::Substitution(_) => false,
        }
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cycle(cycle) => write!(out, "cycle {cycle} is reached"),
            Self::Mode(name) => write!(out, "{name} begins"),
            Self::Behaviour(seat, name) => write!(out, "{seat} turns to {name}"),
            Self::Substitution(side) => {
                write!(out, "the {} team replaces a player", side_name(*side))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn reached(breakpoint: &Breakpoint, moments: [(Cycles, &str); 2]) -> bool {
        let [before, now] =
            moments.map(|(cycle, mode)| (GameTime { cycle, stopped: 0 }, mode.parse().unwrap()));
        breakpoint.is_reached(before, now)
    }

    #[test]
    fn each_is_reached_once_as_it_begins() {
        let (cycle, goal) = (Breakpoint::Cycle(5), Breakpoint::Mode("goal".into()));
        assert!(reached(&cycle, [(4, "play_on"), (5, "play_on")]));
        assert!(!reached(&cycle, [(5, "goal_l"), (5, "goal_l")]));
        assert!(reached(&goal, [(4, "play_on"), (5, "goal_r")]));
        assert!(!reached(&goal, [(5, "goal_r"), (5, "goal_r")]));
        assert!(!reached(&goal, [(4, "play_on"), (5, "goal_kick_l")]));
    }

    #[test]
    fn a_mode_must_exist() {
        let check = |name: &str| Breakpoint::Mode(name.into()).check();
        assert_eq!(
            [check("play_on"), check("kick_in"), check("kick_in_r")],
            [Ok(()), Ok(()), Ok(())]
        );
        assert!(
            check("corner")
                .unwrap_err()
                .contains("`corner` is not a play mode")
        );
    }
}
