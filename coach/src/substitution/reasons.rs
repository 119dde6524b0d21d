//! Why a player is replaced or not, in plain words.

use std::fmt;

use elftal_common::geometry::Cycles;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::Shirt;

use super::wishes::Choice;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// The user's schedule.
    Scheduled,
    /// He is a reserve who started in a better player's place.
    Early,
    /// He runs unrationed in the last half.
    Late,
    /// He lacks this share of a fresh player's running.
    Tired(f32),
    Booked,
}

impl Cause {
    /// Why the change is planned.
    pub(crate) fn foretold(self, shirt: Shirt, due: Cycles) -> String {
        let why = match self {
            Self::Scheduled => "The settings ask for it.",
            Self::Early => {
                "He is a reserve. He starts so that a better player need not save stamina."
            }
            _ => "Until then he need not save stamina for the end of the match.",
        };
        format!("Player {shirt} comes off after cycle {due}. {why}")
    }

    /// Why it is made.
    pub(super) fn told(self, booked: bool) -> String {
        let why = match self {
            Self::Scheduled => "The settings ask for this change.".into(),
            Self::Early => "As planned. The new player can run freely until half time.".into(),
            Self::Late => "As planned. He has run freely and a fresh player takes over.".into(),
            Self::Tired(lack) => format!(
                "He is tired and can run {:.0}% less than a fresh player.",
                100.0 * lack
            ),
            Self::Booked => return "He has a yellow card and could be sent off.".into(),
        };
        why + if booked {
            " He also has a yellow card."
        } else {
            ""
        }
    }
}

/// Why a change that he has weighed is not made.
#[derive(Clone, Copy)]
pub(super) enum Objection {
    NoChangeToSpare,
    GainsLittle { gain: f32, least: f32 },
    GainsMoreLater { gain: f32, later: f32 },
}

impl fmt::Display for Objection {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoChangeToSpare => write!(out, "But every change is used or planned."),
            Self::GainsLittle { gain, least } => write!(
                out,
                "But a change would gain {gain:.0} points, and must gain {least:.0}."
            ),
            Self::GainsMoreLater { gain, later } => write!(
                out,
                "But a change would gain {gain:.0} points now, and {later:.0} in the last half."
            ),
        }
    }
}

/// Why this type comes on. `rival` is the opponent who made it the best one.
pub(super) fn of_type(kind: PlayerTypeId, choice: Choice, rival: Option<Shirt>) -> String {
    let what = match (choice, rival) {
        (Choice::Type(wanted), _) if wanted == kind => "was kept for this",
        (Choice::Fastest, _) => "is the fastest one left",
        (Choice::MostStamina, _) => "can run the furthest of those left",
        (Choice::LongestReach, _) => "has the longest reach of those left",
        (_, Some(rival)) => &format!("is the best one left against the speed of their {rival}"),
        (_, None) => "is the best one left for his role",
    };
    format!("Type {kind} {what}.")
}

/// Why the plan for the last half leaves out the player who would `gain` most after those in it.
pub(super) fn of_runner_up(shirt: Shirt, gain: f32, least_planned: f32) -> String {
    format!(
        "Player {shirt} stays on. He must save stamina too. But a change would gain {gain:.0} points, \
         and each planned one gains at least {least_planned:.0}."
    )
}
