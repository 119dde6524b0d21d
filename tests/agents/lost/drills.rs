//! The trainer's commands and cues.

use std::cell::RefCell;
use std::rc::Rc;

use elftal_common::runtime::Role;
use elftal_trainer::{Episode, Event, Trainer};

use crate::wire::{Match, Wire, setup};

/// The pupil's shirt in the scenario `intercept-best`.
const INTERCEPTOR: usize = 7;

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
