use elftal_common::agent::Tactics;
use elftal_common::geometry::pitch;
use elftal_common::protocol::BodyCommand;
use elftal_common::world::{Mode, Restart, ShootOutStage, Team};
use elftal_goalie::Keeper;

use super::situation::{Beliefs, aims_near, case, changed, check_each};

fn in_goal() -> Beliefs {
    Beliefs::of(1, -50.0, 0.0)
}

#[test]
fn each_behaviour_is_needed_in_its_situation() {
    let ours = |restart| Mode::Restart(restart, Team::Ours);
    let set_up = |team| {
        in_goal()
            .ball(-10.0, 0.0)
            .mate(7, 0.0, 0.0)
            .mode(Mode::ShootOut(ShootOutStage::Setup, team))
    };
    let penalty = |keeper_x| {
        Beliefs::of(1, keeper_x, 0.0).mode(Mode::ShootOut(ShootOutStage::Taken, Team::Theirs))
    };
    let back_pass = |beliefs: Beliefs| beliefs.with(|world| world.back_pass = true);
    let cases = vec![
        case(
            "get-up",
            in_goal()
                .ball(-40.0, 10.0)
                .with(|world| world.me.frozen = 5),
            |decision| decision.command == BodyCommand::WAIT,
        ),
        case(
            "line-up",
            Beliefs::of(1, -3.0, -37.0).mode(Mode::LineUp),
            |decision| matches!(decision.command, BodyCommand::Move(place) if place.x < -45.0),
        ),
        case(
            "match-over",
            in_goal().ball(0.0, 30.0).mode(Mode::Over),
            |decision| decision.target.is_none(),
        ),
        // At our kick he must wait beside the goal that is in use.
        case("shoot-out", set_up(Team::Ours), |decision| {
            decision.reason == "wait for the shoot-out kick"
        }),
        case("await-penalty", set_up(Team::Theirs), |decision| {
            aims_near(decision, -42.5, 0.0, 0.1) && decision.reason != "guard the goal"
        }),
        case(
            "distribute",
            in_goal().ball(-49.5, 0.0).mode(ours(Restart::KeepersBall)),
            |decision| matches!(decision.command, BodyCommand::Move(_)),
        ),
        case("find-ball", in_goal(), |decision| {
            matches!(decision.command, BodyCommand::Turn(_)) && decision.target.is_none()
        }),
        case(
            "goal-kick",
            in_goal().ball(-47.0, 9.16).mode(ours(Restart::GoalKick)),
            |decision| aims_near(decision, -47.0, 9.16, 1.0),
        ),
        case(
            "catch",
            in_goal().ball(-49.2, 0.3).rolling(-2.0, 0.0),
            |decision| matches!(decision.command, BodyCommand::Catch(_)),
        ),
        case(
            "smother",
            penalty(-38.0).ball(-36.3, 0.0).opponent(9, -35.6, 0.0),
            |decision| decision.reason == "tackle the taker",
        ),
        case(
            "close-down",
            penalty(-45.0).ball(-20.0, 0.0).opponent(9, -19.4, 0.0),
            |decision| aims_near(decision, -38.5, 0.0, 2.5),
        ),
        case(
            "play-out",
            back_pass(in_goal().ball(-49.4, 0.0)),
            |decision| matches!(decision.command, BodyCommand::Kick { .. }),
        ),
        case(
            "tackle",
            back_pass(in_goal().ball(-48.7, 0.0).opponent(9, -48.2, 0.3)),
            |decision| matches!(decision.command, BodyCommand::Tackle { .. }),
        ),
        // Too wide to be sure of, but he must try.
        case(
            "save",
            in_goal().ball(-40.0, 0.0).rolling(-2.4, 1.25),
            |decision| decision.reason == "save" && aims_near(decision, -50.5, 5.5, 2.0),
        ),
        case(
            "come-out",
            in_goal().ball(-42.0, 12.0).opponent(9, -15.0, 12.0),
            |decision| aims_near(decision, -42.0, 12.0, 0.1),
        ),
        case(
            "guard",
            in_goal().ball(-35.0, 25.0).opponent(9, -34.5, 25.0),
            |decision| aims_near(decision, -49.0, 6.0, 1.5),
        ),
    ];
    check_each("keeper.behaviours", Keeper::new, cases);
}

#[test]
fn off_his_line_he_stays_set_for_a_shot_and_goes_back_only_when_there_is_time() {
    // The chaser keeps him from closing down, so his usual place is near the line.
    let place_against_carrier_at = |x: f32| {
        let beliefs = Beliefs::of(1, -40.0, 0.0)
            .ball(x, 0.0)
            .opponent(9, x + 0.5, 0.0)
            .mate(2, x + 4.0, 1.0);
        let mut keeper = Keeper::new(&changed("keeper.guard.depth", 4.0)).unwrap();
        keeper.decide(&beliefs.0).target.unwrap()
    };
    assert!(place_against_carrier_at(-34.0).x > -43.5);
    assert!(place_against_carrier_at(-18.0).x < -45.5);
}

#[test]
fn he_stays_nearer_to_his_goal_when_the_ball_is_wide() {
    let depth_against = |x: f32, y: f32| {
        let beliefs = in_goal()
            .ball(x, y)
            .opponent(9, x + 0.5, y)
            .mate(2, x + 4.0, y);
        let mut keeper = Keeper::new(&changed("keeper.guard.depth", 8.0)).unwrap();
        let place = keeper.decide(&beliefs.0).target.unwrap();
        place.distance(pitch::OUR_GOAL)
    };
    let (square, wide) = (depth_against(-26.0, 0.0), depth_against(-44.0, 26.0));
    assert!(wide < square - 1.0, "{wide}, {square}");
}
