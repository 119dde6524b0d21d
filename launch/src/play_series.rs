//! `elftal series`.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_matches::game::Conditions;
use elftal_matches::series::{Logs, Schedule, Series, Shard, Summary};
use elftal_matches::team::TeamOpener;
use elftal_matches::{Agents, workers};
use elftal_review::paper::Format;
use elftal_review::results::{LOGS, Played};

use crate::flags::{parse_matches, parse_seed};
use crate::{output, slurm};

pub(crate) const COMPRESSED: [&str; 2] = [
    "server::game_log_compression=6",
    "server::text_log_compression=6",
];

/// Play many matches, on all cores, and say how sure the result is.
#[derive(FromArgs)]
#[argh(subcommand, name = "series")]
pub(crate) struct Args {
    /// team A: a settings file or a tournament folder; NAME=TEAM also names it (default: Elftal)
    #[argh(option, short = 'a')]
    team: Option<PathBuf>,
    /// team B, likewise
    #[argh(option, short = 'b')]
    versus: Option<PathBuf>,
    /// a third team that A and B both play, instead of each other
    #[argh(option)]
    opponent: Option<PathBuf>,
    /// the shell command that starts team A in its folder; it may hold {host}, {port}, {coach_port} and {name}
    #[argh(option, arg_name = "COMMAND")]
    team_start: Option<String>,
    /// likewise for team B
    #[argh(option, arg_name = "COMMAND")]
    versus_start: Option<String>,
    /// likewise for the third team
    #[argh(option, arg_name = "COMMAND")]
    opponent_start: Option<String>,
    /// play without coaches, as a team that has none must
    #[argh(switch)]
    no_coaches: bool,
    /// play team B without its coach, to see what a coach is worth
    #[argh(switch)]
    b_uncoached: bool,
    /// how many matches in all (default: 20)
    #[argh(option, short = 'n', default = "20", from_str_fn(parse_matches))]
    matches: u32,
    /// stop once it is clear whether A gains this many goals a match on B, or nothing
    #[argh(option, arg_name = "goals")]
    sequential: Option<f64>,
    /// the rcssserver to play on (default: the practice server)
    #[argh(option)]
    server: Option<PathBuf>,
    /// step our agents inside the practice server, which is fastest
    #[argh(switch)]
    in_process: bool,
    /// the length of a match, a multiple of 20 (default: 6000, or as an included file says)
    #[argh(option)]
    cycles: Option<u32>,
    /// the seed of the first pair of matches (default: 1)
    #[argh(option, default = "1", from_str_fn(parse_seed))]
    seed: u32,
    /// play at 100 ms a cycle
    #[argh(switch)]
    real_time: bool,
    /// how many matches at once (default: one a core)
    #[argh(option, short = 'j')]
    jobs: Option<NonZeroUsize>,
    /// the folder of results, to start or resume (default: one in matches/ for just this series)
    #[argh(option)]
    out: Option<PathBuf>,
    /// keep every match's logs, not only a void one's
    #[argh(switch)]
    logs: bool,
    /// like --logs, but compressed with gzip
    #[argh(switch)]
    compressed_logs: bool,
    /// play only part I of N
    #[argh(option, arg_name = "I/N")]
    shard: Option<Shard>,
    /// submit the series to Slurm as an array of N shards
    #[argh(option, arg_name = "N")]
    slurm: Option<NonZeroU32>,
    /// an option for sbatch, such as --time=2:00:00; may be repeated
    #[argh(option)]
    sbatch: Vec<String>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
    /// print only the tables, as markdown or latex
    #[argh(option)]
    format: Option<Format>,
    /// options for the server, such as server::use_offside=false
    #[argh(positional)]
    options: Vec<String>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        self.check()?;
        let mut teams = TeamOpener::default();
        let mut series = Series::open(
            self.schedule(&mut teams)?,
            self.matches,
            self.sequential,
            self.out.as_deref(),
            self.shard.is_some() || self.slurm.is_some(),
        )?;
        if let Some(shards) = self.slurm {
            let folder = series.folder();
            slurm::submit(
                shards.get(),
                self.jobs.map(usize::from),
                &self.sbatch,
                folder,
            )?;
            let hint = format!(
                "`elftal merge` on {} shows the results so far.\n",
                folder.display()
            );
            return output::print(&hint, false);
        }
        output::note(format!(
            "Results go to {}, which holds {} already.",
            series.folder().display(),
            series.played().len()
        ));
        let ending = self.play(&mut series, agents);
        if ending.is_err() && series.played().is_empty() {
            return ending;
        }
        let printed = print(&series.summary(), self.json, self.format);
        ending
            .context("the series is unfinished, and the same command resumes it")
            .and(printed)
    }

    fn check(&self) -> Result<()> {
        output::check_format(self.json, self.format)?;
        let sound = |margin| (0.001..=100.0).contains(&margin);
        ensure!(
            self.sequential.is_none_or(sound),
            "--sequential takes the goals a match worth finding, from 0.001 to 100"
        );
        slurm::check(self.slurm, self.shard, &self.sbatch)
    }

    fn schedule(&self, teams: &mut TeamOpener) -> Result<Schedule> {
        let mut open = |path: &Option<PathBuf>, start: &Option<String>| {
            teams
                .open(path.as_deref(), start.as_deref())?
                .reduced(11, !self.no_coaches)
        };
        let a = open(&self.team, &self.team_start)?;
        let mut b = open(&self.versus, &self.versus_start)?.apart_from(&[&a]);
        b.coach &= !self.b_uncoached;
        let opponent = (self.opponent.is_some() || self.opponent_start.is_some())
            .then(|| open(&self.opponent, &self.opponent_start))
            .transpose()?;
        let (server, mut options) = (self.server.clone(), self.options.clone());
        if self.compressed_logs {
            options.splice(..0, COMPRESSED.map(String::from));
        }
        Ok(Schedule {
            opponent: opponent.map(|opponent| opponent.apart_from(&[&a, &b])),
            teams: [a, b],
            conditions: Conditions::from_flags(
                server,
                self.in_process,
                self.cycles,
                self.real_time,
                options,
            )?,
            seed: self.seed,
        })
    }

    fn play(&self, series: &mut Series, agents: Agents) -> Result<()> {
        let folder = series.folder().join(LOGS);
        let logs = Logs::kept(self.logs || self.compressed_logs, &folder);
        let (pending, jobs) = (series.pending(self.shard), workers::count(self.jobs));
        series.play(agents, &pending, jobs, logs, show_progress(pending.len()))
    }
}

/// Shows a bar for so many matches, and gives what to call after each.
pub(crate) fn show_progress(count: usize) -> impl Fn(&Played) {
    let bar = output::progress_bar(count as u64);
    bar.tick();
    move |played| {
        bar.suspend(|| output::note(format!("{:>5}  {}", played.index, played.outcome)));
        bar.inc(1);
    }
}

pub(crate) fn print(summary: &Summary, json: bool, format: Option<Format>) -> Result<()> {
    output::print_tables(summary, &[summary.grid()], json, format)?;
    ensure!(
        summary.counted > 0 || summary.void.is_empty(),
        "every match was void"
    );
    Ok(())
}
