//! Playing one match, for `elftal match`, `elftal series` and any tuner.

mod in_process;
mod processes;

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde::{Deserialize, Serialize};

use crate::process::Usage;
use crate::stage::{Scoreboard, Server};
use crate::team::Team;

/// The length of a league match.
pub const FULL_MATCH: u32 = 6000;
/// A half is a whole number of seconds, of ten cycles each.
const CYCLES_PER_HALF_SECOND: u32 = 20;

/// What a match is played on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Engine {
    /// A server process and one process for each agent.
    Processes(Server),
    /// Our agents stepped inside the practice server, on the calling thread.
    InProcess,
}

/// Everything about a match but its teams and seed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditions {
    /// What it is played on.
    pub engine: Engine,
    /// The length of both halves together.
    pub cycles: u32,
    /// 100 ms a cycle, rather than as fast as the agents answer.
    pub real_time: bool,
    /// More options for the server, such as `server::penalty_shoot_outs=true`.
    pub options: Vec<String>,
}

/// What our agents write besides the server's logs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keep {
    /// A flight recording each.
    pub recordings: bool,
    /// What each player believed in every cycle.
    pub beliefs: bool,
}

/// One match to be played.
pub struct Fixture<'a> {
    /// Left and right, under different names.
    pub teams: [&'a Team; 2],
    /// The server and its rules.
    pub conditions: &'a Conditions,
    /// Seeds the player types, our agents and the practice server's noise.
    pub seed: u32,
    /// The folder for the logs. With none, no logs are kept.
    pub out: Option<&'a Path>,
    /// What else to write there.
    pub keep: Keep,
}

/// How a match ended. Pairs are left, right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The teams' names.
    pub teams: [String; 2],
    /// Goals, without the shoot-out.
    pub goals: [u32; 2],
    /// Kicks scored in the shoot-out.
    pub penalties: [u32; 2],
    /// The last cycle.
    pub cycles: u32,
    /// Why the match does not count, if it does not.
    pub void: Option<String>,
    /// What each team's agents cost.
    pub usage: [Usage; 2],
    /// What the server cost.
    pub server_usage: Usage,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { teams, goals, .. } = self;
        write!(f, "{} {} - {} {}", teams[0], goals[0], goals[1], teams[1])?;
        match self.penalties {
            _ if self.void.is_some() => write!(f, " (void)"),
            [0, 0] => Ok(()),
            [left, right] => write!(f, " ({left} - {right} on penalties)"),
        }
    }
}

impl Conditions {
    /// The conditions that the flags shared by `match` and `series` describe.
    pub(crate) fn from_flags(
        server: Option<PathBuf>,
        in_process: bool,
        cycles: u32,
        real_time: bool,
        options: Vec<String>,
    ) -> Result<Self> {
        ensure!(
            !in_process || server.is_none() && !real_time,
            "--in-process goes with neither --server nor --real-time"
        );
        let engine = match server {
            Some(path) => Engine::Processes(Server::Real(path)),
            None if in_process => Engine::InProcess,
            None => Engine::Processes(Server::Practice),
        };
        let conditions = Self {
            engine,
            cycles,
            real_time,
            options,
        };
        conditions.server_options()?;
        Ok(conditions)
    }

    /// A drawn match stays drawn, unless the user's options, which come last, say otherwise.
    fn server_options(&self) -> Result<Vec<String>> {
        ensure!(
            (1..=1_000_000_000).contains(&self.cycles)
                && self.cycles.is_multiple_of(CYCLES_PER_HALF_SECOND),
            "--cycles must be a multiple of {CYCLES_PER_HALF_SECOND} from 20 to 1000000000, since a half lasts whole seconds"
        );
        for option in &self.options {
            let named = option
                .split_once('=')
                .is_some_and(|(name, _)| name.contains("::") || name == "include");
            ensure!(
                named,
                "`{option}` is not a server option such as server::half_time=100"
            );
        }
        let ours = [
            format!("server::half_time={}", self.cycles / CYCLES_PER_HALF_SECOND),
            format!("server::synch_mode={}", !self.real_time),
            "server::nr_extra_halfs=0".to_owned(),
            "server::penalty_shoot_outs=false".to_owned(),
        ];
        Ok([&ours, &self.options[..]].concat())
    }
}

impl Fixture<'_> {
    /// Plays the match, telling `watch` now and then how it stands.
    ///
    /// An agent that dies or never joins gives a void [`Outcome`]. An error means that no match
    /// can be played like this, or that the user pressed Ctrl-C.
    pub fn play(&self, watch: &mut dyn FnMut(Scoreboard)) -> Result<Outcome> {
        let [left, right] = self.teams;
        ensure!(
            left.players > 0,
            "the left team needs a player, since the first to join plays on the left"
        );
        ensure!(
            left.name != right.name,
            "both teams are called {}",
            left.name
        );
        match &self.conditions.engine {
            Engine::Processes(server) => processes::play(self, server, watch),
            Engine::InProcess => in_process::play(self, watch),
        }
    }

    fn outcome(&self, board: Scoreboard) -> Outcome {
        Outcome {
            teams: self.teams.map(|team| team.name.clone()),
            goals: board.goals,
            penalties: board.penalties,
            cycles: board.cycle,
            ..Outcome::default()
        }
    }
}

/// The server's seeds are signed 32-bit numbers, and a negative one means "any".
pub(crate) fn parse_seed(text: &str) -> Result<u32, String> {
    let seed = text
        .parse::<i32>()
        .ok()
        .and_then(|seed| seed.try_into().ok());
    seed.ok_or_else(|| format!("a seed is a whole number from 0 to {}", i32::MAX))
}
