//! Elftal as a teacher.

use elftal_common::policy::Action;
use elftal_learn::gym::{Env, Learner};
use serde_json::{Value, json};

use crate::support::{outlines, play_out, started};

fn follow_the_expert(env: &mut Env) {
    while env.ending().is_none() {
        let taught = env.learners().iter().map(Learner::expert_action);
        let actions: Vec<_> = taught.map(|it| it.unwrap_or(Action::Skill(0))).collect();
        env.step(&actions).unwrap();
    }
}

fn goals(options: Value, play: impl FnMut(&mut Env)) -> usize {
    let episodes = outlines(&mut started(options, 1), 200, play);
    episodes
        .iter()
        .filter(|(ending, _)| ending == "our-goal")
        .count()
}

#[test]
fn his_actions_score_about_as_often_as_he_does() {
    let own = goals(
        json!({"scenario": "finish", "actions": ["elftal"]}),
        |env| drop(play_out(env)),
    );
    for actions in ["commands", "skills"] {
        let taught = goals(
            json!({"scenario": "finish", "actions": actions, "expert": true}),
            follow_the_expert,
        );
        assert!(taught + 25 > own, "{actions}: {taught} against {own}");
    }
}

#[test]
fn a_team_that_is_told_the_truth_plays_football_too() {
    let options = json!({"scenario": "finish", "actions": ["elftal"], "observations": "truth"});
    assert!(goals(options, |env| drop(play_out(env))) > 130);
}

#[test]
fn a_keeper_who_always_holds_keeps_the_ball_inside() {
    let mut env = started(
        json!({"scenario": "keepaway", "players": "ours", "actions": ["hold"]}),
        1,
    );
    let episodes = outlines(&mut env, 100, |env| drop(play_out(env)));
    let out = episodes
        .iter()
        .filter(|(ending, _)| ending == "ball-out")
        .count();
    // A taker who kicks in the same cycle can still send it out.
    assert!(out <= 20, "{out}");
}
