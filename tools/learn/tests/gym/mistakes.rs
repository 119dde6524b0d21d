use elftal_learn::gym::{Actions, Batch, Error, Task};
use serde_json::{Value, json};

use crate::support::{reset_all, task};

#[test]
fn a_wrong_option_is_named() {
    let cases = [
        (json!({"scenario": "finsh"}), "did you mean `finish`"),
        (json!({"rewards": "goals"}), "did you mean `reward`"),
        (
            json!({"reward": "money"}),
            "`reward`: unknown variant `money`",
        ),
        (json!({"players": "ours_2"}), "there are ours_11, theirs_1"),
        (json!({"players": ["ours", "ours_11"]}), "a second time"),
        (json!({"players": []}), "at least one player"),
        (json!({"actions": "skill"}), "did you mean `skills`"),
        (json!({"actions": ["shoot", "shoot"]}), "named twice"),
        (json!({"actions": []}), "at least one skill"),
        (json!({"mates": 11}), "at most 10"),
        (
            json!({"scenario": "match", "server": ["server::half_time=-1"]}),
            "endless",
        ),
        (json!({"gamma": 2}), "between 0 and 1"),
        (json!({"cycles": 100}), "length of a match"),
        (json!({"theirs": "nobody.toml"}), "built in are deep"),
        (
            json!({"ours": {"runtime.join_timeot": 1}}),
            "did you mean `runtime.join_timeout`",
        ),
        (
            json!({"server": ["server::ball_rnd=0"]}),
            "did you mean `ball_rand`",
        ),
    ];
    for (mut options, expected) in cases {
        let object = options.as_object_mut().unwrap();
        object.entry("scenario").or_insert("finish".into());
        let error = Task::from_json(&options.to_string())
            .err()
            .unwrap()
            .to_string();
        assert!(error.contains(expected), "{options}: {error}");
    }
}

fn pair(options: Value) -> Batch {
    let mut batch = Batch::new(task(options), 2, 1, false).unwrap();
    reset_all(&mut batch);
    batch
}

#[test]
fn one_wrong_action_steps_no_environment() {
    let mut skills = pair(json!({"scenario": "finish", "actions": ["wait", "pass-1"]}));
    let mut commands = pair(json!({"scenario": "finish"}));
    let refusal = |batch: &mut Batch, actions: Actions| {
        let error = batch.step(actions, true).unwrap_err();
        assert!(batch.envs().iter().all(|env| env.cycles() == 0));
        error.to_string()
    };
    let masked = refusal(&mut skills, Actions::Skills(&[0, 1]));
    assert!(masked.starts_with("environment 1, ours_11: the action 1 (`pass-1`) is masked"));
    assert!(refusal(&mut skills, Actions::Skills(&[0, -1])).contains("between 0 and 1"));
    assert!(refusal(&mut skills, Actions::Skills(&[0])).contains("do not fit"));
    assert!(refusal(&mut commands, Actions::Skills(&[0, 0])).contains("do not fit"));
    for wild in [f64::NAN, f64::INFINITY, 1.001] {
        let mut numbers = [0.0; 34];
        numbers[25] = wild;
        assert!(refusal(&mut commands, Actions::Commands(&numbers)).contains("`turn.moment`"));
    }
}

#[test]
fn a_step_needs_an_episode() {
    let options = json!({"scenario": "kick", "actions": ["pass-1", "wait"], "masked": "wait"});
    let mut batch = Batch::new(task(options), 1, 1, false).unwrap();
    let step = |batch: &mut Batch| batch.step(Actions::Skills(&[0]), false);
    assert!(matches!(step(&mut batch), Err(Error::NeedsReset(_))));
    reset_all(&mut batch);
    while batch.envs()[0].ending().is_none() {
        step(&mut batch).unwrap();
    }
    assert!(matches!(step(&mut batch), Err(Error::NeedsReset(_))));
}
