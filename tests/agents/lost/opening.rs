//! The messages before the kick-off.

use std::collections::BTreeSet;

use elftal_common::params::PlayerTypeId;
use elftal_common::world::World;

use crate::wire::{COACH, Match, setup};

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
