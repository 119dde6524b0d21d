//! Where the keeper stands: on the line that halves the angle between the posts, or near it for the next shot.

use elftal_common::geometry::{Angle, Heading, Metres, Point, Speed, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look, Run, Urgency};
use elftal_common::world::World;
use serde::Deserialize;

use super::next_shot::NextShot;
use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct Guard {
    depth: Metres,
    wide_depth: Metres,
    wide_degrees: [f32; 2],
    sweeping_from: Metres,
    sweeping_share: f32,
    max_depth: Metres,
    max_share: f32,
    line_gap: Metres,
    ball_margin: Metres,
    safe_lead: f32,
    closing_range: Metres,
    closing_gap: Metres,
    alert_range: Metres,
    square_range: Metres,
    side_on_degrees: f32,
    turning_run: Metres,
    back_lean: Metres,
    alert_tolerance: Metres,
    tolerance: Metres,
    alone: Alone,
    set: Set,
    next_shot: NextShot,
}

/// A keeper who is running back saves little, so before a shot he gives only the ground that he has time for.
#[derive(Clone, Deserialize)]
struct Set {
    range: Metres,
    least_step: Metres,
    pace: Speed,
}

impl Set {
    /// The nearest to `foot` that he may go before their next kick from `ball`.
    fn least_depth(&self, world: &World, ball: Point, foot: Point) -> Metres {
        let race = &world.race;
        let Some(shooter) = race.opponent.filter(|_| race.lead() < 0.0) else {
            return 0.0;
        };
        // Out of range, the shooter still needs about a cycle for each metre.
        let cycles = shooter.cycles as f32 + (ball.distance(foot) - self.range).max(0.0);
        let depth = (world.me.position - foot).dot((ball - foot).normalize_or_zero());
        (depth - self.least_step - self.pace * cycles).min(ball.distance(foot))
    }
}

/// What makes a carrier a lone attacker, whom the keeper closes down.
#[derive(Clone, Deserialize)]
struct Alone {
    wing_margin: Metres,
    blocker_range: Metres,
    chaser_range: Metres,
    support_gap: Metres,
    support_depth: Metres,
}

impl Alone {
    /// Whether the carrier is central, is clear of our defenders, and has nobody to square the ball to.
    fn holds(&self, world: &World, ball: Point) -> bool {
        let central = ball.y.abs() < ball.x + pitch::HALF_LENGTH + self.wing_margin;
        let in_his_way = ball.towards(pitch::OUR_GOAL, self.blocker_range);
        let mut mates = world.mates.iter().map(|mate| mate.position.value);
        let blocked = mates.any(|mate| {
            mate.distance(in_his_way) < self.blocker_range
                || mate.distance(ball) < self.chaser_range
        });
        let support_range = ball.distance(pitch::OUR_GOAL) + self.support_depth;
        let mut rivals = world.opponents.iter().map(|rival| rival.position.value);
        let supported = rivals.any(|rival| {
            rival.distance(ball) > self.support_gap
                && rival.distance(pitch::OUR_GOAL) < support_range
        });
        let through = world.race.lead() < 0.0 && !blocked;
        central && through && !supported
    }
}

/// Where the line that halves the angle from `ball` to the posts meets the goal line.
pub(super) fn foot_of_bisector(world: &World, ball: Point) -> Point {
    let half_width = world.params.server.goal_width / 2.0;
    let [left, right] = [-half_width, half_width].map(|y| Point::new(-pitch::HALF_LENGTH, y));
    let (to_left, to_right) = (ball.distance(left), ball.distance(right));
    left.lerp(right, to_left / (to_left + to_right))
}

impl Guard {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper.guard")
    }

    /// Where the next kick comes from: an opponent's, unless we are safely first.
    fn next_kick(&self, situation: &Situation) -> Point {
        let race = &situation.world.race;
        let point = match race.opponent {
            _ if !situation.ball_is_live() => situation.world.ball.position.value,
            Some(theirs) if race.lead() < self.safe_lead => theirs.point,
            _ => race.first().point,
        };
        pitch::FIELD.grown(-self.ball_margin).clamp(point)
    }

    fn near_depth(&self, ball: Point) -> Metres {
        let ([from, to], offset) = (self.wide_degrees, ball - pitch::OUR_GOAL);
        let degrees = Heading::of(offset).degrees().abs();
        let wideness = ((degrees - from) / (to - from).max(1.0)).clamp(0.0, 1.0);
        self.depth - wideness * (self.depth - self.wide_depth).max(0.0)
    }

    /// How far out he stands, for a ball `range` from the goal.
    fn depth(&self, situation: &Situation, ball: Point, range: Metres) -> Metres {
        let sweeping = (range - self.sweeping_from).max(0.0) * self.sweeping_share;
        let limit = self.max_depth.min(range * self.max_share);
        let depth = (self.near_depth(ball) + sweeping).min(limit);
        let near = situation.ball_is_live() && range < self.closing_range;
        if near && self.alone.holds(situation.world, ball) {
            let closing = depth.max(range - self.closing_gap);
            return closing.min(pitch::PENALTY_SPOT_DISTANCE);
        }
        depth
    }

    /// Side-on, so that he can run along the goal; square only at the last, since he cannot catch behind him.
    fn facing(&self, world: &World, ball: Point, place: Point) -> Heading {
        let me = world.me.position;
        let to_ball = me.heading_to(ball);
        if me.distance(ball) < self.square_range {
            return to_ball;
        }
        // Whichever side he is turned to already, unless he has a long way to go the other way.
        let way = place - me;
        let leaning = if way.length() > self.turning_run {
            way
        } else {
            world.me.body.unit()
        };
        let side = to_ball.unit().perp_dot(leaning);
        to_ball + Angle::from_degrees(self.side_on_degrees.copysign(side))
    }
}

impl Behaviour for Guard {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, ball) = (situation.world, self.next_kick(situation));
        let foot = foot_of_bisector(world, ball);
        let range = ball.distance(foot);
        let depth = self.depth(situation, ball, range);
        let mut place = foot.towards(ball, depth.max(self.set.least_depth(world, ball, foot)));
        let least_x = -pitch::HALF_LENGTH + self.line_gap;
        place.x = place.x.max(least_x);
        if !self.alone.holds(world, ball) {
            place = self
                .next_shot
                .place(situation, ball, place, least_x)
                .unwrap_or(place);
        }
        let (run, look) = if range < self.alert_range {
            let facing = self.facing(world, ball, place);
            // A dive backwards is slower, so he leaves less of the goal on that side.
            place = place - facing.unit() * self.back_lean;
            place.x = place.x.max(least_x);
            let sprint = Run::to(place, self.alert_tolerance, Urgency::Sprint);
            (sprint.while_facing(facing), Look::Ball)
        } else {
            (
                Run::to(place, self.tolerance, Urgency::Sprint),
                Look::Around,
            )
        };
        let decision = situation.run(run, "guard the goal");
        Some(decision.aimed_at(place).looking(look))
    }
}
