//! What a match is, and how it ended.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use elftal_common::params::ServerParams;
use elftal_review::results::Outcome;
use serde::{Deserialize, Serialize};

use crate::logs::Keep;
use crate::server::{Options, Scoreboard, Server};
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

impl Conditions {
    /// The conditions that the flags shared by `match` and `series` describe.
    ///
    /// Included files are read now, once. They set the length only if no `cycles` are given.
    pub fn from_flags(
        server: Option<PathBuf>,
        in_process: bool,
        cycles: impl Into<Option<u32>>,
        real_time: bool,
        options: Vec<String>,
    ) -> Result<Self> {
        ensure!(
            !in_process || server.is_none() && !real_time,
            "--in-process goes with neither --server nor --real-time"
        );
        let (cycles, read) = (cycles.into(), Options::read(&options)?);
        read.refuse_ports_and_log_names()?;
        if server.is_none() {
            read.check_for_practice()?;
        }
        let options = match cycles {
            _ if read.typed.len() == options.len() && read.included.is_empty() => options,
            Some(cycles) => read.around(&two_halves(cycles, read.rules().simulator_step)?),
            None => read.around(&[]),
        };
        let engine = match server {
            Some(path) => Engine::Processes(Server::Real(path)),
            None if in_process => Engine::InProcess,
            None => Engine::Processes(Server::Practice),
        };
        let conditions = Self {
            engine,
            cycles: cycles.unwrap_or(FULL_MATCH),
            real_time,
            options,
        };
        conditions.server_options()?;
        Ok(conditions)
    }

    /// The cycles before any extra time, with every option counted; `None` for an endless match.
    pub fn normal_time(&self) -> Option<u32> {
        self.rules().ok()?.ends().map(|[normal, _]| normal)
    }

    /// The server's parameters, with every option counted.
    pub fn rules(&self) -> Result<ServerParams> {
        Ok(Options::read(&self.server_options()?)?.rules())
    }

    /// The server's options. A drawn match stays drawn, unless the user's options, which come last, say otherwise.
    pub fn server_options(&self) -> Result<Vec<String>> {
        ensure!(
            (1..=1_000_000_000).contains(&self.cycles)
                && self.cycles.is_multiple_of(CYCLES_PER_HALF_SECOND),
            "--cycles must be a multiple of {CYCLES_PER_HALF_SECOND} from 20 to 1000000000, since a half lasts whole seconds"
        );
        let ours = [
            format!("server::half_time={}", self.cycles / CYCLES_PER_HALF_SECOND),
            format!("server::synch_mode={}", !self.real_time),
            "server::nr_extra_halfs=0".to_owned(),
            "server::penalty_shoot_outs=false".to_owned(),
        ];
        Ok([ours.to_vec(), Options::read(&self.options)?.around(&[])].concat())
    }
}

/// The options for a match of so many cycles, each of `step` milliseconds.
fn two_halves(cycles: u32, step: i32) -> Result<[String; 2]> {
    let half = i64::from(cycles / 2) * i64::from(step);
    ensure!(
        half % 1000 == 0,
        "a half lasts whole seconds, which --cycles {cycles} of {step} ms do not give"
    );
    Ok([
        format!("server::half_time={}", half / 1000),
        "server::nr_normal_halfs=2".to_owned(),
    ])
}

impl Fixture<'_> {
    pub(super) fn outcome(&self, board: Scoreboard) -> Outcome {
        Outcome {
            teams: self.teams.map(|team| team.name.clone()),
            goals: board.goals,
            penalties: board.penalties,
            cycles: board.cycle,
            ..Outcome::default()
        }
    }
}
