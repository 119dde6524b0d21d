use elftal_common::policy::{Action, OBSERVATION_LIMIT};
use elftal_common::settings::Settings;
use elftal_learn::gym::{Actions, Batch, Env, PICTURE_SHAPE};
use elftal_trainer::Scenario;
use rand::seq::IteratorRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde_json::json;

use crate::support::{drilled, outlines, play_out, reset_all, started, stored, task};

fn random_skills(env: &Env, random: &mut impl Rng) -> Vec<Action> {
    let choose = |learner: &elftal_learn::gym::Learner| {
        let allowed = learner.mask().enumerate().filter(|(_, is_on)| *is_on);
        Action::Skill(allowed.choose(random).unwrap().0)
    };
    env.learners().iter().map(choose).collect()
}

#[test]
fn learners_who_leave_it_to_elftal_play_the_very_drill() {
    for scenario in ["finish", "cross", "keepaway", "scramble"] {
        let options = json!({"scenario": scenario, "players": "both", "actions": ["elftal"]});
        let played = outlines(&mut started(options, 7), 6, |env| drop(play_out(env)));
        assert_eq!(
            played,
            drilled(scenario, Settings::default(), 6, 7),
            "{scenario}"
        );
    }
}

#[test]
fn every_scenario_gives_whole_observations_to_both_sides() {
    let random = &mut Pcg32::seed_from_u64(1);
    let own = stored("version-2/keepaway-scenario.toml");
    for scenario in Scenario::built_in()
        .map(String::from)
        .chain([own.display().to_string()])
    {
        let options = json!({"scenario": scenario, "players": "both", "actions": "skills"});
        let size = task(options.clone()).interface().observation_names().len();
        let mut env = started(options, 1);
        for _ in 0..30 {
            for numbers in env.learners().iter().map(|learner| learner.observation()) {
                assert_eq!(numbers.len(), size, "{scenario}");
                assert!(numbers.iter().all(|it| it.abs() <= OBSERVATION_LIMIT));
            }
            match env.ending() {
                Some(_) => env.reset(None).unwrap(),
                None => env.step(&random_skills(&env, random)).unwrap(),
            }
        }
    }
}

#[test]
fn one_seed_gives_one_episode_whatever_came_before() {
    let mut env = started(
        json!({"scenario": "half-field-2v2", "actions": "skills"}),
        0,
    );
    let mut trace = |seed| {
        let random = &mut Pcg32::seed_from_u64(1);
        env.reset(Some(seed)).unwrap();
        let mut seen = Vec::new();
        while env.ending().is_none() {
            env.step(&random_skills(&env, random)).unwrap();
            seen.extend_from_slice(env.learners()[0].observation());
        }
        seen
    };
    let [first, other, again] = [3, 4, 3].map(&mut trace);
    assert!(first == again && first != other);
}

#[test]
fn threads_change_nothing() {
    let [alone, shared] = [1, 3].map(|threads| {
        let options = json!({"scenario": "shoot", "actions": ["elftal"]});
        let mut batch = Batch::new(task(options), 5, threads, false).unwrap();
        reset_all(&mut batch);
        for _ in 0..40 {
            batch.step(Actions::Skills(&[0; 5]), true).unwrap();
        }
        let states = batch.envs().iter().map(|env| env.state().unwrap());
        states.collect::<Vec<_>>()
    });
    assert_eq!(alone, shared);
    assert_ne!(alone[0], alone[1]);
}

#[test]
fn the_truth_is_exact_and_in_each_teams_own_frame_and_a_belief_is_not() {
    let errors = |observations| {
        let options =
            json!({"scenario": "finish", "players": "both", "observations": observations});
        let names = task(options.clone()).interface().observation_names();
        let env = started(options, 2);
        let (state, [x, dx]) = (env.state().unwrap(), ["me.x", "ball.dx"]);
        [(0, 1.0), (1, -1.0)].map(|(learner, sign)| {
            let seen = |name| {
                env.learners()[learner].observation()
                    [names.iter().position(|it| it == name).unwrap()]
            };
            (seen(x) * 52.5 + seen(dx) * 20.0 - sign * state[0] * 52.5).abs()
        })
    };
    assert!(errors("truth").iter().all(|&error| error < 1e-4));
    assert!(
        errors("belief")
            .iter()
            .all(|error| (1e-4..5.0).contains(error))
    );
}

#[test]
fn a_learner_is_asked_only_when_one_of_his_skills_is_on() {
    let options = json!({"scenario": "keepaway", "actions": ["hold", "pass-1", "pass-2"]});
    let names = task(options.clone()).interface().observation_names();
    let can_kick = names.iter().position(|it| it == "me.can-kick").unwrap();
    let (mut env, mut steps) = (started(options, 1), 0);
    while env.ending().is_none() {
        let learner = &env.learners()[0];
        assert!(learner.is_asked() && learner.observation()[can_kick] == 1.0);
        let pass = learner.mask().skip(1).position(|is_on| is_on);
        env.step(&[Action::Skill(pass.map_or(0, |place| place + 1))])
            .unwrap();
        steps += 1;
    }
    assert!(
        env.cycles() > 2 * steps,
        "{} cycles in {steps} steps",
        env.cycles()
    );
}

#[test]
fn a_match_is_played_to_its_end_and_restarts_are_the_learners_only_on_request() {
    let first_choice = |restarts| {
        let options =
            json!({"scenario": "match", "cycles": 40, "actions": ["elftal"], "restarts": restarts});
        let mut env = started(options, 1);
        let cycle = env.cycles();
        play_out(&mut env);
        assert_eq!(env.ending().unwrap().event.to_string(), "time_over");
        assert!(env.is_terminated() && env.cycles() >= 40);
        cycle
    };
    assert_eq!(first_choice(true), 0);
    assert!(first_choice(false) > 0);
}

#[test]
fn an_episode_that_is_over_at_once_still_has_one_step() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("done.toml");
    let text = "version = 1\ncycles = 5\nsuccess = ['player-at-target']\ntolerance.distance = 5\ntarget = {}\nball = {}\nours = [{ shirt = 7, at = [3, 0] }]";
    std::fs::write(&file, text).unwrap();
    let mut env = started(json!({"scenario": file, "actions": ["wait"]}), 1);
    assert!(env.ending().is_none() && !env.learners()[0].is_asked());
    assert_eq!((play_out(&mut env), env.cycles()), (vec![1.0], 0));
}

#[test]
fn the_picture_shows_the_ball_where_it_is() {
    let env = started(json!({"scenario": "finish"}), 1);
    let (state, picture) = (env.state().unwrap(), env.picture().unwrap());
    let [rows, columns, colours] = PICTURE_SHAPE;
    let pixel = |metres: f32, count: usize| (metres * 8.0 + count as f32 / 2.0) as usize;
    let ball = pixel(state[1] * 34.0, rows) * columns + pixel(state[0] * 52.5, columns);
    assert_eq!(picture.len(), rows * columns * colours);
    assert_eq!(picture[ball * colours..][..colours], [255; 3]);
}
