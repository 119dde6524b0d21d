//! Each message that is sent only once, lost in turn, in process.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use elftal_common::geometry::{Point, Side, Vec2};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::PlayMode;
use elftal_common::runtime::Role;
use elftal_common::world::{Mode, Restart, Team, World};
use elftal_trainer::{Episode, Event, Trainer};

use crate::wire::{COACH, Match, Wire, role_of, setup, team_with_a_plan};

/// The pupil's shirt in the scenario `intercept-best`.
const INTERCEPTOR: usize = 7;
/// The cycles that a lost call may cost.
const FEW: usize = 4;

pub const PLAYERS_OPENING: [&str; 11] = [
    "< (init ",
    "< (server_param",
    "< (player_param",
    "< (player_type (id 0)",
    "< (player_type (id 9)",
    "< (player_type (id 17)",
    "< (change_player_type 1 ",
    "< (ok gaussian_see)",
    "< (ok clang",
    "(gaussian_see)",
    "(clang (ver",
];
pub const COACHS_OPENING: [&str; 11] = [
    "< (init ",
    "< (server_param",
    "< (player_param",
    "< (player_type (id 4)",
    "< (player_type (id 17)",
    "> (eye on)",
    "< (ok eye on)",
    "> (change_player_type 5 ",
    "< (change_player_type 5 ",
    "< (ok change_player_type 5 ",
    "< (clang ",
];

#[track_caller]
pub fn assert_eleven(types: &[Option<u8>], case: &str) {
    let distinct: BTreeSet<_> = types.iter().flatten().collect();
    assert_eq!(distinct.len(), 11, "{case}: {types:?}");
}

/// Whether two players agree on every number of the rules.
pub fn have_the_same_rules(a: &World, b: &World) -> bool {
    let numbers = |world: &World| {
        let mut entries = world.params.server.entries();
        entries.retain(|(_, value)| !value.starts_with('"'));
        entries
    };
    numbers(a) == numbers(b)
        && a.params.player == b.params.player
        && a.params.types == b.params.types
}

#[test]
fn whichever_opening_message_is_lost_the_team_plays_with_eleven_chosen_types() {
    let players = [1, 11]
        .into_iter()
        .flat_map(|shirt| PLAYERS_OPENING.map(|text| (shirt, text)));
    let coach = COACHS_OPENING.map(|text| (COACH, text));
    for (victim, text) in players.chain(coach).chain([
        (11, "< (change_player_type 11 "),
        (4, "< (think)"),
        (4, "> (done)"),
    ]) {
        let case = format!("{victim} {text}");
        let rules = ["server::ball_decay=0.93", "player::subs_max=4"];
        let mut game = Match::new(setup("Ours"), &rules, Some((victim, text)));
        game.kick_off();
        game.play(5);
        game.assert_lost(victim);
        let coach = game.member(COACH).wire;
        let types = coach.borrow().chosen_types();
        assert_eleven(&types, &case);
        assert_eq!(
            coach.borrow().count("(warning") + coach.borrow().count("(error"),
            0,
            "{case}"
        );
        let witness = game.member(6).beliefs.world();
        for (number, kind) in (1..).zip(&types) {
            let (member, world) = (game.member(number), game.member(number).beliefs.world());
            assert_eq!(
                (usize::from(world.me.shirt.number()), Some(world.me.kind.0)),
                (number, *kind),
                "{case}"
            );
            assert!(have_the_same_rules(&world, &witness), "{case}");
            assert_eq!(world.me.keeper, number == 1, "{case}");
            for (shirt, kind) in world
                .mates
                .iter()
                .filter_map(|mate| mate.shirt.zip(mate.kind))
            {
                assert_eq!(Some(kind), types[shirt.index()].map(PlayerTypeId), "{case}");
            }
            for request in ["> (gaussian_see)", "> (clang", "> (ear (off"] {
                assert!(member.wire.borrow().count(request) > 0, "{case}: {request}");
            }
        }
    }
}

#[test]
fn the_coach_asks_for_no_type_in_a_match_without_halves() {
    let mut game = Match::new(
        setup("Ours"),
        &["server::nr_normal_halfs=0", "server::nr_extra_halfs=0"],
        None,
    );
    game.play(15);
    let coach = game.member(COACH).wire;
    assert!(coach.borrow().count("see_global") > 10);
    assert_eq!(coach.borrow().count("> (change_player_type"), 0);
}

