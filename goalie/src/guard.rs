//! Where the keeper stands.

use elftal_common::geometry::{Angle, Metres, Point, pitch};
use elftal_common::skills::{Decision, Look, Run, Skills, Urgency};
use elftal_common::world::{Mode, World};
use serde::Deserialize;

#[derive(Deserialize)]
pub(crate) struct Tuning {
    depth: Metres,
    sweeping_from: Metres,
    sweeping_share: f32,
    max_depth: Metres,
    closing_range: Metres,
    closing_gap: Metres,
    alert_range: Metres,
    square_range: Metres,
    penalty_depth: Metres,
}

/// Stands on the line that halves the angle between the posts, side-on so that he can run along the goal.
pub(crate) fn guard(skills: &Skills, world: &World, tuning: &Tuning) -> Decision {
    let live = matches!(world.mode, Mode::PlayOn | Mode::ShootOut(..));
    let next_kick = world
        .race
        .opponent
        .filter(|_| live && world.race.lead() < 2.0)
        .unwrap_or(world.race.first());
    let ball = pitch::FIELD.grown(-0.5).clamp(if live {
        next_kick.point
    } else {
        world.ball.position.value
    });
    let half_width = world.params.server.goal_width / 2.0;
    let [left, right] = [-half_width, half_width].map(|y| Point::new(-pitch::HALF_LENGTH, y));
    let foot = left.lerp(
        right,
        ball.distance(left) / (ball.distance(left) + ball.distance(right)),
    );
    let range = ball.distance(foot);
    let sweeping = (range - tuning.sweeping_from).max(0.0) * tuning.sweeping_share;
    let mut depth = (tuning.depth + sweeping)
        .min(tuning.max_depth)
        .min(range / 2.0);
    if live && range < tuning.closing_range && is_alone(world, ball) {
        depth = depth
            .max(range - tuning.closing_gap)
            .min(pitch::PENALTY_SPOT_DISTANCE);
    }
    let place = foot.towards(ball, depth);
    let place = Point::new(place.x.max(-pitch::HALF_LENGTH + 0.7), place.y);
    let (me, alert) = (world.me.position, range < tuning.alert_range);
    let to_ball = me.heading_to(ball);
    let facing = if me.distance(ball) < tuning.square_range {
        to_ball
    } else {
        // Whichever side he is turned to already, unless he has a long way to go the other way.
        let way = place - me;
        let leaning = if way.length() > 1.5 {
            way
        } else {
            world.me.body.unit()
        };
        to_ball + Angle::RIGHT * 0.9_f32.copysign(to_ball.unit().perp_dot(leaning))
    };
    let run = if alert {
        Run::to(place, 0.25, Urgency::Sprint).while_facing(facing)
    } else {
        Run::to(place, 1.0, Urgency::Run)
    };
    Decision::new(skills.run(world, run), "guard the goal")
        .aimed_at(place)
        .looking(if alert { Look::Ball } else { Look::Around })
}

/// Whether the carrier is past our defenders and has nobody to square the ball to.
fn is_alone(world: &World, ball: Point) -> bool {
    let range = ball.distance(pitch::OUR_GOAL);
    let central = ball.y.abs() < ball.x + pitch::HALF_LENGTH + 3.0;
    let blocked = world.mates.iter().any(|mate| {
        mate.position
            .value
            .distance(ball.towards(pitch::OUR_GOAL, 2.0))
            < 2.0
    });
    let supported = world
        .opponents
        .iter()
        .map(|rival| rival.position.value)
        .any(|rival| rival.distance(ball) > 4.0 && rival.distance(pitch::OUR_GOAL) < range + 3.0);
    central && !blocked && !supported && world.race.lead() < 0.0
}

pub(crate) fn await_penalty(skills: &Skills, world: &World, tuning: &Tuning) -> Decision {
    let depth = tuning
        .penalty_depth
        .min(world.params.server.pen_max_goalie_dist_x - 1.0);
    let place = pitch::OUR_GOAL.towards(Point::CENTRE, depth);
    Decision::new(
        skills.run(world, Run::to(place, 0.4, Urgency::Run)),
        "await the penalty",
    )
    .aimed_at(place)
}
