use elftal_common::agent::Tactics;
use elftal_common::geometry::Point;
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::Settings;
use elftal_common::skills::Look;
use elftal_common::world::{Call, Mode, Order, PassCall, Restart, ShootOutStage, Team};
use elftal_player::FieldPlayer;

use super::situation::{Beliefs, Case, aims_near, case, check_each};
use crate::pitch::shirt;

fn called(beliefs: Beliefs, x: f32, y: f32) -> Beliefs {
    beliefs.with(|world| {
        world.pass_call = Some(PassCall {
            receiver: world.me.shirt,
            target: Point::new(x, y),
            age: 1,
        });
    })
}

fn loose_ball() -> Beliefs {
    Beliefs::of(7, 0.0, 0.0).ball(8.0, 0.0)
}

/// Their 9 has the ball, and our 6 stands in his way.
fn carrier_blocked_by_mate(number: u8, x: f32, y: f32) -> Beliefs {
    let beliefs = Beliefs::of(number, x, y).ball(-36.0, -20.0);
    beliefs.opponent(9, -35.5, -20.0).mate(6, -37.5, -18.5)
}

fn stoppages() -> Vec<Case> {
    let shoot_out = Mode::ShootOut(ShootOutStage::Setup, Team::Ours);
    let goal_kick = Beliefs::of(4, -33.0, -20.0)
        .ball(-44.0, -11.0)
        .rolling(1.5, -1.2);
    let kick_in = Beliefs::of(7, 5.0, 28.0).ball(10.0, 34.0);
    let their_corner = Beliefs::of(4, -30.0, 0.0).ball(-51.5, -33.0);
    vec![
        case(
            "get-up",
            loose_ball().with(|world| world.me.frozen = 5),
            |decision| decision.command == BodyCommand::WAIT,
        ),
        case(
            "line-up",
            loose_ball().mode(Mode::LineUp),
            |decision| matches!(decision.command, BodyCommand::Move(place) if place.x < 0.0),
        ),
        case(
            "shoot-out",
            Beliefs::of(11, 0.0, 0.0).ball(10.0, 0.0).mode(shoot_out),
            |decision| decision.command.legs().is_some() && aims_near(decision, 5.0, 0.0, 5.0),
        ),
        case(
            "match-over",
            Beliefs::of(7, 0.0, 0.0).mode(Mode::Over),
            |decision| decision.command == BodyCommand::WAIT,
        ),
        case("find-ball", Beliefs::of(7, 20.0, 0.0), |decision| {
            matches!(decision.command, BodyCommand::Turn(_)) && decision.target.is_none()
        }),
        case(
            "receive-goal-kick",
            called(goal_kick, -28.0, -25.0).mode(Mode::Restart(Restart::GoalKick, Team::Ours)),
            |decision| aims_near(decision, -28.0, -25.0, 0.1),
        ),
        case(
            "take-restart",
            kick_in.mode(Mode::Restart(Restart::KickIn, Team::Ours)),
            |decision| {
                aims_near(decision, 10.0, 34.0, 1.0)
                    && matches!(decision.call, Some(Call::Claim(_)))
            },
        ),
        case(
            "guard-restart",
            their_corner.mode(Mode::Restart(Restart::Corner, Team::Theirs)),
            |decision| {
                decision.reason == "guard against the restart"
                    && aims_near(decision, -48.0, -15.0, 15.0)
            },
        ),
    ]
}

fn on_the_ball() -> Vec<Case> {
    let duel = Beliefs::of(3, -40.0, 0.0)
        .ball(-38.7, 0.0)
        .opponent(9, -38.2, 0.3);
    let passing_by = Beliefs::of(6, 0.0, -2.8)
        .facing(90.0)
        .ball(4.5, 0.0)
        .rolling(-2.3, 0.0)
        .opponent(9, -14.0, 0.0);
    let mate_has_it = || Beliefs::of(9, 10.0, 0.0).ball(0.0, 0.0).mate(6, -0.5, 0.0);
    vec![
        case(
            "play-ball",
            Beliefs::of(9, 47.0, 5.0).ball(47.6, 5.0),
            |decision| matches!(decision.command, BodyCommand::Kick { .. }),
        ),
        case("tackle", duel, |decision| {
            matches!(decision.command, BodyCommand::Tackle { .. })
        }),
        case(
            "run-on-call",
            called(mate_has_it(), 25.0, 12.0),
            |decision| aims_near(decision, 25.0, 12.0, 0.1),
        ),
        case(
            "intercept",
            loose_ball().opponent(5, 30.0, 0.0),
            |decision| aims_near(decision, 8.0, 0.0, 0.1),
        ),
        case("cut-out", passing_by, |decision| {
            decision.reason == "cut out the pass" && aims_near(decision, 0.0, 0.0, 1.0)
        }),
    ]
}

