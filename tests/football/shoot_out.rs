use elftal_common::agent::Tactics;
use elftal_common::geometry::{Point, Side, Vec2};
use elftal_common::params::ServerParams;
use elftal_common::physics::tackle_acceleration;
use elftal_common::protocol::{BodyCommand, Notice, PlayMode, RefereeCall};
use elftal_common::settings::Settings;
use elftal_common::world::{Mode, ShootOutStage, Team, World};
use elftal_player::FieldPlayer;
use elftal_sim::InProcessServer;

use crate::behaviours::Beliefs;
use crate::pitch::{Notes, Pitch};

/// Nobody can score in so short a time, so the shoot-out goes on and on.
const GOALLESS: &str = "pen_taken_wait=8 pen_nr_kicks=20";

fn shoot_out(players: [u8; 2], seed: u64, options: &str) -> Pitch {
    let options = format!("nr_normal_halfs=0 nr_extra_halfs=0 {options}");
    let options = Vec::from_iter(
        options
            .split_whitespace()
            .map(|option| format!("server::{option}")),
    );
    Pitch::new(
        players,
        seed,
        &Vec::from_iter(options.iter().map(String::as_str)),
    )
}

fn kicks(server: &InProcessServer, side: Side) -> u32 {
    server.score().penalties[side.index()] + server.score().misses[side.index()]
}

/// Plays until both teams have had so many kicks in all, and checks that each was taken without a foul.
#[track_caller]
fn play_rounds(pitch: &mut Pitch, rounds: u32) -> Notes {
    let done = |server: &InProcessServer| Side::BOTH.map(|side| kicks(server, side)) == [rounds; 2];
    let before = Side::BOTH.map(|side| kicks(&pitch.server, side));
    let notes = pitch.play(600 * rounds, done);
    for side in Side::BOTH {
        let taken = RefereeCall::Mode(PlayMode::PenaltyTaken(side));
        let taken = notes.calls.iter().filter(|call| **call == taken).count() as u32;
        assert_eq!(
            taken,
            rounds - before[side.index()],
            "{side:?}: {:?}",
            notes.calls
        );
    }
    notes
}

fn takers(notes: &Notes, side: Side) -> Vec<u8> {
    let kickers = notes
        .kickers()
        .into_iter()
        .filter(|(team, _)| *team == side);
    kickers.map(|(_, shirt)| shirt.number()).collect()
}

#[test]
fn all_eleven_kick_once_with_the_keeper_last_and_then_a_second_round_begins() {
    let notes = play_rounds(&mut shoot_out([11, 11], 1, GOALLESS), 12);
    for side in Side::BOTH {
        let mut round = takers(&notes, side)[..11].to_vec();
        assert_eq!(round[10], 1, "{round:?}");
        round.sort_unstable();
        assert_eq!(round, Vec::from_iter(1..=11));
    }
}

#[test]
fn a_short_handed_team_and_a_lone_keeper_take_their_kicks_at_either_goal() {
    for goal in Side::BOTH {
        let call = RefereeCall::Notice(Notice::PenaltyOnfield(goal));
        for (players, rounds) in [([4, 4], 4), ([1, 2], 1)] {
            let mut drawn = (1..40).map(|seed| shoot_out(players, seed, GOALLESS));
            let at_goal = |mut pitch: Pitch| {
                pitch
                    .play(1, |_| true)
                    .calls
                    .contains(&call)
                    .then_some(pitch)
            };
            play_rounds(&mut drawn.find_map(at_goal).unwrap(), rounds);
        }
    }
}

#[test]
fn players_with_no_stamina_left_take_their_kicks_and_shoot_in_time() {
    let spent = "nr_normal_halfs=1 half_time=10 stamina_max=1000 stamina_capacity=100";
    let mut pitch = shoot_out([5, 5], 2, spent);
    pitch.play(200, |server| {
        matches!(server.mode(), PlayMode::PenaltySetup(_))
    });
    let notes = play_rounds(&mut pitch, 3);
    let shots = notes
        .acts
        .iter()
        .filter(|(insight, _)| insight.reason == "shot");
    assert!(shots.count() >= 4);
}

#[test]
fn those_who_wait_stand_still() {
    let mut pitch = shoot_out([11, 11], 3, GOALLESS);
    play_rounds(&mut pitch, 2);
    let notes = play_rounds(&mut pitch, 4);
    let moved = takers(&notes, Side::Left);
    let last_to_kick = |number: &u8| {
        let acts = notes.acts.iter();
        let mut his = acts
            .filter(|(insight, _)| (insight.side, insight.shirt.number()) == (Side::Left, *number));
        !moved.contains(number)
            && his
                .by_ref()
                .filter(|(_, command)| command.legs().is_some())
                .count()
                < 10
    };
    // The last taker before these two still has to walk to the back.
    assert!((2..=11).filter(last_to_kick).count() >= 7);
}

