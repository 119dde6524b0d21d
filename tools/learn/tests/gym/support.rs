use std::path::PathBuf;
use std::sync::Arc;

use elftal_common::policy::Action;
use elftal_common::settings::Settings;
use elftal_learn::gym::{Batch, Env, Task};
use elftal_matches::Agents;
use elftal_matches::drill::Drill;
use elftal_matches::team::Team;
use serde_json::Value;

/// What ended an episode, and after how many cycles.
pub type Outline = (String, u32);

pub fn task(options: Value) -> Task {
    Task::from_json(&options.to_string()).unwrap()
}

pub fn started(options: Value, seed: u32) -> Env {
    let mut env = Env::new(Arc::new(task(options)), false).unwrap();
    env.reset(Some(seed)).unwrap();
    env
}

/// With the seeds 1, 2 and so on.
pub fn reset_all(batch: &mut Batch) {
    let seeds: Vec<_> = (1..).map(Some).take(batch.envs().len()).collect();
    batch
        .each(&seeds, |env, &seed| env.reset(Some(seed)))
        .unwrap();
}

pub fn stored(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../tests/stored", name]
        .iter()
        .collect()
}

/// Plays an episode out with everyone's first skill, and gives each learner's return.
pub fn play_out(env: &mut Env) -> Vec<f32> {
    let mut returns = vec![0.0; env.learners().len()];
    while env.ending().is_none() {
        env.step(&vec![Action::Skill(0); returns.len()]).unwrap();
        for (sum, learner) in returns.iter_mut().zip(env.learners()) {
            *sum += learner.reward();
        }
    }
    returns
}

/// The next episodes, each of which `play` plays out.
pub fn outlines(env: &mut Env, count: u32, mut play: impl FnMut(&mut Env)) -> Vec<Outline> {
    let episode = |_| {
        play(env);
        let outline = (env.ending().unwrap().event.to_string(), env.cycles());
        env.reset(None).unwrap();
        outline
    };
    (0..count).map(episode).collect()
}

/// The episodes of `elftal drill --in-process`.
pub fn drilled(scenario: &str, ours: Settings, count: u32, seed: u32) -> Vec<Outline> {
    let teams = [ours, Settings::default()].map(|settings| Team::ours("Elftal", settings));
    let mut outlines = Vec::new();
    let drill = Drill::new(scenario, teams, Some(count), seed, &[]).unwrap();
    let played = drill.play_in_process(Agents::default(), &mut |episode| {
        outlines.push((episode.ending.to_string(), episode.cycles()));
    });
    played.unwrap();
    outlines
}
