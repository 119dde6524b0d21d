//! The ends of a shoot-out that the recorded one does not reach.

use elftal_common::protocol::PlayMode;

use super::*;

/// Plays a shoot-out in which `scores` says whether a side's kick goes in, and gives the last calls.
fn shoot_out(scores: impl Fn(Side, u32) -> bool) -> (String, [u32; 2]) {
    let mut scene = Scene::playing(
        "server::half_time=1 server::nr_normal_halfs=1 server::nr_extra_halfs=0 \
         server::pen_nr_kicks=1 server::pen_max_extra_kicks=1",
    );
    for _ in 0..2000 {
        let stadium = &scene.wait(1).stadium;
        let PlayMode::PenaltyReady(side) = stadium.mode else {
            continue;
        };
        let taken = stadium.score.penalties[side.index()] + stadium.score.misses[side.index()];
        let ball = stadium.ball.position;
        let near = |index: &usize| stadium.players[*index].motion.position.distance(ball) < 2.1;
        let taker = stadium
            .active()
            .into_iter()
            .filter(|index| stadium.players[*index].side == side)
            .find(near);
        if let Some(taker) = taker.filter(|_| scores(side, taken)) {
            scene.stadium.players[taker].place(Point::new(ball.x, 0.5));
            scene.send(Seat::Player(taker), "(kick 1 0)");
            let towards = ball.x.signum();
            scene.train(&format!("(move (ball) {} 5 0 {towards} 0)", 50.0 * towards));
        }
    }
    assert_eq!(scene.stadium.mode, PlayMode::TimeOver);
    (scene.calls(), scene.stadium.score.penalties)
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
