//! The referee's play modes.

use elftal_common::geometry::Side::{self, Left, Right};

use crate::body::Seconds;

/// A way to put the ball back into play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it")]
pub enum Restart {
    KickOff,
    ThrowIn,
    Corner,
    GoalKick,
    Offside,
    FreeKick,
    DirectFreeKick,
    Penalty,
    PenaltyShot,
}

/// What the referee has called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// The half has not begun.
    BeforeKickOff,
    /// The ball is in play.
    PlayOn,
    /// This side restarts.
    Restart(Restart, Side),
    /// This side has scored.
    Goal(Side),
    /// The half has ended.
    GameOver,
}

/// With the server's name, and the name in plain words.
const RESTARTS: [(Restart, &str, &str); 9] = [
    (Restart::KickOff, "KickOff", "kick-off"),
    (Restart::ThrowIn, "KickIn", "kick-in"),
    (Restart::Corner, "corner_kick", "corner"),
    (Restart::GoalKick, "goal_kick", "goal kick"),
    (Restart::Offside, "offside", "free kick for offside"),
    (Restart::FreeKick, "free_kick", "free kick"),
    (
        Restart::DirectFreeKick,
        "direct_free_kick",
        "direct free kick",
    ),
    (Restart::Penalty, "penalty_kick", "penalty"),
    (Restart::PenaltyShot, "penalty_shoot", "shoot-out penalty"),
];

impl Restart {
    /// After this long the referee lets play go on, though nobody has taken it.
    pub const TIME: Seconds = 15.0;

    /// What people call it.
    pub fn in_words(self) -> &'static str {
        RESTARTS[self as usize].2
    }
}

impl Mode {
    /// The mode that the server calls `name`.
    pub fn named(name: &str) -> Option<Self> {
        let (call, side) = match name.rsplit_once('_') {
            Some((call, "Left" | "left")) => (call, Left),
            Some((call, "Right" | "right")) => (call, Right),
            _ => {
                return match name {
                    "BeforeKickOff" => Some(Self::BeforeKickOff),
                    "PlayOn" => Some(Self::PlayOn),
                    "GameOver" => Some(Self::GameOver),
                    _ => None,
                };
            }
        };
        let restart = RESTARTS.iter().find(|(_, known, _)| *known == call);
        let restart = restart.map(|&(restart, ..)| Self::Restart(restart, side));
        restart.or((call == "Goal").then_some(Self::Goal(side)))
    }
}
