//! Everything that a player, coach or trainer sends.
#![allow(
    missing_docs,
    reason = "fields that the protocol names need no second name"
)]

use crate::geometry::{Absolute, Angle, Bearing, Body, Heading, Metres, Point, Side, Velocity};
use crate::params::PlayerTypeId;
use crate::physics::LegDash;

use super::{PlayMode, Polar, Shirt, TeamName, ViewWidth};

/// The commands of which the server carries out one per cycle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BodyCommand {
    Dash {
        power: f32,
        direction: Bearing<Body>,
    },
    /// Protocol 19: a difference between the legs turns the body.
    DashLegs {
        left: LegDash,
        right: LegDash,
    },
    /// The moment; speed lessens the turn that it gives.
    Turn(Angle),
    Kick {
        power: f32,
        direction: Bearing<Body>,
    },
    /// Part of the grammar, but rcssserver 19 does nothing with it.
    LongKick {
        power: f32,
        direction: Bearing<Body>,
    },
    Tackle {
        direction: Bearing<Body>,
        foul: bool,
    },
    Catch(Bearing<Body>),
    /// To a place in the team's own frame.
    Move(Point),
}

impl BodyCommand {
    /// Does nothing, but shows that the player is there.
    pub const WAIT: Self = Self::Turn(Angle::ZERO);

    /// What the left and right legs do, if this is a dash.
    pub fn legs(self) -> Option<[LegDash; 2]> {
        match self {
            Self::Dash { power, direction } => Some([LegDash { power, direction }; 2]),
            Self::DashLegs { left, right } => Some([left, right]),
            _ => None,
        }
    }
}

/// The ways in which a command can name a team.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TeamRef {
    Ours,
    Theirs,
    Side(Side),
    Named(TeamName),
}

/// Which messages an `ear` command is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EarKind {
    /// The notes that someone spoke.
    Partial,
    Complete,
}

/// What `change_player_type` makes of a player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeChange {
    Type(PlayerTypeId),
    Goalie,
}

/// One command. A datagram may hold several.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Joins: a trainer has no team, and only a coach may give a name of his own.
    Init {
        team: Option<TeamName>,
        coach_name: Option<TeamName>,
        version: u8,
        goalie: bool,
    },
    Reconnect(TeamName, Shirt),
    Bye,
    Done,
    Compression(u32),
    /// A player's `say`, in quotes.
    Say(String),

    Body(BodyCommand),
    TurnNeck(Angle),
    ChangeView(ViewWidth),
    /// A view of low quality: directions only, but twice as often. The server ignores it after `synch_see`.
    ChangeViewLow(ViewWidth),
    /// Moves the focus point out by `distance` and round by `turn`.
    ChangeFocus {
        distance: Metres,
        turn: Angle,
    },
    PointTo(Option<Polar>),
    AttentionTo(Option<(TeamRef, Shirt)>),
    Ear {
        on: bool,
        team: Option<TeamRef>,
        kind: Option<EarKind>,
    },
    /// The lowest and highest coach language version understood.
    Clang([u32; 2]),
    SynchSee,
    GaussianSee,
    SenseBody,
    Score,

    Eye(bool),
    Look,
    CheckBall,
    TeamNames,
    /// A `say` without quotes: an online coach's message in the coach language, or the trainer's words.
    Advise(String),
    /// The trainer names the team; a coach does not.
    ChangePlayerType {
        team: Option<TeamName>,
        shirt: Shirt,
        change: TypeChange,
    },
    ChangePlayerTypes(Vec<(Shirt, PlayerTypeId)>),
    /// One 8 by 8 tile of the team's logo, as XPM strings.
    TeamGraphic {
        column: u32,
        row: u32,
        xpm: Vec<String>,
    },

    /// The trainer's `ear`.
    Listen(bool),
    Start,
    Recover,
    ChangeMode(PlayMode),
    MoveBall {
        position: Absolute<Point>,
        velocity: Absolute<Velocity>,
    },
    /// A velocity can be given only with a body direction.
    MovePlayer {
        team: TeamName,
        shirt: Shirt,
        position: Absolute<Point>,
        body: Option<Absolute<Heading>>,
        velocity: Option<Absolute<Velocity>>,
    },
}