#[test]
fn the_faster_and_the_fresher_player_waits_nearer_to_the_ball() {
    let distance = |change: fn(&mut World)| {
        let waiting = Beliefs::of(7, 0.0, 0.0).ball(10.0, 0.0);
        let beliefs = waiting
            .mode(Mode::ShootOut(ShootOutStage::Ready, Team::Theirs))
            .with(change);
        let decision = FieldPlayer::new(&Settings::default())
            .unwrap()
            .decide(&beliefs.0);
        decision.target.unwrap().distance(Point::new(10.0, 0.0))
    };
    let slow = distance(|world| {
        let mut params = world.params.clone();
        params.types[0].dash_power_rate *= 0.9;
        world.set_params(params);
    });
    let tired =
        distance(|world| (world.me.stamina.level, world.me.stamina.capacity) = (2000.0, 0.0));
    assert!(distance(|_| {}) + 1.0 < slow.min(tired), "{slow} {tired}");
}

#[test]
fn no_lost_call_costs_a_kick() {
    let losses: [fn(RefereeCall) -> bool; 5] = [
        |call| matches!(call, RefereeCall::Notice(Notice::PenaltyOnfield(_))),
        |call| call == RefereeCall::Mode(PlayMode::PenaltySetup(Side::Left)),
        |call| call == RefereeCall::Mode(PlayMode::PenaltyReady(Side::Left)),
        |call| call == RefereeCall::Mode(PlayMode::PenaltyTaken(Side::Left)),
        |call| {
            matches!(
                call,
                RefereeCall::Mode(PlayMode::PenaltyMiss(_) | PlayMode::PenaltyScore(_))
            )
        },
    ];
    for (seed, lost) in (1..).zip(losses) {
        let mut pitch = shoot_out([4, 4], seed, "pen_taken_wait=25 pen_nr_kicks=20");
        pitch.lose_calls(lost);
        let notes = play_rounds(&mut pitch, 3);
        let ours = notes
            .acts
            .iter()
            .map(|(insight, _)| insight)
            .filter(|insight| insight.side == Side::Left);
        let at_goal = ours
            .filter(|insight| insight.reason == "follow the ball" && insight.ball.x.abs() > 20.0);
        assert!(at_goal.count() >= 3, "loss {seed}");
    }
}

#[test]
fn a_reconnected_player_kicks_if_he_has_not_and_never_twice() {
    let mut pitch = shoot_out([5, 5], 4, GOALLESS);
    let first = takers(&play_rounds(&mut pitch, 1), Side::Left)[0];
    let other = if first == 2 { 3 } else { 2 };
    pitch.reconnect(first);
    pitch.reconnect(other);
    let later = takers(&play_rounds(&mut pitch, 5), Side::Left);
    assert!(
        later.contains(&other) && !later.contains(&first),
        "{first}, then {later:?}"
    );
}

#[test]
fn with_a_referee_who_moves_nobody_all_stand_right() {
    let options = format!("{GOALLESS} pen_coach_moves_players=false pen_setup_wait=130");
    let notes = play_rounds(&mut shoot_out([4, 4], 5, &options), 4);
    assert!(!notes.calls.iter().any(is_foul), "{:?}", notes.calls);
}

#[test]
fn where_one_touch_is_allowed_he_shoots_from_the_spot() {
    let options =
        "pen_allow_mult_kicks=false pen_dist_x=11 pen_max_goalie_dist_x=2 pen_nr_kicks=20";
    let mut pitch = shoot_out([4, 4], 6, options);
    let notes = play_rounds(&mut pitch, 3);
    // A taker who only believed that the ball was in reach tries again, so kicks cannot be counted.
    let kicks = notes.acts.iter().filter(|(insight, command)| {
        insight.shirt.number() > 1 && matches!(command, BodyCommand::Kick { .. })
    });
    assert!(kicks.clone().all(|(insight, _)| insight.reason == "shot"));
    let mut takers = Vec::from_iter(kicks.map(|(insight, _)| (insight.side, insight.shirt)));
    takers.dedup();
    assert_eq!(takers.len(), 6);
    assert!(pitch.server.score().penalties != [0, 0]);
}

fn is_foul(call: &RefereeCall) -> bool {
    matches!(call, RefereeCall::Notice(Notice::PenaltyFoul(_)))
}

#[test]
fn the_keepers_tackle_would_be_a_save_in_open_play() {
    let (server, mut tackles) = (ServerParams::default(), 0);
    for (across, speed) in (-8..=8).flat_map(|y| [1.0, 2.0, 2.8].map(|speed| (y, speed))) {
        let (ball, velocity) = (Point::new(-46.6, across as f32 / 8.0), Vec2::NEG_X * speed);
        let beliefs = Beliefs::of(1, -48.0, 0.0)
            .ball(ball.x, ball.y)
            .mode(Mode::ShootOut(ShootOutStage::Taken, Team::Theirs))
            .with(|world| world.ball.velocity.value = velocity);
        let mut keeper = elftal_goalie::Keeper::new(&Settings::default()).unwrap();
        if let BodyCommand::Tackle { direction, .. } = keeper.decide(&beliefs.0).command {
            let world = &beliefs.0;
            let push = tackle_acceleration(world.ball_offset(), world.me.body, direction, &server);
            let rest = ball + (velocity + push) / (1.0 - server.ball_decay);
            let at_the_line = ball.y + (rest.y - ball.y) * (-52.5 - ball.x) / (rest.x - ball.x);
            assert!(
                rest.x > -52.5 || at_the_line.abs() > 7.01,
                "{ball:?} {speed}"
            );
            tackles += 1;
        }
    }
    assert!(tackles > 0);
}
