//! What the network sees of the rest of both teams: who is left to defend, and who can join in.

use crate::geometry::{Vec2, pitch};
use crate::maths::lanes;
use crate::maths::{larger, smaller};
use crate::skills::planning::play::Play;
use crate::skills::planning::scene::Scene;

use super::features::{margin, nearness};
use super::support::Support;

/// From 0 to 1 over six metres.
#[inline(always)]
fn beyond(metres: f32) -> f32 {
    smaller(larger(metres / 6.0 + 0.5, 0.0), 1.0)
}

pub(super) fn if_lost(scene: &Scene, support: &Support, play: &Play) -> [f32; 8] {
    let (lost, line, crowd) = (play.loss_point, scene.world.defence_line, &scene.crowd);
    let theirs = lanes::each(|lane| beyond(lost.x - crowd.position(lane).x));
    let stamina = scene.world.me.stamina.level / scene.world.params.server.stamina_max;
    [
        lost.y.abs() / 12.0 - 1.3,
        2.0 * nearness(pitch::OUR_GOAL - lost, 28.0),
        margin(lost.x - line, 15.0) - 1.0,
        line / 20.0 + 0.7,
        support.sum_over_team(|place| beyond(lost.x - place.x)) / 3.0 - 1.7,
        support.sum_over_team(|place| nearness(place - lost, 9.0)) - 1.3,
        theirs.iter().sum::<f32>() / 3.0 - 1.3,
        4.0 * (stamina - 0.7),
    ]
}

pub(super) fn if_kept(scene: &Scene, support: &Support, play: &Play) -> [f32; 8] {
    let (target, way) = (play.target, (play.target - scene.ball).normalize_or_zero());
    let (mut line_drift, mut closing, mut round_ball) = (0.0, 0.0, 0.0);
    for opponent in scene.opponents.iter().flatten() {
        let (place, velocity) = (opponent.runner.position, opponent.runner.velocity);
        let offset = target - place;
        line_drift += nearness(Vec2::X * (place.x - scene.offside_line), 5.0) * velocity.x;
        closing += nearness(offset, 8.0) * velocity.dot(offset) / (1.0 + offset.length());
        round_ball += nearness(place - scene.ball, 7.0);
    }
    let mut mates = scene.mates.iter().flatten();
    let receiver = mates.find(|mate| Some(mate.shirt) == play.receiver);
    let runner = &receiver.unwrap_or(&scene.holder).runner;
    let ball_speed = scene.kicker.map_or(Vec2::ZERO, |it| it.ball.velocity);
    [
        2.0 * line_drift,
        3.0 * closing,
        round_ball - 1.2,
        4.0 * runner
            .velocity
            .dot((target - runner.position).normalize_or_zero()),
        ball_speed.dot(way),
        ball_speed.perp_dot(way).abs() - 0.3,
        support.sum_over_team(|place| nearness(place - target, 14.0)) - 2.0,
        support.sum_over_team(|place| nearness(pitch::THEIR_GOAL - place, 18.0)) - 0.5,
    ]
}
