//! The coach's commands, and their announcements.

use std::collections::BTreeSet;

use elftal_coach::{Analyser, Coach, Desk, Game};
use elftal_common::geometry::Side;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Command, PlayMode, Shirt, TypeChange};
use elftal_common::runtime::Role;

use super::FEW;
use crate::wire::{COACH, Match, Wire, setup, team_with_a_plan};

#[test]
fn a_lost_tile_of_the_logo_is_sent_again() {
    let tiles = |loss| {
        let mut game = Match::new(setup("Elftal"), &[], loss);
        game.kick_off();
        game.assert_lost(COACH);
        game.member(COACH).wire.borrow().count("> (team_graphic")
    };
    assert_eq!(tiles(Some((COACH, "> (team_graphic"))), tiles(None));
}

#[test]
fn the_coach_notices_an_opponents_substitution_that_he_was_not_told_of() {
    let mut game = Match::new(setup("Ours"), &[], None);
    let theirs = setup("Theirs");
    (0..3).for_each(|_| _ = game.join(Role::Player, &theirs, Wire::default()));
    game.kick_off();
    let coach = game.member(COACH).wire;
    for kind in [12, 13] {
        game.lose(COACH, "< (change_player_type 2)");
        game.server.direct(&Command::ChangePlayerType {
            team: Some(theirs.team),
            shirt: "2".parse().unwrap(),
            change: TypeChange::Type(PlayerTypeId(kind)),
        });
        let announcement = format!("opp {{2}} (htype {kind})");
        let is_told = (0..700).any(|_| {
            game.play(1);
            coach.borrow().count(&announcement) > 0
        });
        game.assert_lost(COACH);
        assert!(is_told, "{announcement}");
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

/// Gives the keeper this type after the first goal.
struct OneSubstitution(Option<PlayerTypeId>);

impl Analyser for OneSubstitution {
    fn see(&mut self, game: &Game, desk: &mut Desk) {
        if let Some(kind) = self.0.take_if(|_| matches!(game.mode, PlayMode::Goal(_))) {
            desk.send(Command::ChangePlayerType {
                team: None,
                shirt: Shirt::FIRST,
                change: TypeChange::Type(kind),
            });
        }
    }
}

#[test]
fn a_lost_substitution_is_made_once_and_a_lost_announcement_repeated() {
    let (ours, kind) = (setup("Ours"), PlayerTypeId(6));
    for (victim, text) in [
        (1, "> (change_player_type"),
        (1, "< (change_player_type"),
        (0, "< (change_player_type"),
    ] {
        // With no limit on copies, a second request would be a second substitution.
        let mut game = Match::empty(ours.clone(), &["player::pt_max=11"]);
        let keeper = game.join(Role::Goalie, &ours, Wire::default());
        let coach = Coach::new(&ours).unwrap().with(OneSubstitution(Some(kind)));
        let wires = [
            keeper.wire,
            game.connect(Role::Coach, Box::new(coach), Wire::default()),
        ];
        game.kick_off();
        game.play(2);
        assert_ne!(keeper.beliefs.world().me.kind, kind);
        wires[victim].borrow_mut().lose = Some(text.into());
        game.score(Side::Right);
        game.play(2 * FEW);
        assert_eq!(wires[victim].borrow().lose, None, "{text}");
        assert_eq!(
            wires[1].borrow().count("< (ok change_player_type 1 6)"),
            1,
            "{text}"
        );
        assert_eq!(keeper.beliefs.world().me.kind, kind, "{text}");
    }
}
