//! Everything that the server sends.
#![allow(
    missing_docs,
    reason = "fields that the protocol names need no second name"
)]

use crate::geometry::{Bearing, Body, Cycles, Side};
use crate::params::{PlayerParams, PlayerType, PlayerTypeId, ServerParams};

use super::{
    FullState, GlobalView, PlayMode, RefereeCall, See, SenseBody, Shirt, TeamName, TypeChange,
};

/// One datagram from the server to a player, coach or trainer.
#[derive(Clone, Debug, PartialEq)]
pub enum Message {
    /// A player has joined.
    Init {
        side: Side,
        shirt: Shirt,
        mode: PlayMode,
    },
    /// A player is back.
    Reconnect {
        side: Side,
        mode: PlayMode,
    },
    /// A coach has joined this side, or a trainer has joined.
    CoachInit(Option<Side>),
    ServerParams(Box<ServerParams>),
    PlayerParams(Box<PlayerParams>),
    PlayerType(Box<PlayerType>),
    See(See),
    SenseBody(SenseBody),
    Hear(Cycles, Heard),
    FullState(FullState),
    SeeGlobal(GlobalView),
    /// In synch mode: the server waits for `(done)`.
    Think,
    /// A teammate has a new type or, with no type given, an opponent has.
    PlayerTypeChanged(Shirt, Option<PlayerTypeId>),
    /// A teammate has become the keeper, in a form without the side, which rcssserver does not send.
    GoalieChanged(Shirt),
    /// A player of either side has become its keeper.
    KeeperNamed(Side, Shirt),
    Score {
        cycle: Cycles,
        ours: u32,
        theirs: u32,
    },
    /// To a coach: the coach language versions that a player understands.
    ClangVersion {
        team: TeamName,
        shirt: Shirt,
        goalie: bool,
        versions: [u32; 2],
    },
    Ok(Ack),
    /// The server's own words, such as `no_subs_left`.
    Warning(String),
    /// The server's own words, such as `no_more_team`.
    Error(String),
}

/// Who spoke, and what.
#[derive(Clone, Debug, PartialEq)]
pub enum Heard {
    Referee(RefereeCall),
    /// The listener's own message.
    Myself(String),
    /// Bearing and text are missing if the listener knows only that he spoke.
    Mate(Shirt, Option<(Bearing<Body>, String)>),
    Opponent(Option<(Bearing<Body>, String)>),
    /// An online coach, in the coach language.
    Coach(Side, String),
    Trainer(String),
    /// A player, as a coach or trainer hears him.
    Player {
        team: TeamName,
        shirt: Shirt,
        goalie: bool,
        text: String,
    },
}

/// Where `check_ball` found the ball.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BallPlace {
    InField,
    Goal(Side),
    OutOfField,
}

impl BallPlace {
    pub(super) const ALL: [Self; 4] = [
        Self::InField,
        Self::Goal(Side::Left),
        Self::Goal(Side::Right),
        Self::OutOfField,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::InField => "in_field",
            Self::Goal(Side::Left) => "goal_l",
            Self::Goal(Side::Right) => "goal_r",
            Self::OutOfField => "out_of_field",
        }
    }
}

/// A command that the server has accepted.
#[derive(Clone, Debug, PartialEq)]
pub enum Ack {
    Look(GlobalView),
    CheckBall(Cycles, BallPlace),
    /// Left, then right.
    TeamNames([Option<TeamName>; 2]),
    ChangePlayerType {
        team: Option<TeamName>,
        shirt: Shirt,
        change: TypeChange,
    },
    /// Any reply that only echoes the command, such as `eye on`.
    Echo(String),
}
