//! The beliefs themselves.

use std::collections::VecDeque;

use crate::geometry::{Cycles, Heading, Metres, Point, Side, Velocity};
use crate::params::{Params, PlayerTypeId};
use crate::physics::{Motion, Stamina};
use crate::protocol::{GameTime, Shirt};

use super::{Gait, Mode, Moment, Pace, Race, Team};

/// A best guess for this cycle, and how far to trust it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate<T> {
    /// The guess, already carried forward to now.
    pub value: T,
    /// Cycles since the observation that it rests on.
    pub age: Cycles,
    /// The expected size of its error, in the value's own unit.
    pub spread: f32,
}

/// The player himself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Me {
    /// His number.
    pub shirt: Shirt,
    /// Whether he may catch.
    pub keeper: bool,
    /// His player type.
    pub kind: PlayerTypeId,
    /// Where he is.
    pub position: Point,
    /// How he is moving.
    pub velocity: Velocity,
    /// Where his body faces.
    pub body: Heading,
    /// Where his head faces.
    pub face: Heading,
    /// How fresh he is.
    pub stamina: Stamina,
    /// Cycles until he can act again after a tackle or a foul on him.
    pub frozen: Cycles,
    /// Whether he has a yellow card.
    pub booked: bool,
}

impl Me {
    /// His position and velocity.
    pub fn motion(&self) -> Motion {
        Motion {
            position: self.position,
            velocity: self.velocity,
        }
    }
}

/// The ball.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ball {
    /// Where it is.
    pub position: Estimate<Point>,
    /// How it is moving.
    pub velocity: Estimate<Velocity>,
    /// It was not where we looked, or has not been seen for long: the estimates are only a last guess.
    pub lost: bool,
}

impl Ball {
    /// The best guess of its position and velocity.
    pub fn motion(&self) -> Motion {
        Motion {
            position: self.position.value,
            velocity: self.velocity.value,
        }
    }
}

/// Another player.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Track {
    /// His number, once it is known.
    pub shirt: Option<Shirt>,
    /// Whether he keeps goal.
    pub keeper: bool,
    /// His player type, once it is known.
    pub kind: Option<PlayerTypeId>,
    /// Where he is.
    pub position: Estimate<Point>,
    /// The step that he will drift next if he does not dash; zero when unknown.
    pub velocity: Velocity,
    /// The step per cycle that he has been running at.
    pub running: Velocity,
    /// Where his body faces, while that is fresh enough to use.
    pub body: Option<Heading>,
    /// Cycles until he can act again after a tackle.
    pub frozen: Cycles,
    /// The stamina level that a teammate last reported.
    pub stamina: Option<f32>,
    /// The index of the formation role that a teammate last reported.
    pub role: Option<u8>,
}

impl Track {
    /// 1 if he is at `point`, a half at `range` from it, and soon nothing beyond that.
    pub(crate) fn nearness(&self, point: Point, range: Metres) -> f32 {
        let scale = range.powi(4);
        scale / (scale + (self.position.value - point).length_squared().powi(2))
    }

    /// Where he is in `cycles` if he runs on.
    #[inline]
    pub fn after(&self, cycles: Cycles) -> Point {
        self.position.value + self.running * cycles as f32
    }
}

/// The latest kick, tackle or catch that we know or infer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Touch {
    /// Whose it was; `None` if players of both teams may have made it.
    pub team: Option<Team>,
    /// Whether it was this player's own.
    pub mine: bool,
    /// Cycles since.
    pub age: Cycles,
}

/// Something a decision tells the team.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Call {
    /// The ball is going to `target`, for `receiver`.
    Pass {
        /// Who should get it.
        receiver: Shirt,
        /// Where he should get it.
        target: Point,
    },
    /// The speaker is going for the ball and needs so many cycles.
    Claim(Cycles),
}

/// The latest pass call that was heard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PassCall {
    /// Who should get the ball.
    pub receiver: Shirt,
    /// Where he should get it.
    pub target: Point,
    /// Cycles since it was said.
    pub age: Cycles,
}

/// The latest claim on the ball that was heard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Claim {
    /// Who is going for the ball.
    pub by: Shirt,
    /// The cycles that he needed when he spoke.
    pub cycles: Cycles,
    /// Cycles since it was said.
    pub age: Cycles,
}

/// Everything that a player believes in one cycle.
#[derive(Clone, Debug)]
pub struct World {
    /// The rules.
    pub params: Params,
    /// The half that we defend.
    pub side: Side,
    /// The other team's name as the server gives it, once one of them has been seen from near enough.
    pub their_name: Option<crate::protocol::TeamName>,
    /// The game clock.
    pub time: GameTime,
    /// What the referee allows.
    pub mode: Mode,
    /// Cycles, stopped ones included, since the mode began.
    pub mode_age: Cycles,
    /// Our goals minus theirs.
    pub lead: i32,
    /// The player himself.
    pub me: Me,
    /// The ball.
    pub ball: Ball,
    /// His teammates on the pitch, at most ten.
    pub mates: Vec<Track>,
    /// The opponents on the pitch, at most eleven.
    pub opponents: Vec<Track>,
    /// The teammates who have been sent off.
    pub sent_off: Vec<Shirt>,
    /// Who touched the ball last.
    pub last_touch: Option<Touch>,
    /// Whether a catch now could be called a back pass: one of us may have played the ball last.
    pub back_pass: bool,
    /// The latest pass call.
    pub pass_call: Option<PassCall>,
    /// The latest claim on the ball.
    pub claim: Option<Claim>,
    /// The goal at which a shoot-out is played, once the referee has chosen it.
    pub shoot_out_goal: Option<Team>,
    /// What the coach has said that applies to this player now.
    pub advice: super::Advice,
    /// Who gets to the ball when. Set by [`World::derive`].
    pub race: Race,
    /// The x beyond which we are offside. Set by [`World::derive`].
    pub attack_line: Metres,
    /// The x behind which they are offside. Set by [`World::derive`].
    pub defence_line: Metres,
    /// How our players turn.
    pub gait: Gait,
    pub(super) arms: super::arms::Arms,
    pub(crate) sketch: super::sketch::Sketch,
    pub(super) history: VecDeque<Moment>,
    /// One per player type, then one for a player of unknown type.
    pub(super) paces: Vec<Pace>,
}

impl World {
    /// Draws on a named layer of the debugger's page. `shape` is called only if someone is looking.
    #[inline]
    pub fn draw(&self, layer: &'static str, shape: impl FnOnce() -> super::Shape) {
        if self.is_watched() {
            self.sketch.add(layer, shape());
        }
    }

    /// Whether someone is looking, for a drawing that takes a loop to make.
    #[inline]
    pub fn is_watched(&self) -> bool {
        self.sketch.is_watched()
    }
}