fn under_way(options: &[&str]) -> Match {
    let mut game = Match::new(team_with_a_plan(), options, None);
    game.kick_off();
    game.play(10);
    game
}

#[track_caller]
fn assert_catches_up(game: &mut Match, victim: usize, mode: Mode) {
    game.play(FEW);
    game.assert_lost(victim);
    assert_eq!(
        game.member(victim).beliefs.world().mode,
        mode,
        "number {victim}"
    );
}

#[test]
fn a_lost_call_of_a_stoppage_or_a_restart_costs_a_few_cycles() {
    let (mut game, theirs) = (under_way(&[]), Side::Right);
    let restart = |kind| Mode::Restart(kind, Team::Theirs);
    for victim in [1, 3, 10] {
        for (call, mode) in [
            (PlayMode::KickIn(theirs), restart(Restart::KickIn)),
            (PlayMode::PlayOn, Mode::PlayOn),
            (PlayMode::Offside(Side::Left), Mode::Whistled(Team::Theirs)),
            (PlayMode::FreeKick(theirs), restart(Restart::FreeKick)),
            (PlayMode::CornerKick(theirs), restart(Restart::Corner)),
            (PlayMode::FoulCharge(theirs), Mode::Whistled(Team::Ours)),
            (
                PlayMode::IndirectFreeKick(theirs),
                restart(Restart::IndirectFreeKick),
            ),
        ] {
            game.put_ball(Point::new(0.0, 30.0), Vec2::ZERO);
            game.lose(victim, &format!("referee {call}"));
            game.call(call);
            assert_catches_up(&mut game, victim, mode);
        }
    }
}

#[test]
fn whichever_datagram_of_a_goal_is_lost_everyone_has_the_score_and_the_plan() {
    for (victim, text) in [
        (7, "referee goal_l_1"),
        (COACH, "referee goal_l_1"),
        (COACH, "> (say (freeform \"elftal1 1"),
        (7, "(freeform \"elftal1 1"),
    ] {
        let mut game = under_way(&[]);
        game.lose(victim, text);
        game.score(Side::Left);
        game.play(2 * FEW);
        game.assert_lost(victim);
        let world = game.member(7).beliefs.world();
        let believed = (world.mode, world.lead, world.advice.formation.as_deref());
        assert_eq!(
            believed,
            (Mode::LineUp, 1, Some("5-3-2")),
            "{victim} {text}"
        );
    }
}

#[test]
fn lost_advice_is_heard_the_second_time() {
    let orders = |loss| {
        let mut game = Match::new(team_with_a_plan(), &[], loss);
        game.kick_off();
        game.assert_lost(loss.map_or(1, |(victim, _)| victim));
        let wire = game.member(2).wire;
        let said = wire.borrow().delivered.clone();
        let rules = said
            .into_iter()
            .filter(|text| text.contains("(define") || text.contains("(rule"));
        rules.collect::<BTreeSet<_>>()
    };
    let all = orders(None);
    assert!(all.len() >= 2, "{all:?}");
    for loss in [
        (2, "(define"),
        (2, "(rule"),
        (COACH, "> (say (define"),
        (COACH, "> (say (rule"),
    ] {
        assert_eq!(orders(Some(loss)), all, "{loss:?}");
    }
}

#[test]
fn the_calls_round_halves_and_a_shoot_out_may_each_be_lost() {
    let rules = [
        "server::half_time=1",
        "server::nr_extra_halfs=0",
        "server::pen_setup_wait=10",
        "server::pen_taken_wait=10",
    ];
    let mut game = Match::new(setup("Ours"), &rules, None);
    let calls = [
        "kick_off_l",
        "half_time",
        "before_kick_off",
        "kick_off_r",
        "penalty_onfield",
        "penalty_setup",
        "penalty_ready",
        "penalty_miss",
    ];
    let victims = || (3..).zip(calls);
    victims().for_each(|(victim, call)| game.lose(victim, &format!("referee {call}")));
    let mut behind = [0; 12];
    for _ in 0..170 {
        game.play(1);
        let state = |number| {
            game.member(number)
                .beliefs
                .read(|world| (world.mode, world.shoot_out_goal))
        };
        for (victim, call) in victims() {
            behind[victim] += usize::from(state(victim) != state(2));
            assert!(behind[victim] <= FEW, "{call}");
        }
    }
    victims().for_each(|(victim, _)| game.assert_lost(victim));
}

