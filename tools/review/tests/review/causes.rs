//! Each class of goal and lost possession, from a play made to show it.

use elftal_common::geometry::Side;
use elftal_review::play::{GoalCause, LossCause};

use crate::script::{Script, left, right};

#[track_caller]
fn assert_lost(script: &mut Script, cause: LossCause) {
    let losses = script.report().play.losses;
    let found: Vec<_> = losses
        .iter()
        .map(|loss| (loss.spot.side, loss.cause))
        .collect();
    assert_eq!(found, [(Side::Left, cause)]);
}

#[track_caller]
fn assert_scored(script: &mut Script, scorer: u8, cause: GoalCause) {
    let goals = script.goal(Side::Left).report().play.goals;
    let found: Vec<_> = goals
        .iter()
        .map(|goal| {
            (
                goal.spot.side,
                goal.spot.player.unwrap().number(),
                goal.cause,
            )
        })
        .collect();
    assert_eq!(found, [(Side::Left, scorer, cause)]);
}

#[test]
fn lost_passes() {
    use LossCause::*;
    let pass = |cycles| {
        let mut script = Script::ball_at(5.0, 0.0);
        script
            .place(left(9), 20.0, 2.0)
            .kick(left(7), 2.0, 0.0)
            .wait(cycles);
        script
    };
    assert_lost(pass(5).trap(right(3)), PassIntercepted);
    assert_lost(pass(0).trap(right(3)), PassBlocked);
    assert_lost(
        pass(5).place(left(9), 17.0, 0.3).wait(4).trap(right(3)),
        PassNotControlled,
    );
    assert_lost(pass(5).call("kick_in_r"), KickedOut);
    assert_lost(pass(5).call("offside_l"), Offside);
    let mut high_line = Script::ball_at(5.0, 0.0);
    high_line.place(right(2), 10.0, 9.0).wait(1);
    assert_lost(
        high_line.kick(left(7), 2.0, 0.0).wait(12).trap(right(1)),
        ThroughBallCutOut,
    );
    assert_lost(
        Script::ball_at(45.0, 25.0)
            .kick(left(7), 0.0, -2.5)
            .wait(8)
            .trap(right(3)),
        CrossCutOut,
    );
    assert_lost(
        Script::ball_at(-40.0, 0.0)
            .kick(left(2), 2.5, -1.0)
            .wait(15)
            .trap(right(6)),
        ClearanceLost,
    );
}

#[test]
fn lost_dribbles_and_offences() {
    use LossCause::*;
    let dribble = || {
        let mut script = Script::ball_at(0.0, 0.0);
        script.kick(left(7), 0.6, 0.0).wait(2);
        script
    };
    assert_lost(dribble().trap(right(3)), DribbleLost);
    assert_lost(
        dribble().tackle(right(3), -2.0, 0.0).wait(5).trap(right(8)),
        Tackled,
    );
    assert_lost(dribble().call("foul_charge_l"), Foul);
    assert_lost(dribble().catch(left(1), "back_pass_l"), BackPass);
    assert_lost(dribble().call("free_kick_fault_l"), Fault);
    for kept in [
        dribble().tackle(right(3), -1.0, 0.0).wait(3).trap(left(6)),
        dribble()
            .tackle(right(3), 0.0, 2.0)
            .wait(9)
            .call("kick_in_l"),
        dribble().call("foul_charge_r"),
        dribble().call("kick_off_r"),
    ] {
        assert_eq!(kept.report().play.losses.len(), 0);
    }
}

#[test]
fn lost_shots() {
    use LossCause::*;
    let shot = |vy| {
        let mut script = Script::ball_at(38.0, 0.0);
        script.kick(left(9), 2.5, vy).wait(3);
        script
    };
    assert_lost(shot(0.0).catch(right(1), "free_kick_r"), ShotSaved);
    assert_lost(shot(0.0).trap(right(3)), ShotBlocked);
    assert_lost(shot(1.4).wait(3).call("goal_kick_r"), ShotMissed);
}

#[test]
fn goals() {
    use GoalCause::*;
    let at = Script::ball_at;
    let finish = |script: &mut Script, cause| {
        assert_scored(script.kick(left(9), 3.0, 0.0).wait(2), 9, cause)
    };
    finish(at(45.0, 25.0).kick(left(7), 0.0, -2.5).wait(10), Cross);
    finish(
        at(25.0, 0.0)
            .place(right(2), 30.0, 9.0)
            .wait(1)
            .kick(left(7), 1.5, 0.0)
            .wait(15),
        ThroughBall,
    );
    finish(
        at(40.0, 0.0)
            .kick(left(7), 2.5, 0.0)
            .wait(2)
            .tackle(right(1), -1.0, 0.0)
            .wait(2),
        Rebound,
    );
    finish(
        at(40.0, 5.0)
            .call("free_kick_l")
            .announce("play_on")
            .kick(left(7), 0.0, -1.0)
            .wait(4),
        SetPlay,
    );
    finish(&mut at(25.0, 0.0), LongShot);
    finish(at(20.0, 0.0).kick(left(9), 1.4, 0.0).wait(30), Solo);
    finish(at(40.0, 0.0).trap(right(3)), WonHigh);
    finish(
        at(40.0, 5.0)
            .trap(left(7))
            .wait(60)
            .kick(left(7), 0.0, -1.0)
            .wait(4),
        Combination,
    );
    assert_scored(at(48.0, 0.0).kick(right(3), 2.0, 0.0).wait(2), 3, OwnGoal);
    assert_scored(
        at(48.0, 9.0)
            .kick(left(7), 0.0, -1.5)
            .wait(4)
            .kick(right(3), 2.0, 0.0)
            .wait(2),
        3,
        OwnGoal,
    );
}

#[test]
fn a_deflected_shot_on_target_stays_the_shooters() {
    let mut script = Script::ball_at(40.0, 0.0);
    script
        .kick(left(9), 3.0, 0.0)
        .wait(2)
        .kick(right(3), 2.0, 0.5)
        .wait(2);
    assert_scored(&mut script, 9, GoalCause::WonHigh);
}

#[test]
fn places_are_in_the_frame_of_the_team_concerned() {
    let report = Script::ball_at(30.0, 10.0)
        .trap(right(4))
        .trap(left(9))
        .report();
    let loss = &report.play.losses[0];
    assert_eq!(
        (loss.cycle, loss.spot.side, loss.spot.player.number()),
        (2, Side::Right, 4)
    );
    assert_eq!((loss.place.x, loss.place.y), (-30.0, -10.0));
}
