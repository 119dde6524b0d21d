//! Running a scenario that has not been saved.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::{Cycles, Point};
use elftal_matches::Agents;
use elftal_matches::drill::Drill;
use elftal_matches::team::Team;
use elftal_trainer::{Episode, Event, Report, Scenario};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const MOST_EPISODES: u32 = 1000;
/// Every cycle is kept for replaying, and takes up to a kilobyte.
const MOST_CYCLES: u64 = 200_000;

/// Who plays when a scenario is run.
pub struct Teams {
    agents: Agents,
    pub(crate) sides: [Team; 2],
}

impl Teams {
    /// The team under test and its opponents, both played by `agents`.
    pub fn new(agents: Agents, sides: [Team; 2]) -> Self {
        Self { agents, sides }
    }
}

#[derive(Deserialize)]
pub(crate) struct Order {
    episodes: u32,
    seed: u32,
}

/// The latest run, which has a thread of its own.
#[derive(Clone, Default)]
pub(crate) struct Trial(Arc<Mutex<Run>>);

#[derive(Default)]
struct Run {
    /// The scenario that is played.
    text: String,
    is_stopped: bool,
    wanted: u32,
    running: bool,
    failure: Option<String>,
    report: Report,
    episodes: Vec<Episode>,
}

#[derive(Serialize)]
pub(crate) struct Progress {
    text: String,
    wanted: u32,
    running: bool,
    failure: Option<String>,
    report: Report,
    outcomes: Vec<Outcome>,
}

#[derive(Serialize)]
struct Outcome {
    success: bool,
    ending: Event,
    cycles: Cycles,
    ball: Option<Point>,
}

pub(crate) fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Trial {
    pub(super) fn start(&self, name: &str, text: &str, order: Order, teams: &Teams) -> Result<()> {
        let Order { episodes, seed } = order;
        let cycles = u64::from(Scenario::parse(name, text)?.cycles()) * u64::from(episodes);
        ensure!(
            (1..=MOST_EPISODES).contains(&episodes) && cycles <= MOST_CYCLES,
            "a run here has 1 to {MOST_EPISODES} episodes, and at most {MOST_CYCLES} cycles in all; `elftal drill` plays more"
        );
        let copy = tempfile::NamedTempFile::new().context("cannot make a temporary file")?;
        std::fs::write(&copy, text)?;
        let drill = Drill::new(
            &copy.path().to_string_lossy(),
            teams.sides.clone(),
            Some(episodes),
            seed,
            &[],
        )?;
        let mut run = locked(&self.0);
        ensure!(!run.running, "the last run has not ended");
        let (shared, agents) = (self.0.clone(), teams.agents);
        thread::Builder::new().spawn(move || {
            let keep = &mut |episode: &Episode| {
                let mut run = locked(&shared);
                run.report.add(episode);
                run.episodes.push(episode.clone());
            };
            let check = || {
                ensure!(!locked(&shared).is_stopped, "you stopped it");
                Ok(())
            };
            // A behaviour of the user's own may panic, and the edits must outlive that.
            let play = AssertUnwindSafe(|| drill.play_in_process_until(agents, keep, &check));
            let played = catch_unwind(play)
                .unwrap_or_else(|_| Err(anyhow::anyhow!("an agent panicked; see the terminal")));
            let mut run = locked(&shared);
            run.failure = played.err().map(|error| format!("{error:#}"));
            run.running = false;
        })?;
        *run = Run {
            text: text.to_owned(),
            wanted: episodes,
            running: true,
            ..Run::default()
        };
        Ok(())
    }

    pub(super) fn stop(&self) -> Result<()> {
        let mut run = locked(&self.0);
        ensure!(run.running, "the run has ended");
        run.is_stopped = true;
        Ok(())
    }

    pub(super) fn progress(&self) -> Progress {
        let run = locked(&self.0);
        let outcomes = run.episodes.iter().map(|episode| Outcome {
            success: episode.success,
            ending: episode.ending,
            cycles: episode.cycles(),
            ball: episode.states.first().map(|state| state.ball),
        });
        Progress {
            text: run.text.clone(),
            wanted: run.wanted,
            running: run.running,
            failure: run.failure.clone(),
            report: run.report.clone(),
            outcomes: outcomes.collect(),
        }
    }

    pub(super) fn episode(&self, index: usize) -> Result<Value> {
        let run = locked(&self.0);
        let episode = run
            .episodes
            .get(index)
            .context("that episode has not been played")?;
        Ok(json!({ "target": episode.target, "states": episode.states }))
    }
}