#[test]
fn without_the_final_whistle_an_agent_still_leaves() {
    let rules = [
        "server::half_time=1",
        "server::nr_normal_halfs=1",
        "server::start_goal_l=2",
    ];
    for victim in [5, COACH] {
        let mut game = Match::new(setup("Ours"), &rules, Some((victim, "referee time_over")));
        game.kick_off();
        assert_eq!(game.member(5).beliefs.world().lead, 2);
        game.play(10 + FEW);
        game.assert_lost(victim);
        assert_eq!(game.member(victim).wire.borrow().count("> (bye)"), 1);
    }
}

#[test]
fn a_lost_substitution_is_made_and_a_lost_announcement_repeated() {
    for (victim, text) in [
        (COACH, "> (change_player_type"),
        (COACH, "< (change_player_type"),
        (1, "< (change_player_type"),
    ] {
        let rules = [
            "server::half_time=70",
            "server::nr_normal_halfs=1",
            "server::stamina_max=1000",
            "server::stamina_capacity=500",
            "player::subs_max=1",
            "server::nr_extra_halfs=0",
        ];
        let mut game = Match::new(setup("Ours"), &rules, None);
        game.kick_off();
        let coach = game.member(COACH).wire;
        let line_up = coach.borrow().chosen_types();
        game.lose(victim, text);
        game.play(60);
        game.score(Side::Right);
        game.play(2 * FEW);
        game.assert_lost(victim);
        let types = coach.borrow().chosen_types();
        let changed = types
            .iter()
            .zip(&line_up)
            .filter(|(now, before)| now != before);
        assert_eq!(
            (changed.count(), coach.borrow().count("(warning")),
            (1, 0),
            "{text}"
        );
        let words: Vec<_> = types.iter().flatten().map(u8::to_string).collect();
        assert_eq!(
            game.member(1)
                .wire
                .borrow()
                .count(&format!("squad1 1 {}", words.join(" "))),
            1,
            "{text}"
        );
    }
}

/// Three episodes of a scenario for one pupil, with a datagram lost on the wire of the trainer or the pupil.
fn episodes(scenario: &str, shirt: usize, [trainer, pupil]: [Wire; 2]) -> Vec<Episode> {
    let mut ours = setup("Ours");
    ours.settings
        .set(
            "trainer.scenario_file",
            format!("scenarios/{scenario}.toml"),
        )
        .unwrap();
    ours.settings.set("trainer.episodes", 3).unwrap();
    let mut game = Match::empty(
        ours.clone(),
        &["server::coach_w_referee=true", "server::half_time=-1"],
    );
    (1..shirt).for_each(|_| game.server.skip_shirt(ours.team).unwrap());
    let pupil = game.join(Role::Pupil, &ours, pupil).wire;
    game.join(Role::Goalie, &setup("Theirs"), Wire::default());
    let kept = Rc::new(RefCell::new(Vec::new()));
    let store = Rc::clone(&kept);
    let keep = move |episode| {
        store.borrow_mut().push(episode);
        Ok(())
    };
    let trainer = game.connect(
        Role::Trainer,
        Box::new(Trainer::new(&ours, keep).unwrap()),
        trainer,
    );
    assert!((0..600).any(|_| !game.server.step()), "he never finishes");
    assert_eq!(game.server.failure(), None);
    assert_eq!([&trainer.borrow().lose, &pupil.borrow().lose], [&None; 2]);
    kept.take()
}

#[test]
fn a_drill_is_the_same_whichever_datagram_is_lost() {
    let whole = episodes("intercept-best", INTERCEPTOR, Default::default());
    let trainers = [
        ("< (init ", 0),
        ("< (server_param", 0),
        ("< (player_type (id 17)", 0),
        ("> (eye on)", 0),
        ("> (ear on)", 0),
        ("> (team_names)", 0),
        ("> (change_player_type", 0),
        ("> (change_mode", 0),
        ("> (move (ball)", 10),
        ("> (recover)", 0),
        ("> (say go", 0),
        ("< (ok recover)", 0),
        ("< (see_global", 14),
        ("> (eye off)", 0),
        ("< (ok eye off)", 0),
    ];
    let trainers = trainers.map(|(text, spare)| {
        (
            text,
            [
                Wire {
                    spare,
                    ..Wire::losing(text)
                },
                Wire::default(),
            ],
        )
    });
    let pupils = [("cue", [Wire::default(), Wire::losing("go_")])];
    for (case, wires) in trainers.into_iter().chain(pupils) {
        let played = episodes("intercept-best", INTERCEPTOR, wires);
        assert_eq!(played.len(), whole.len(), "{case}");
        for (played, whole) in played.iter().zip(&whole) {
            let miss = played.states[0].ball_velocity - whole.states[0].ball_velocity;
            assert!(
                miss.length() < 0.3 && played.success == whole.success,
                "{case}"
            );
            let mut steps = played
                .states
                .windows(2)
                .map(|pair| (pair[0].ball + pair[0].ball_velocity).distance(pair[1].ball));
            assert!(steps.all(|jump| jump < 0.5), "{case}: a state is missing");
        }
    }
}