fn off_the_ball() -> Vec<Case> {
    let cut_the_pass = carrier_blocked_by_mate(8, -10.0, 10.0)
        .opponent(10, -16.0, 10.0)
        .with(|world| world.advice.dos = vec![Order::MarkLineTo(vec![shirt(10)])]);
    let crowded_out = carrier_blocked_by_mate(8, -42.0, 5.0)
        .with(|world| world.params.server.illegal_defense_number = 5);
    let our_corner = Beliefs::of(11, 42.0, 3.0)
        .ball(51.5, 33.0)
        .mate(10, 52.0, 33.5)
        .mode(Mode::Restart(Restart::Corner, Team::Ours));
    let our_attack = |number, x, y| {
        Beliefs::of(number, x, y)
            .ball(40.0, 25.0)
            .mate(10, 39.5, 25.0)
    };
    let their_carrier = |x| {
        Beliefs::of(6, x, 0.0)
            .ball(-10.0, 0.0)
            .opponent(9, -9.5, 0.0)
    };
    vec![
        case("leave-zone", crowded_out, |decision| {
            aims_near(decision, -34.0, 5.0, 0.1)
        }),
        case("follow-orders", cut_the_pass, |decision| {
            aims_near(decision, -22.0, 1.0, 0.5)
        }),
        case("rehearsed-run", our_corner, |decision| {
            decision.reason == "wait for the signal"
        }),
        case("find-room", shadowed_midfielder(), |decision| {
            decision.reason == "find room" && decision.target.is_some_and(is_out_of_the_shadow)
        }),
        case("attacking-shape", our_attack(2, -40.0, 0.0), |decision| {
            decision.target.is_some_and(|place| place.x > -15.0)
        }),
        case("press", their_carrier(-12.2), |decision| {
            decision.reason == "press" && aims_near(decision, -10.0, 0.0, 0.7)
        }),
        case(
            "block",
            their_carrier(-20.0).with(|world| world.me.position.y = 6.0),
            |decision| {
                let in_his_path = |at: Point| at.y.abs() < 0.1 && (-22.0..-12.0).contains(&at.x);
                decision.reason == "block the carrier" && decision.target.is_some_and(in_his_path)
            },
        ),
        case(
            "mark",
            carrier_blocked_by_mate(3, -45.0, -1.0).opponent(10, -44.0, -2.0),
            |decision| {
                let ball_side = decision.target.is_some_and(|at| at.y < -2.0);
                ball_side
                    && aims_near(decision, -44.0, -2.0, 1.7)
                    && matches!(decision.look, Look::Towards(_))
            },
        ),
        case(
            "defensive-shape",
            carrier_blocked_by_mate(5, 30.0, 20.0),
            |decision| decision.target.is_some_and(|place| place.x < -30.0),
        ),
    ]
}

const HOLDER: Point = Point::new(26.0, 0.0);

/// Our 6 has the ball, and an opponent stands between him and our 7's place.
fn shadowed_midfielder() -> Beliefs {
    let (home, shadow) = (seven_home(), HOLDER.lerp(seven_home(), 0.7));
    let beliefs = Beliefs::of(7, home.x, home.y).ball(HOLDER.x, HOLDER.y);
    beliefs
        .mate(6, HOLDER.x - 0.5, 0.0)
        .opponent(8, shadow.x, shadow.y)
        .opponent(2, 45.0, 0.0)
}

fn seven_home() -> Point {
    let settings = Settings::default();
    let text = settings.document("formations/4-3-3.toml").unwrap();
    let formation = elftal_player::formation::Formation::parse("4-3-3", text).unwrap();
    formation.places(HOLDER, 0.2)[5]
}

fn is_out_of_the_shadow(place: Point) -> bool {
    let shadow = HOLDER.lerp(seven_home(), 0.7);
    shadow.distance(shadow.nearest_on_segment(HOLDER, place)) > 2.0
}

#[test]
fn each_behaviour_is_needed_in_its_situation() {
    let cases = [stoppages(), on_the_ball(), off_the_ball()];
    let cases = cases.into_iter().flatten().collect();
    check_each("tactics.behaviours", FieldPlayer::new, cases);
}

#[test]
fn two_players_who_stand_in_each_others_places_swap_roles() {
    let role_of_left_back = |swaps: bool| {
        let mut settings = Settings::default();
        settings.set("tactics.use.role_swaps", swaps).unwrap();
        let beliefs = Beliefs::of(4, -15.0, 20.0)
            .ball(0.0, 0.0)
            .mate(5, -15.0, -20.0);
        FieldPlayer::new(&settings).unwrap().decide(&beliefs.0).role
    };
    assert_eq!([false, true].map(role_of_left_back), [Some(2), Some(3)]);
}

#[test]
fn only_the_player_who_blocks_sooner_blocks() {
    let blocks = |me: (u8, f32), mate: (u8, f32)| {
        let beliefs = Beliefs::of(me.0, me.1, 3.0).ball(-10.0, 0.0);
        let beliefs = beliefs.opponent(9, -9.5, 0.0).mate(mate.0, mate.1, -3.0);
        let mut player = FieldPlayer::new(&Settings::default()).unwrap();
        player.decide(&beliefs.0).reason == "block the carrier"
    };
    let (near, far) = ((6, -17.0), (7, -30.0));
    assert_eq!([blocks(near, far), blocks(far, near)], [true, false]);
}

#[test]
fn a_defender_tackles_a_passing_shot_only_if_it_is_goal_bound() {
    let tackles = |y: f32| {
        let beliefs = Beliefs::of(3, -48.5, y)
            .facing(180.0)
            .ball(-49.8, y)
            .rolling(-2.5, 0.0);
        let mut player = FieldPlayer::new(&Settings::default()).unwrap();
        player.decide(&beliefs.0).reason == "tackle"
    };
    assert_eq!([tackles(5.0), tackles(12.0)], [true, false]);
}
