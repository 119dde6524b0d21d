//! The ends of a shoot-out that the recorded one does not reach.

use elftal_common::protocol::{PlayMode, Shirt};

use super::*;

/// Plays a shoot-out in which `scores` says whether a side's kick goes in, and gives the last calls.
fn shoot_out(scores: impl Fn(Side, u32) -> bool) -> (String, [u32; 2]) {
    let mut scene = Scene::playing(
        "server::half_time=1 server::nr_normal_halfs=1 server::nr_extra_halfs=0 \
         server::pen_nr_kicks=1 server::pen_max_extra_kicks=1",
    );
    for _ in 0..2000 {
        let simulation = &scene.wait(1).simulation;
        let PlayMode::PenaltyReady(side) = simulation.mode else {
            continue;
        };
        let taken =
            simulation.score.penalties[side.index()] + simulation.score.misses[side.index()];
        let ball = simulation.ball.position;
        let taker = side.index() * Shirt::COUNT + 1 + taken as usize;
        if scores(side, taken) {
            scene.simulation.players[taker].place(Point::new(ball.x, 0.5));
            scene.send(ClientId::Player(taker), "(kick 1 0)");
            let towards = ball.x.signum();
            scene.train(&format!("(move (ball) {} 5 0 {towards} 0)", 50.0 * towards));
        }
    }
    assert_eq!(scene.simulation.mode, PlayMode::TimeOver);
    (scene.calls(), scene.simulation.score.penalties)
}

#[test]
fn level_after_the_regular_kicks_it_goes_on_in_pairs() {
    let (calls, score) = shoot_out(|side, taken| taken == 0 || side == Side::Left);
    assert!(
        calls.ends_with("penalty_winner_l time_over") && !calls.contains("foul"),
        "{calls}"
    );
    assert_eq!(score, [2, 1]);
}

#[test]
fn with_no_goal_it_ends_drawn() {
    let (calls, score) = shoot_out(|_, _| false);
    assert!(calls.ends_with("penalty_draw time_over"), "{calls}");
    assert_eq!(score, [0, 0]);
}
