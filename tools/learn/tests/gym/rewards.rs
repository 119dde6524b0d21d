use serde_json::json;

use crate::support::{outlines, play_out, started};

#[test]
fn the_outcome_goes_to_one_side_and_a_goal_counts_for_both() {
    for (reward, scored, missed) in [
        ("outcome", [1.0, 0.0], [0.0, 1.0]),
        ("goals", [1.0, -1.0], [0.0; 2]),
    ] {
        let options = json!({"scenario": "one-on-one", "players": "both", "actions": ["elftal"], "reward": reward});
        let played = outlines(&mut started(options, 1), 20, |env| {
            let returns = play_out(env);
            let is_goal = env.ending().unwrap().event.to_string() == "our-goal";
            assert_eq!(returns, if is_goal { scored } else { missed });
            assert_eq!(env.goals(), [u32::from(is_goal), 0]);
        });
        let goals = played.iter().filter(|(ending, _)| ending == "our-goal");
        assert!((1..20).contains(&goals.count()));
    }
}

#[test]
fn keepaway_pays_for_every_cycle_even_those_that_nobody_is_asked_in() {
    let options =
        json!({"scenario": "keepaway", "players": ["ours_8", "theirs_2"], "actions": ["hold"]});
    let mut env = started(options, 1);
    let (returns, cycles) = (play_out(&mut env), env.cycles() as f32);
    assert!(cycles > 5.0);
    assert_eq!(returns, [cycles, -cycles]);
}

#[test]
fn running_out_of_time_is_a_truncation() {
    let mut env = started(json!({"scenario": "run", "actions": ["wait"]}), 1);
    assert_eq!(play_out(&mut env), [0.0]);
    assert!(env.is_truncated() && !env.is_terminated());
}

#[test]
fn shaping_rewards_progress_and_adds_up_to_the_same_for_any_way_to_the_end() {
    let played = |skill: &str| {
        let options =
            json!({"scenario": "one-on-one", "actions": [skill], "reward": "goals", "shaping": 2});
        let mut env = started(options, 1);
        let sum = play_out(&mut env)[0];
        assert!(env.is_terminated());
        sum - env.goals()[0] as f32
    };
    let options = json!({"scenario": "dribble", "actions": ["elftal"], "shaping": 2});
    let mut env = started(options, 1);
    let early = (0..15).map(|_| {
        env.step(&[elftal_common::policy::Action::Skill(0)])
            .unwrap();
        env.learners()[0].reward()
    });
    assert!(early.sum::<f32>() > 0.0);
    let [own, cleared] = ["elftal", "clear"].map(played);
    assert!(
        own < 0.0 && (own - cleared).abs() < 0.02,
        "{own} and {cleared}"
    );
}
