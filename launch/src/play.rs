//! `elftal match`: one match, from nothing to the score.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs, io};

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_matches::game::{Conditions, FULL_MATCH, Fixture, Outcome};
use elftal_matches::team::{Guest, TeamOpener};
use elftal_matches::{Agents, Keep, LOG_NAME, Log};
use elftal_pages::live::Broadcast;
use elftal_review::log::MatchResult;
use indicatif::ProgressBar;
use serde::Serialize;

use crate::flags::parse_seed;
use crate::{output, review};

/// Play one match and print the score.
#[derive(Default, FromArgs)]
#[argh(subcommand, name = "match")]
pub(crate) struct Args {
    /// the left team: a settings file or a tournament folder; NAME=TEAM also names it (default: Elftal)
    #[argh(option)]
    pub left: Option<PathBuf>,
    /// the right team, likewise
    #[argh(option)]
    pub right: Option<PathBuf>,
    /// the shell command that starts the left team in its folder; it may hold {host}, {port}, {coach_port} and {name}
    #[argh(option, arg_name = "COMMAND")]
    pub left_start: Option<String>,
    /// likewise for the right team
    #[argh(option, arg_name = "COMMAND")]
    pub right_start: Option<String>,
    /// let this shell command play that shirt of the left team, as in "11=python3 striker.py"; may be repeated
    #[argh(option, arg_name = "SHIRT=COMMAND")]
    pub seat: Vec<Guest>,
    /// how many players the left team fields, the keeper first (default: 11)
    #[argh(option, default = "11")]
    pub left_players: u8,
    /// how many the right team fields
    #[argh(option, default = "11")]
    pub right_players: u8,
    /// leave the left team's coach at home
    #[argh(switch)]
    pub no_left_coach: bool,
    /// leave the right team's coach at home
    #[argh(switch)]
    pub no_right_coach: bool,
    /// the rcssserver to play on (default: the practice server)
    #[argh(option)]
    pub server: Option<PathBuf>,
    /// step our agents inside the practice server: fast, and repeatable to the byte
    #[argh(switch)]
    pub in_process: bool,
    /// the length of the match, a multiple of 20 (default: 6000, or as an included file says)
    #[argh(option)]
    pub cycles: Option<u32>,
    /// seeds the player types, our agents and the practice server's noise (default: random)
    #[argh(option, from_str_fn(parse_seed))]
    pub seed: Option<u32>,
    /// play at 100 ms a cycle, not as fast as the agents answer
    #[argh(switch)]
    pub real_time: bool,
    /// the folder for the logs (default: the next of matches/1, matches/2, ...)
    #[argh(option)]
    pub out: Option<PathBuf>,
    /// keep a flight recording of each of our agents
    #[argh(switch)]
    pub record: bool,
    /// keep what each of our players believed in every cycle
    #[argh(switch)]
    pub beliefs: bool,
    /// show it live in the browser, where it can be paused
    #[argh(switch)]
    pub watch: bool,
    /// print the result as JSON
    #[argh(switch)]
    pub json: bool,
    /// options for the server, such as server::penalty_shoot_outs=true or include=FILE
    #[argh(positional)]
    pub options: Vec<String>,
}

