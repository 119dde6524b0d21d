//! What to do with the ball, and in which direction.
//!
//! Every touch is tried in every direction. Its worth is blurred by the error that it has, and counts only
//! as far as there is time to line it up.

mod worth;

use elftal_common::geometry::{Angle, Heading, Metres, Obstacle, Point};

use crate::body::{FULL_KICK, Limits, Seconds};
use crate::config::Aiming;
use crate::field::Pose;
use crate::protocol::Restart;
use crate::world::{Phase, World};

use worth::{Scene, chance};

/// How many directions are tried.
const AIMS: usize = 180;
/// The last play counts as kept if its aim moves by less than this.
const SAME_AIM: Angle = Angle::from_degrees(7.0);

/// A way to play the ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Touch {
    /// So far.
    Kick(Metres),
    /// Running through it, which is quick and rough.
    Dribble,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Play {
    pub touch: Touch,
    pub aim: Heading,
}

impl Play {
    pub(crate) fn name(self) -> &'static str {
        match self.touch {
            Touch::Kick(length) if length >= FULL_KICK => "kick",
            Touch::Kick(_) => "pass",
            Touch::Dribble => "dribble",
        }
    }

    /// Whether it is a kick in open play that could come back off a body.
    pub(crate) fn may_rebound(self, world: &World, ball: Point, tuning: &Aiming) -> bool {
        let mut opponents = world.robots.iter().filter(|robot| !robot.is_mate);
        let is_in_the_way = |place: Point| {
            place.distance(ball) < tuning.rebound_range
                && Obstacle::new(place, tuning.ball_clearance).clearance(ball, self.aim)
                    < tuning.rebound_angle
        };
        self.touch != Touch::Dribble
            && world.phase == Phase::Play
            && opponents.any(|robot| is_in_the_way(robot.position))
    }
}

/// The best play for a ball that will lie at `ball`. The `last` one is kept unless another is clearly better.
pub(crate) fn choose(
    world: &World,
    me: Pose,
    limits: Limits,
    ball: Point,
    last: Option<Play>,
    tuning: &Aiming,
) -> Play {
    let scene = Scene {
        world,
        me,
        limits,
        ball,
        tuning,
    };
    let (too_late, time_left) = (
        scene.worth_at(ball, tuning.lost_ball_share),
        scene.time_left(),
    );
    let score = |play: Play, worth: f32| {
        let time = scene.time_to_play(play);
        let in_time = chance((time_left - time) / tuning.time_doubt).max(tuning.least_hope);
        let is_kept = last
            .is_some_and(|last| last.touch == play.touch && (last.aim - play.aim).abs() < SAME_AIM);
        in_time * worth + (1.0 - in_time) * too_late - tuning.second_cost * time
            + f32::from(is_kept) * tuning.loyalty
    };
    let between = |share: f32| {
        Touch::Kick(tuning.pass_range + share * (tuning.kick_range - tuning.pass_range))
    };
    let plays = [
        Touch::Dribble,
        between(0.0),
        between(0.25),
        between(0.6),
        between(1.0),
    ]
    .into_iter()
    .flat_map(|touch| {
        let error = if touch == Touch::Dribble {
            tuning.dribble_error
        } else {
            tuning.kick_error
        };
        let plays = std::array::from_fn(|index| Play {
            touch,
            aim: aim(index),
        });
        let worths = blurred(&plays.map(|play| scene.worth_of(play)), error);
        plays.into_iter().zip(worths)
    });
    let safe = plays.filter(|(play, _)| !play.may_rebound(world, ball, tuning));
    let best = safe
        .map(|(play, worth)| (play, score(play, worth)))
        .max_by(|a, b| a.1.total_cmp(&b.1));
    best.map_or(
        Play {
            touch: Touch::Dribble,
            aim: me.heading,
        },
        |(play, _)| play,
    )
}

fn aim(index: usize) -> Heading {
    Heading::from_degrees(360.0 * index as f32 / AIMS as f32)
}

/// What each aim is worth, if the ball leaves it by a normal error of this size.
fn blurred(worths: &[f32; AIMS], error: Angle) -> [f32; AIMS] {
    let spread = error.degrees() * AIMS as f32 / 360.0;
    let reach = ((3.0 * spread) as usize).min(AIMS / 2);
    let weight = |step: usize| (-((step as f32 - reach as f32) / spread).powi(2) / 2.0).exp();
    let weights = Vec::from_iter((0..=2 * reach).map(weight));
    let total: f32 = weights.iter().sum();
    std::array::from_fn(|index| {
        let near = (index + AIMS - reach..).map(|other| worths[other % AIMS]);
        near.zip(&weights)
            .map(|(worth, weight)| worth * weight)
            .sum::<f32>()
            / total
    })
}

impl Scene<'_> {
    /// Until an opponent is at the ball, or a restart must be taken.
    fn time_left(&self) -> Seconds {
        match self.world.phase {
            Phase::Ours(Restart::KickOff) => self.tuning.kick_off_time - self.world.phase_age(),
            Phase::Ours(_) => Restart::TIME - self.tuning.restart_margin - self.world.phase_age(),
            _ => self.their_time_to(self.ball) + self.tuning.their_touch_time,
        }
    }

    /// To walk there, get round the ball, turn and touch it.
    fn time_to_play(&self, play: Play) -> Seconds {
        let Self {
            me, ball, tuning, ..
        } = *self;
        let round = (me.position.heading_to(ball) - play.aim).abs();
        let touch = if play.touch == Touch::Dribble {
            0.0
        } else {
            tuning.kick_time
        };
        me.position.distance(ball) / self.limits.forward
            + (me.heading - play.aim).abs().radians() / self.limits.turn / 2.0
            + tuning.circling_time * round.degrees() / Angle::HALF_TURN.degrees()
            + touch
    }
}
