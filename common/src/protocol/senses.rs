//! What players and coaches see and feel.
#![allow(
    missing_docs,
    reason = "fields that the protocol names need no second name"
)]

use crate::geometry::{
    Absolute, Angle, Bearing, Body, Cycles, Heading, Metres, Neck, Point, Side, Speed, Velocity,
};
use crate::params::PlayerTypeId;
use crate::physics::Stamina;

use super::{BodyCommand, Card, Flag, Line, PlayMode, Shirt, TeamName};

/// The width of the view cone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ViewWidth {
    Narrow,
    #[default]
    Normal,
    Wide,
}

impl ViewWidth {
    pub const ALL: [Self; 3] = [Self::Narrow, Self::Normal, Self::Wide];

    /// The cycles from one `see` to the next.
    pub const fn interval(self) -> Cycles {
        self as Cycles + 1
    }

    /// The whole width of the cone.
    pub const fn angle(self) -> Angle {
        Angle::from_degrees(60.0 * self.interval() as f32)
    }

    /// The server's word for it.
    pub const fn name(self) -> &'static str {
        ["narrow", "normal", "wide"][self as usize]
    }
}

/// A place relative to the head.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Polar {
    pub distance: Metres,
    pub bearing: Bearing<Neck>,
}

/// The focus point, relative to the head.
pub type Focus = Polar;

/// How a sighting's distance and bearing change per cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Change {
    pub distance: Speed,
    pub bearing: Angle,
}

/// What a player can be seen to have just done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Kicked,
    Tackling,
    /// Lying down after a foul; only coaches see this.
    Fouled,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FlagSighting {
    /// `None` for one that is felt close by, outside the view cone.
    pub flag: Option<Flag>,
    pub goal: bool,
    pub place: Polar,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LineSighting {
    pub line: Line,
    /// The distance along the line of sight, and the line's own direction.
    pub place: Polar,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BallSighting {
    /// False if it is only felt close by.
    pub in_view: bool,
    pub place: Polar,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PlayerSighting {
    /// False if he is only felt close by.
    pub in_view: bool,
    pub team: Option<TeamName>,
    pub shirt: Option<Shirt>,
    pub goalie: bool,
    pub place: Polar,
    pub change: Option<Change>,
    /// Where his body and his head face.
    pub facing: Option<[Bearing<Neck>; 2]>,
    pub pointing: Option<Bearing<Neck>>,
    pub activity: Option<Activity>,
}

/// One look.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct See {
    pub cycle: Cycles,
    pub flags: Vec<FlagSighting>,
    pub ball: Option<BallSighting>,
    pub players: Vec<PlayerSighting>,
    pub lines: Vec<LineSighting>,
}

/// How many of each command the server has carried out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counters {
    pub kick: u32,
    pub dash: u32,
    pub turn: u32,
    pub say: u32,
    pub turn_neck: u32,
    pub catch: u32,
    pub moves: u32,
    pub change_view: u32,
    pub change_focus: u32,
    pub point_to: u32,
    pub attention_to: u32,
    pub tackle: u32,
}

impl Counters {
    pub(super) fn in_fullstate_order(&mut self) -> [&mut u32; 9] {
        [
            &mut self.kick,
            &mut self.dash,
            &mut self.turn,
            &mut self.catch,
            &mut self.moves,
            &mut self.turn_neck,
            &mut self.change_view,
            &mut self.say,
            &mut self.change_focus,
        ]
    }

    /// Whether the server has carried out a command of this kind since `before`.
    pub fn confirm(&self, before: &Self, command: &BodyCommand) -> bool {
        let count = |counters: &Self| match command {
            BodyCommand::Dash { .. } | BodyCommand::DashLegs { .. } => counters.dash,
            BodyCommand::Turn(_) => counters.turn,
            BodyCommand::Kick { .. } | BodyCommand::LongKick { .. } => counters.kick,
            BodyCommand::Tackle { .. } => counters.tackle,
            BodyCommand::Catch(_) => counters.catch,
            BodyCommand::Move(_) => counters.moves,
        };
        count(self) != count(before)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Arm {
    pub movable_in: Cycles,
    pub expires_in: Cycles,
    pub target: Polar,
}

/// What a player bumped into in the last step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Collisions {
    pub ball: bool,
    pub player: bool,
    pub post: bool,
}

/// What a player feels at the start of each cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SenseBody {
    pub cycle: Cycles,
    pub view: ViewWidth,
    pub stamina: f32,
    pub effort: f32,
    pub capacity: f32,
    pub speed: Speed,
    pub speed_bearing: Bearing<Neck>,
    pub neck: Bearing<Body>,
    pub counters: Counters,
    pub arm: Arm,
    pub attention: Option<(Side, Shirt)>,
    /// Cycles until he is up again after his tackle.
    pub tackle_cycles: Cycles,
    pub collisions: Collisions,
    /// Cycles until he is up again after a foul on him.
    pub fouled_cycles: Cycles,
    pub card: Option<Card>,
    pub focus: Focus,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GlobalBall {
    pub position: Absolute<Point>,
    pub velocity: Absolute<Velocity>,
}

/// A player as a coach or trainer sees him.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GlobalPlayer {
    pub team: TeamName,
    pub shirt: Shirt,
    pub goalie: bool,
    pub position: Absolute<Point>,
    pub velocity: Absolute<Velocity>,
    pub body: Absolute<Heading>,
    pub neck: Bearing<Body>,
    pub pointing: Option<Absolute<Heading>>,
    pub activity: Option<Activity>,
    pub card: Option<Card>,
}

/// The whole pitch without noise, as a coach or trainer sees it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GlobalView {
    pub cycle: Cycles,
    pub ball: GlobalBall,
    pub players: Vec<GlobalPlayer>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FullPlayer {
    pub side: Side,
    pub shirt: Shirt,
    pub goalie: bool,
    pub kind: PlayerTypeId,
    pub position: Absolute<Point>,
    pub velocity: Absolute<Velocity>,
    pub body: Absolute<Heading>,
    pub neck: Bearing<Body>,
    pub pointing: Option<Polar>,
    pub focus: Focus,
    pub stamina: Stamina,
    pub activity: Option<Activity>,
    pub card: Option<Card>,
}

/// The truth, which the server can be set to give players.
#[derive(Clone, Debug, PartialEq)]
pub struct FullState {
    pub cycle: Cycles,
    pub mode: PlayMode,
    pub view: ViewWidth,
    pub counters: Counters,
    pub arm: Arm,
    /// The receiver's goals, then his opponents'.
    pub score: [u32; 2],
    pub ball: GlobalBall,
    pub players: Vec<FullPlayer>,
}
