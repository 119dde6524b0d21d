//! What a candidate is scored on: a drill or a pair of matches, against each team of the pool.

use anyhow::Result;
use elftal_common::settings::Settings;
use elftal_matches::Agents;
use elftal_matches::drill::Drill;
use elftal_matches::game::{Conditions, Engine};
use elftal_matches::series::Estimate;
use elftal_matches::server::Server;
use elftal_matches::team::Team;
use elftal_trainer::Episode;

use super::options::Options;
use crate::pool::{leads, pool};

/// The score of a drill in which every episode succeeds.
const ALL_POINTS: f64 = 100.0;

pub(super) struct Trials {
    pub pool: Vec<Team>,
    /// With none, matches are played.
    pub drills: Vec<String>,
    /// The texts of their scenarios.
    pub scenarios: Vec<String>,
    episodes: u32,
    conditions: Conditions,
    agents: Agents,
}

impl Trials {
    pub(super) fn new(options: &Options) -> Result<Self> {
        let mut pool = pool(&options.start, &options.against)?;
        if options.only_against {
            pool.drain(..pool.len() - options.against.len());
        }
        let mut scenarios = Vec::new();
        for name in &options.drills {
            let teams = [Team::open(None)?, Team::open(None)?];
            let drill = Drill::new(name, teams, Some(options.episodes), 0, &[])?;
            scenarios.push(drill.scenario_text()?.to_owned());
        }
        Ok(Self {
            pool,
            drills: options.drills.clone(),
            scenarios,
            agents: options.agents,
            episodes: options.episodes,
            conditions: Conditions::from_flags(None, true, options.cycles, false, Vec::new())?,
        })
    }

    pub(super) fn unit(&self) -> &'static str {
        match self.drills.is_empty() {
            true => "goals a match",
            false => "points of success",
        }
    }

    /// The mean of each trial's gain, with an interval that is never finer than the episodes allow.
    pub(super) fn gain(&self, gains: impl Iterator<Item = f64>) -> Option<Estimate> {
        let gains: Vec<_> = gains.map(|gain| vec![gain]).collect();
        if self.drills.is_empty() {
            return Estimate::of_goals(&gains);
        }
        let gain = Estimate::in_steps(&gains, ALL_POINTS / f64::from(self.episodes))?;
        let possible = |bound: f64| bound.clamp(-ALL_POINTS, ALL_POINTS);
        Some(Estimate {
            interval: gain.interval.map(|bounds| bounds.map(possible)),
            ..gain
        })
    }

    /// How many trials it takes to meet every opponent in every drill.
    pub(super) fn count(&self) -> usize {
        self.pool.len() * self.drills.len().max(1)
    }

    /// The goal difference a match, or the percentage of successes.
    pub(super) fn score(&self, settings: &Settings, trial: usize, seed: u32) -> Result<f64> {
        let trial = trial % self.count();
        let ours = Team::ours("candidate", settings.clone());
        let theirs = self.pool[trial % self.pool.len()]
            .clone()
            .apart_from(&[&ours]);
        let mut conditions = self.conditions.clone();
        if theirs.is_folder() {
            conditions.engine = Engine::Processes(Server::Practice);
        }
        if let Some(name) = self.drills.get(trial / self.pool.len()) {
            let drill = Drill::new(name, [ours, theirs], Some(self.episodes), seed, &[])?;
            let mut successes = 0;
            let count = &mut |episode: &Episode| successes += u32::from(episode.success);
            match &conditions.engine {
                Engine::InProcess => drill.play_in_process(self.agents, count)?,
                Engine::Processes(server) => drill.play_as_processes(server, &mut |_| {}, count)?,
            }
            return Ok(ALL_POINTS * (f64::from(successes) / f64::from(self.episodes)));
        }
        let [left, right] = leads(&ours, &theirs, &conditions, self.agents, seed)?;
        Ok((left + right) / 2.0)
    }
}
