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

fn endings(options: Value, episodes: u32, wanted: &str, play: impl FnMut(&mut Env)) -> usize {
    let episodes = outlines(&mut started(options, 1), episodes, play);
    episodes
        .iter()
        .filter(|(ending, _)| ending == wanted)
        .count()
}

fn goals(options: Value, play: impl FnMut(&mut Env)) -> usize {
    endings(options, 200, "our-goal", play)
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
    let options = json!({"scenario": "keepaway", "players": "ours", "actions": ["hold"]});
    let out = endings(options, 100, "ball-out", |env| drop(play_out(env)));
    // A taker who kicks in the same cycle can still send it out.
    assert!(out <= 20, "{out}");
}

#[test]
fn his_skills_keep_the_ball_inside_at_keepaway() {
    let options =
        json!({"scenario": "keepaway", "players": "ours", "actions": "skills", "expert": true});
    let out = endings(options, 50, "ball-out", follow_the_expert);
    assert!(out <= 25, "{out}");
}
