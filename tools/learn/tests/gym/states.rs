//! Saving and restoring an environment.

use std::sync::Arc;

use elftal_common::policy::Action;
use elftal_learn::gym::{Env, State};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::support::{started, task};

fn tasks() -> Vec<Value> {
    vec![
        json!({"scenario": "finish", "shaping": 1.0}),
        json!({"scenario": "dribble", "actions": "skills", "expert": true}),
        json!({"scenario": "keepaway", "players": "ours", "actions": "skills", "max_episode_steps": 15}),
        json!({"scenario": "cross", "players": "theirs", "actions": "skills", "observations": "truth"}),
        json!({"scenario": "match", "cycles": 100, "players": ["ours_7"], "restarts": true}),
        json!({"scenario": "match", "cycles": 100, "players": "both", "observations": "truth"}),
    ]
}

/// Plays at random, through the ends of episodes, and gives all that could be seen.
fn future(env: &mut Env, seed: u64, steps: usize) -> Vec<String> {
    let mut random = Pcg32::seed_from_u64(seed);
    let step = |_| {
        let interface = env.task().interface();
        let (has_skills, count) = (interface.has_skills(), interface.action_names().len());
        let action = |_| match has_skills {
            true => Action::Skill(random.random_range(0..count)),
            false => Action::Command(std::array::from_fn(|_| random.random_range(-1.0..1.0))),
        };
        let actions: Vec<_> = env.learners().iter().map(action).collect();
        match env.is_over() {
            true => env.reset(None).unwrap(),
            false => env.step(&actions).unwrap(),
        }
        let seen = env
            .learners()
            .iter()
            .map(|it| (it.observation(), it.reward(), it.expert_action()));
        format!(
            "{:?}",
            (
                Vec::from_iter(seen),
                env.state().unwrap(),
                env.ending(),
                env.cycles()
            )
        )
    };
    (0..steps).map(step).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn a_restored_state_repeats_its_future_exactly(
        options in prop::sample::select(tasks()),
        seed: u32,
        before in 0..150_usize,
        noise: Option<u32>,
    ) {
        let mut env = started(options.clone(), seed);
        future(&mut env, 1, before);
        noise.into_iter().for_each(|noise| env.reseed(noise).unwrap());
        let state = env.save().unwrap();
        let expected = future(&mut env, 2, 80);

        env.restore(&state).unwrap();
        prop_assert!(future(&mut env, 2, 80) == expected, "from the copy");
        let mut other = Env::new(Arc::new(task(options)), false).unwrap();
        other.restore(&State::from_bytes(&state.to_bytes().unwrap()).unwrap()).unwrap();
        prop_assert!(future(&mut other, 2, 80) == expected, "from the bytes");
    }
}

#[test]
fn a_state_stays_small_however_long_a_drill_goes_on() {
    let mut env = started(json!({"scenario": "run", "observations": "truth"}), 1);
    future(&mut env, 1, 30_000);
    let bytes = env.save().unwrap().to_bytes().unwrap();
    assert!(bytes.len() < 100_000, "{}", bytes.len());
    let expected = future(&mut env, 2, 6000);
    env.restore(&State::from_bytes(&bytes).unwrap()).unwrap();
    assert!(future(&mut env, 2, 6000) == expected);
}

#[test]
fn a_state_of_another_task_is_refused_and_changes_nothing() {
    let mut env = started(json!({"scenario": "finish"}), 1);
    let (before, other) = (
        env.state().unwrap(),
        started(json!({"scenario": "cross"}), 1),
    );
    let error = env.restore(&other.save().unwrap()).unwrap_err();
    assert!(error.to_string().contains("other players"), "{error}");
    assert_eq!(env.state().unwrap(), before);
    assert!(State::from_bytes(b"\xff\xff\xff").is_err());
}
