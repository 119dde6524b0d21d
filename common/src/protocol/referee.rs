//! Play modes and the referee's other calls.

use std::fmt;
use std::str::FromStr;

use crate::geometry::Side;

use super::Shirt;

/// Splits `kick_in_l` into `kick_in` and the side.
fn split_side(text: &str) -> Option<(&str, Side)> {
    match text.rsplit_once('_')? {
        (stem, "l") => Some((stem, Side::Left)),
        (stem, "r") => Some((stem, Side::Right)),
        _ => None,
    }
}

/// An enum of the server's words, some of which end in a side.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident, $what:literal
     plain { $($plain:ident = $plain_text:literal,)* }
     sided { $($sided:ident = $sided_text:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs, reason = "these are the server's own words")]
        pub enum $name {
            $($plain,)*
            $($sided(Side),)*
        }

        impl FromStr for $name {
            type Err = String;
            fn from_str(text: &str) -> Result<Self, String> {
                match (text, split_side(text)) {
                    $(($plain_text, _) => Ok(Self::$plain),)*
                    $((_, Some(($sided_text, side))) => Ok(Self::$sided(side)),)*
                    _ => Err(format!("`{text}` is not {}", $what)),
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$plain => out.write_str($plain_text),)*
                    $(Self::$sided(side) => write!(out, "{}_{}", $sided_text, side.letter()),)*
                }
            }
        }
    };
}

words! {
    /// The server's play mode. The side is the team that has the restart, scored, or committed the offence.
    PlayMode, "a play mode"
    plain {
        BeforeKickOff = "before_kick_off",
        TimeOver = "time_over",
        PlayOn = "play_on",
        DropBall = "drop_ball",
        FirstHalfOver = "first_half_over",
        Pause = "pause",
        HumanJudge = "human_judge",
    }
    sided {
        KickOff = "kick_off",
        KickIn = "kick_in",
        FreeKick = "free_kick",
        CornerKick = "corner_kick",
        GoalKick = "goal_kick",
        Goal = "goal",
        Offside = "offside",
        PenaltyKick = "penalty_kick",
        FoulCharge = "foul_charge",
        FoulPush = "foul_push",
        FoulMultipleAttack = "foul_multiple_attack",
        FoulBallout = "foul_ballout",
        BackPass = "back_pass",
        FreeKickFault = "free_kick_fault",
        CatchFault = "catch_fault",
        IndirectFreeKick = "indirect_free_kick",
        PenaltySetup = "penalty_setup",
        PenaltyReady = "penalty_ready",
        PenaltyTaken = "penalty_taken",
        PenaltyMiss = "penalty_miss",
        PenaltyScore = "penalty_score",
        IllegalDefense = "illegal_defense",
    }
}

impl PlayMode {
    /// The mode as it would be if the team on `side` played on the left.
    pub fn for_side(self, side: Side) -> Self {
        let name = self.to_string();
        match split_side(&name).filter(|_| side == Side::Right) {
            Some((stem, named)) => format!("{stem}_{}", named.opposite().letter())
                .parse()
                .unwrap_or(self),
            None => self,
        }
    }
}

words! {
    /// Something that the referee announces without changing the play mode.
    Notice, "a referee's call"
    plain {
        HalfTime = "half_time",
        TimeExtended = "time_extended",
        TimeUp = "time_up",
        TimeUpWithoutATeam = "time_up_without_a_team",
        PenaltyDraw = "penalty_draw",
    }
    sided {
        GoalieCatchBall = "goalie_catch_ball",
        PenaltyOnfield = "penalty_onfield",
        PenaltyFoul = "penalty_foul",
        PenaltyWinner = "penalty_winner",
        Foul = "foul",
    }
}

/// A booking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Card {
    /// A caution.
    Yellow,
    /// A sending-off.
    Red,
}

impl Card {
    /// The server's word for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Yellow => "yellow",
            Self::Red => "red",
        }
    }
}

/// Anything that the referee says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefereeCall {
    /// A new play mode.
    Mode(PlayMode),
    /// This side has scored, and now has so many goals. The play mode becomes [`PlayMode::Goal`].
    Goal(Side, u32),
    /// A player is booked.
    Card(Card, Side, Shirt),
    /// Anything else.
    Notice(Notice),
}

impl FromStr for RefereeCall {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let numbered = || {
            let (rest, number) = text.rsplit_once('_')?;
            match split_side(rest)? {
                ("goal", side) => Some(Self::Goal(side, number.parse().ok()?)),
                ("yellow_card", side) => Some(Self::Card(Card::Yellow, side, number.parse().ok()?)),
                ("red_card", side) => Some(Self::Card(Card::Red, side, number.parse().ok()?)),
                _ => None,
            }
        };
        match numbered() {
            Some(call) => Ok(call),
            None => text
                .parse()
                .map(Self::Mode)
                .or_else(|_| text.parse().map(Self::Notice)),
        }
    }
}

impl fmt::Display for RefereeCall {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mode(mode) => mode.fmt(out),
            Self::Goal(side, goals) => write!(out, "goal_{}_{goals}", side.letter()),
            Self::Card(card, side, shirt) => {
                write!(out, "{}_card_{}_{shirt}", card.name(), side.letter())
            }
            Self::Notice(notice) => notice.fmt(out),
        }
    }
}
