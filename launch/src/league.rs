//! `elftal league`.

use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::files;
use elftal_matches::game::Conditions;
use elftal_matches::league::League;
use elftal_matches::series::Shard;
use elftal_matches::team::TeamOpener;
use elftal_matches::{Agents, workers};
use elftal_review::paper::Format;

use crate::flags::{parse_matches, parse_seed};
use crate::play_series::{COMPRESSED, show_progress};
use crate::{output, slurm};

/// Let every team play every other, and rank them.
#[derive(FromArgs)]
#[argh(subcommand, name = "league")]
pub(crate) struct Args {
    /// a settings file, style or tournament folder, and its name; NAME= is Elftal itself; give two or more
    #[argh(option, arg_name = "NAME=TEAM")]
    team: Vec<PathBuf>,
    /// how many matches for each two teams (default: 10)
    #[argh(option, short = 'n', default = "10", from_str_fn(parse_matches))]
    matches: u32,
    /// play without coaches
    #[argh(switch)]
    no_coaches: bool,
    /// the rcssserver to play on (default: the practice server)
    #[argh(option)]
    server: Option<PathBuf>,
    /// step our agents inside the practice server, which is fastest
    #[argh(switch)]
    in_process: bool,
    /// the length of a match, a multiple of 20 (default: 6000, or as an included file says)
    #[argh(option)]
    cycles: Option<u32>,
    /// the seed of each two teams' first pair of matches (default: 1)
    #[argh(option, default = "1", from_str_fn(parse_seed))]
    seed: u32,
    /// play at 100 ms a cycle
    #[argh(switch)]
    real_time: bool,
    /// how many matches at once (default: one a core)
    #[argh(option, short = 'j')]
    jobs: Option<NonZeroUsize>,
    /// the folder of results and of the page, to start or resume (default: matches/league)
    #[argh(option, default = "PathBuf::from(\"matches/league\")")]
    out: PathBuf,
    /// keep every match's logs, not only a void one's
    #[argh(switch)]
    logs: bool,
    /// like --logs, but compressed with gzip
    #[argh(switch)]
    compressed_logs: bool,
    /// play only part I of N
    #[argh(option, arg_name = "I/N")]
    shard: Option<Shard>,
    /// submit the league to Slurm as an array of N shards
    #[argh(option, arg_name = "N")]
    slurm: Option<NonZeroU32>,
    /// an option for sbatch, such as --time=2:00:00; may be repeated
    #[argh(option)]
    sbatch: Vec<String>,
    /// play nothing, and show the results so far
    #[argh(switch)]
    show: bool,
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
        output::check_format(self.json, self.format)?;
        slurm::check(self.slurm, self.shard, &self.sbatch)?;
        let mut opener = TeamOpener::default();
        let mut league = self.open(&mut opener)?;
        if let Some(shards) = self.slurm.filter(|_| !self.show) {
            slurm::submit(
                shards.get(),
                self.jobs.map(usize::from),
                &self.sbatch,
                &self.out,
            )?;
            return output::print(
                &"The same command with --show gives the results so far.\n",
                false,
            );
        }
        let pending = if self.show {
            Vec::new()
        } else {
            league.pending(self.shard)
        };
        let count = pending.iter().map(Vec::len).sum();
        output::note(format!(
            "Results go to {}, with {count} matches to play.",
            self.out.display()
        ));
        let (jobs, logs) = (workers::count(self.jobs), self.logs || self.compressed_logs);
        let ending = league.play(agents, &pending, jobs, logs, show_progress(count));
        let standings = league.standings();
        if ending.is_err() && standings.counted == 0 {
            return ending;
        }
        let (page, grids) = (self.out.join("league.html"), standings.grids());
        let printed = output::print_tables(&standings, &grids, self.json, self.format);
        files::write(&page, standings.page())?;
        output::note(format!("Page: {}", page.display()));
        ending.context("the league is unfinished, and the same command resumes it")?;
        ensure!(
            standings.counted > 0 || standings.void.is_empty(),
            "every match was void"
        );
        printed
    }

    fn open(&self, opener: &mut TeamOpener) -> Result<League> {
        let team = |typed: &PathBuf| {
            opener
                .open(Some(typed), None)?
                .reduced(11, !self.no_coaches)
        };
        let teams = self.team.iter().map(team).collect::<Result<_>>()?;
        let compressed = COMPRESSED
            .map(String::from)
            .into_iter()
            .filter(|_| self.compressed_logs);
        let options = compressed.chain(self.options.clone()).collect();
        let conditions = Conditions::from_flags(
            self.server.clone(),
            self.in_process,
            self.cycles,
            self.real_time,
            options,
        )?;
        let is_shared = self.shard.is_some() || self.slurm.is_some() || self.show;
        League::open(
            teams,
            &conditions,
            self.seed,
            self.matches,
            &self.out,
            is_shared,
        )
    }
}
