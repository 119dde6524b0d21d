//! What a touch is worth if the ball goes just where it is aimed: 1 for a goal of ours, and -1 for one of theirs.

use elftal_common::geometry::{Metres, Mirror, Point, Vec2};
use elftal_common::protocol::Shirt;

use super::{Play, Touch};
use crate::body::{Limits, Seconds};
use crate::config::Aiming;
use crate::field::{BALL_RADIUS, Pose};
use crate::protocol::Restart;
use crate::world::{Phase, Robot, World};

/// Longer than any walk.
const NEVER: Seconds = 100.0;

/// A ball that is further off than this costs no more time.
const LONGEST_CHASE: Seconds = 12.0;

/// What a play is chosen from.
pub(super) struct Scene<'a> {
    pub world: &'a World,
    pub me: Pose,
    pub limits: Limits,
    pub ball: Point,
    pub tuning: &'a Aiming,
}

/// From 0 to 1, and a half for no lead.
pub(super) fn chance(lead: f32) -> f32 {
    1.0 / (1.0 + (-lead).exp())
}

impl Scene<'_> {
    pub(super) fn worth_of(&self, play: Play) -> f32 {
        let (tuning, rolling, direction) = (self.tuning, self.world.rolling(), play.aim.unit());
        let length = match play.touch {
            Touch::Kick(length) => rolling.range(direction, length),
            Touch::Dribble => tuning.dribble_range,
        };
        let bent = rolling.bent(direction, (self.way_in_play(direction) / length).min(1.0));
        let way = self.way_in_play(bent).min(length);
        let end = self.ball + bent * way;
        let mut passed = Vec::from_iter(self.world.robots.iter().filter_map(|robot| {
            let along = (robot.position - self.ball).dot(direction);
            (0.0 < along && along < way + tuning.ball_clearance).then_some((along, robot))
        }));
        passed.sort_by(|a, b| b.0.total_cmp(&a.0));
        let at_end = match way < length {
            true => self.worth_over_the_line(end),
            false => self.worth_of_race(end, play.touch, rolling.time(length, length)),
        };
        passed.into_iter().fold(at_end, |beyond, (along, robot)| {
            let place = self.ball + direction * along;
            let lead =
                self.reach(robot, play.touch, (along, length)) - robot.position.distance(place);
            let stopped = chance(lead / tuning.reach_doubt);
            let ours = if robot.is_mate {
                1.0 - tuning.lost_ball_share
            } else {
                tuning.lost_ball_share
            };
            stopped * self.worth_at(place, ours) + (1.0 - stopped) * beyond
        })
    }

    /// Of a ball that lies there, and that we win with the chance `ours`.
    pub(super) fn worth_at(&self, place: Point, ours: f32) -> f32 {
        ours * self.promise(place) - (1.0 - ours) * self.promise(place.mirrored())
    }

    /// How soon an opponent can be there.
    pub(super) fn their_time_to(&self, place: Point) -> Seconds {
        let opponents = self.world.robots.iter().filter(|robot| !robot.is_mate);
        let time = |robot: &Robot| {
            // A robot who stands between him and the ball shields it.
            let is_shielded = self
                .me
                .position
                .distance(self.me.position.nearest_on_segment(robot.position, place))
                < self.tuning.ball_clearance;
            robot.position.distance(place) / self.tuning.their_speed
                + f32::from(robot.is_lying()) * self.tuning.rising_time
                + f32::from(is_shielded) * self.tuning.shield_time
        };
        opponents.map(time).fold(NEVER, f32::min)
    }

    /// Our chance of a goal with the ball there: better near their goal, and in front of it.
    fn promise(&self, place: Point) -> f32 {
        let way = self.world.field().shrunk(self.world.field().their_goal())
            - self.world.field().shrunk(place);
        let frontal = (way + Vec2::X).normalize_or_zero().x.midpoint(1.0);
        self.tuning.best_promise * frontal * (-way.length() / self.tuning.promise_range).exp()
    }

    /// How far the ball can go that way before it crosses a line.
    fn way_in_play(&self, direction: Vec2) -> Metres {
        let corner = self.world.field().bounds().max - Point::CENTRE;
        let room = corner - (self.ball - Point::CENTRE) * direction.signum();
        (room / direction.abs().max(Vec2::splat(f32::EPSILON)))
            .min_element()
            .max(0.0)
    }

    /// How far to each side a robot stops a ball that has rolled so much of its length.
    fn reach(&self, robot: &Robot, touch: Touch, (way, length): (Metres, Metres)) -> Metres {
        let tuning = self.tuning;
        let body = if touch == Touch::Dribble {
            tuning.dribble_clearance
        } else {
            tuning.ball_clearance
        };
        let time = match robot.is_mate || robot.is_lying() {
            true => 0.0,
            false => (self.world.rolling().time(way, length) - tuning.their_reaction).max(0.0),
        };
        body + robot.sprawl / 2.0 + tuning.block_speed * time
    }

    fn worth_over_the_line(&self, place: Point) -> f32 {
        let (field, ours) = (self.world.field(), self.tuning.their_restart_share);
        let is_goal_line = place.x.abs() > field.their_goal().x - BALL_RADIUS;
        let may_score = !matches!(
            self.world.phase,
            Phase::Ours(Restart::KickOff | Restart::FreeKick | Restart::Offside)
        );
        match (
            is_goal_line,
            place.x > 0.0,
            place.y.abs() - field.half_goal(),
        ) {
            (true, true, outside) if outside < -BALL_RADIUS && may_score => 1.0,
            // Their goal kick goes a long way.
            (true, true, _) => self.worth_at(Point::CENTRE, self.tuning.lost_ball_share),
            (true, false, outside) if outside < BALL_RADIUS => -1.0,
            _ => self.worth_at(place, ours),
        }
    }

    /// Of a ball that stops there, for which both teams then race.
    fn worth_of_race(&self, place: Point, touch: Touch, rolls_for: Seconds) -> f32 {
        let Self { world, tuning, .. } = *self;
        let is_field_mate = |robot: &&Robot| {
            robot.is_mate && robot.number != Shirt::FIRST.number() && !robot.is_lying()
        };
        let mates = world
            .robots
            .iter()
            .filter(is_field_mate)
            .map(|it| it.position.distance(place));
        let nearest_mate = mates.fold(NEVER, f32::min);
        let is_barred = matches!(world.phase, Phase::Ours(restart) if restart != Restart::GoalKick)
            && nearest_mate < NEVER;
        let my_time = match is_barred || world.is_keeper() {
            true => NEVER,
            false => {
                self.ball.distance(place) / self.limits.forward
                    + f32::from(touch != Touch::Dribble) * tuning.kick_time / 2.0
            }
        };
        let our_time = my_time.min(nearest_mate / self.limits.forward);
        let ours = chance((self.their_time_to(place) - our_time) / tuning.race_doubt);
        // A dribbler does not wait for his ball to stop.
        let wait = our_time.max(f32::from(touch != Touch::Dribble) * rolls_for);
        self.worth_at(place, ours) - tuning.second_cost * wait.min(LONGEST_CHASE)
    }
}