#[derive(Serialize)]
struct Report {
    version: u32,
    seed: u32,
    #[serde(flatten)]
    outcome: Outcome,
    #[serde(flatten)]
    result: MatchResult,
    game_log: Option<PathBuf>,
    command_log: Option<PathBuf>,
    replay: Option<PathBuf>,
    /// The substitutions and the coaches' warnings.
    #[serde(skip)]
    bench: Vec<String>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        ensure!(
            !(self.watch && self.in_process),
            "--watch does not go with --in-process"
        );
        Broadcast::around(self.watch, |broadcast| self.perform(agents, broadcast))
    }

    pub(crate) fn perform(self, agents: Agents, broadcast: Option<&Arc<Broadcast>>) -> Result<()> {
        // Only the practice server can be slowed down from outside.
        let real_time = self.real_time || broadcast.is_some() && self.server.is_some();
        let conditions = Conditions::from_flags(
            self.server,
            self.in_process,
            self.cycles,
            real_time,
            self.options,
        )?;
        let mut teams = TeamOpener::default();
        let left = teams.open(self.left.as_deref(), self.left_start.as_deref())?;
        let left = left
            .reduced(self.left_players, !self.no_left_coach)?
            .hosting(self.seat)?;
        let right = teams.open(self.right.as_deref(), self.right_start.as_deref())?;
        let right = right.reduced(self.right_players, !self.no_right_coach)?;
        let right = right.apart_from(&[&left]);
        let has_script = [&left, &right].iter().any(|team| team.is_folder());
        let out = self
            .out
            .map_or_else(|| numbered_folder(Path::new("matches")), Ok)?;
        let seed = self
            .seed
            .unwrap_or_else(|| (RandomState::new().hash_one(0) % 1_000_000) as u32);
        let fixture = Fixture {
            teams: [&left, &right],
            conditions: &conditions,
            seed,
            out: Some(&out),
            keep: Keep {
                recordings: self.record,
                beliefs: self.beliefs,
            },
        };
        let bar = match broadcast {
            Some(_) => ProgressBar::hidden(),
            None => output::progress_bar(conditions.normal_time().unwrap_or(FULL_MATCH).into()),
        };
        let outcome =
            fixture.play_before(broadcast.map(Broadcast::onlooker), agents, &mut |board| {
                let [ours, theirs] = board.goals;
                bar.set_message(format!("{} {ours} - {theirs} {}", left.name, right.name));
                bar.set_position(board.cycle.into());
            })?;
        drop(bar);
        let game_log = Log::Game.find_in(&out);
        let played = game_log.as_deref().filter(|_| outcome.cycles > 0);
        // A page that cannot be made is no reason to lose the score.
        let reviewed = played.map(|log| replay_page(log, &out, agents)).transpose();
        let (replay, bench) = reviewed.as_ref().ok().cloned().flatten().unzip();
        let report = Report {
            version: 1,
            seed,
            replay,
            bench: bench.unwrap_or_default(),
            result: outcome.result,
            outcome,
            game_log,
            command_log: Log::Commands.find_in(&out),
        };
        output::print(&report, self.json)?;
        match &report.outcome.void {
            Some(cause) if report.outcome.cycles == 0 && has_script => bail!(
                "the match is void: {cause}\nFor a team that starts in another way, see --left-start, --right-start and --no-right-coach."
            ),
            Some(cause) => bail!("the match is void: {cause}"),
            None => reviewed.map(drop).context("there is no replay page"),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { outcome, seed, .. } = self;
        let [left, right] = outcome.usage.map(|usage| usage.cpu_seconds);
        let (server, cycles) = (outcome.server_usage.cpu_seconds, outcome.cycles);
        writeln!(f, "{outcome}")?;
        writeln!(
            f,
            "{cycles} cycles, seed {seed}; CPU {left:.1} s left, {right:.1} s right, {server:.1} s server"
        )?;
        if !self.bench.is_empty() {
            writeln!(f, "Substitutions:\n{}", self.bench.join("\n"))?;
        }
        let logs = self.game_log.iter().chain(&self.command_log);
        let logs: Vec<_> = logs.map(|log| log.to_string_lossy()).collect();
        if !logs.is_empty() {
            writeln!(f, "Logs: {}", logs.join(" and "))?;
        }
        self.replay
            .iter()
            .try_for_each(|page| writeln!(f, "Replay: {}", page.display()))
    }
}

/// Writes the page, and gives its name and the lines about the bench.
fn replay_page(game_log: &Path, out: &Path, agents: Agents) -> Result<(PathBuf, Vec<String>)> {
    let page = out.join(LOG_NAME).with_extension("html");
    let report = review::write_page(game_log, &[], &page, agents)?;
    Ok((page, report.bench_lines()))
}

/// Makes the first of `parent/1`, `parent/2`, ... that is not there yet.
pub(crate) fn numbered_folder(parent: &Path) -> Result<PathBuf> {
    let failure = || {
        format!(
            "cannot make a folder in {}; name another with --out",
            parent.display()
        )
    };
    fs::create_dir_all(parent).with_context(failure)?;
    let mut number = 0_u64;
    loop {
        number += 1;
        let folder = parent.join(number.to_string());
        match fs::create_dir(&folder) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            made => return made.map(|()| folder).with_context(failure),
        }
    }
}