#[test]
fn the_trainer_learns_of_a_goal_that_he_did_not_hear() {
    let until_goal = |wire| {
        let played = episodes("shoot", 11, [wire, Wire::default()]);
        played
            .iter()
            .position(|episode| episode.ending == Event::OurGoal)
    };
    assert_eq!(
        until_goal(Wire::losing(" goal_l_1")),
        until_goal(Wire::default())
    );
}

/// Plays two whole teams. If it `loses`, the players on the left take turns to lose the next call.
/// Gives the cycles that each lost call cost. A change of belief on the right must come from the referee.
fn cost_of_lost_calls(steps: usize, loses: bool) -> Vec<usize> {
    let mut game = Match::empty(setup("Ours"), &[]);
    let [left, right] = ["Ours", "Theirs"].map(|team| {
        let members =
            (1..=COACH).map(|number| game.join(role_of(number), &setup(team), Wire::default()));
        members.collect::<Vec<_>>()
    });
    let (mut modes, mut costs, mut behind) = (vec![Mode::LineUp; 11], Vec::new(), None);
    let (mut said, mut with_news) = (0, 0);
    let mut victims = left[..11].iter().cycle();
    let mut victim = &left[0];
    for _ in (0..steps).take_while(|_| game.server.step()) {
        for (member, believed) in right.iter().zip(&mut modes) {
            let datagrams = std::mem::take(&mut member.wire.borrow_mut().delivered);
            let is_called = datagrams.iter().any(|text| text.contains(" referee "));
            let before =
                std::mem::replace(believed, member.beliefs.read(|world| world.mode).unwrap());
            // A call that answers a kick comes after this step's decisions.
            let carried = datagrams
                .iter()
                .skip_while(|text| *text != "< (think)")
                .filter(|text| text.contains(" referee "));
            member.wire.borrow_mut().delivered.extend(carried.cloned());
            assert!(
                is_called || before == *believed,
                "{before:?} became {believed:?} uncalled"
            );
            for text in datagrams
                .iter()
                .filter(|text| text.starts_with("> (say") && *believed == Mode::PlayOn)
            {
                said += 1;
                with_news += usize::from(text.len() < "> (say \"0123456789\")".len());
            }
        }
        let mut team: Vec<_> = left[..11]
            .iter()
            .filter_map(|member| member.beliefs.read(|world| world.mode))
            .collect();
        let own = victim.beliefs.read(|world| world.mode);
        team.retain(|mode| Some(*mode) == own);
        behind = match behind {
            _ if !loses || victim.wire.borrow().lose.is_some() => None,
            None if !costs.is_empty() => Some(usize::from(team.len() < 6)),
            Some(cycles) if team.len() < 6 => Some(cycles + 1),
            done => {
                costs.push(done.unwrap_or(0));
                victim = victims.next().unwrap();
                victim.wire.borrow_mut().lose = Some(" referee ".into());
                None
            }
        };
    }
    println!("in open play {with_news} of {said} messages carried news in place of one fact");
    costs.into_iter().skip(1).collect()
}

#[test]
fn with_nothing_lost_no_play_mode_is_inferred() {
    cost_of_lost_calls(400, false);
}

#[test]
#[ignore = "a benchmark of a whole match"]
fn what_lost_calls_cost_in_a_whole_match() {
    let mut costs = cost_of_lost_calls(usize::MAX, true);
    costs.sort_unstable();
    println!(
        "cycles in the wrong play mode after each of {} lost calls: {costs:?}",
        costs.len()
    );
}
