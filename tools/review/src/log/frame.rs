//! The true state of one moment.

use elftal_common::geometry::{
    Absolute, Angle, Bearing, Body, Heading, Metres, Neck, Point, Side, Velocity,
};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Counters, GameTime, PlayMode, Shirt};

use super::Status;

/// Everything that the game log holds about one simulation step.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    /// The clock. Commands logged at this time lead to the next frame.
    pub time: GameTime,
    /// The play mode after the step.
    pub mode: PlayMode,
    /// The score after the step.
    pub score: Score,
    /// The ball.
    pub ball: Motion,
    /// The players who are connected or were sent off, the left team first.
    pub players: Vec<PlayerState>,
}

impl Frame {
    /// One player, if the frame has him.
    pub fn player(&self, side: Side, shirt: Shirt) -> Option<&PlayerState> {
        self.players
            .iter()
            .find(|player| player.side == side && player.shirt == shirt)
    }

    /// The players of one side who are on the pitch.
    pub fn team(&self, side: Side) -> impl Iterator<Item = &PlayerState> {
        self.players
            .iter()
            .filter(move |player| player.side == side && player.status.has(Status::ON_PITCH))
    }
}

/// The scoreboard. Pairs are indexed by [`Side::index`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    /// Goals, without the shoot-out.
    pub goals: [u32; 2],
    /// Kicks scored in the shoot-out.
    pub penalties: [u32; 2],
}

/// Where something is and how it moves.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Motion {
    /// Where it is.
    pub position: Absolute<Point>,
    /// Its velocity, already decayed for the next step.
    pub velocity: Absolute<Velocity>,
}

impl Motion {
    pub(super) fn new([x, y, vx, vy]: [f32; 4]) -> Self {
        Self {
            position: Absolute::new(Point::new(x, y)),
            velocity: Absolute::new(Velocity::new(vx, vy)),
        }
    }
}

/// One player in one frame.
#[derive(Clone, Debug, PartialEq)]
pub struct PlayerState {
    /// His team.
    pub side: Side,
    /// His number.
    pub shirt: Shirt,
    /// His heterogeneous type.
    pub player_type: PlayerTypeId,
    /// What he is, and what he did in the step that led here.
    pub status: Status,
    /// His position and velocity.
    pub motion: Motion,
    /// Where his body faces.
    pub body: Absolute<Heading>,
    /// Where his head faces.
    pub neck: Bearing<Body>,
    /// The whole width of his view cone.
    pub view_width: Angle,
    /// How far away and where his focus point is; zero in logs that lack it.
    pub focus: (Metres, Bearing<Neck>),
    /// The place that his arm points at.
    pub pointing_at: Option<Absolute<Point>>,
    /// The player whom he listens to.
    pub attending: Option<(Side, Shirt)>,
    /// His stamina. Like the next two, it is zero in logs of version 1 and 2.
    pub stamina: f32,
    /// His effort.
    pub effort: f32,
    /// His recovery.
    pub recovery: f32,
    /// What his stamina can still refill from. Version 4 logs lack it; negative is unlimited.
    pub capacity: Option<f32>,
    /// How many commands the server has carried out for him.
    pub counters: Counters,
}

impl PlayerState {
    /// His stamina, if the log holds it. No real effort is zero.
    pub(crate) fn known_stamina(&self) -> Option<f32> {
        (self.effort > 0.0).then_some(self.stamina)
    }

    /// A player of whom no more than this is known.
    pub fn new(
        (side, shirt): (Side, Shirt),
        player_type: PlayerTypeId,
        status: Status,
        motion: Motion,
        body: Absolute<Heading>,
    ) -> Self {
        Self {
            side,
            shirt,
            player_type,
            status,
            motion,
            body,
            neck: Bearing::AHEAD,
            view_width: Angle::ZERO,
            focus: (0.0, Bearing::AHEAD),
            pointing_at: None,
            attending: None,
            stamina: 0.0,
            effort: 0.0,
            recovery: 0.0,
            capacity: None,
            counters: Counters::default(),
        }
    }
}
