//! `elftal debug`: a match or a drill with one agent in the foreground.

use std::path::PathBuf;

use anyhow::{Error, Result, ensure};
use argh::FromArgs;
use elftal_matches::Agents;
use elftal_matches::game::Conditions;
use elftal_matches::team::Team;
use elftal_pages::live::{Breakpoint, Broadcast, Debugged, Seat, Speed};

use crate::flags::parse_seed;
use crate::{drill, play};

/// Play a match or a scenario with one agent in the foreground: a line for each decision, and his mind on a page.
#[derive(FromArgs)]
#[argh(subcommand, name = "debug")]
pub(crate) struct Args {
    /// a shirt from 1 to 11, keeper or coach
    #[argh(positional, from_str_fn(Seat::on_the_left))]
    who: Seat,
    /// leave his seat open, and print the command to start him with, as in gdb
    #[argh(switch)]
    external: bool,
    /// pause at this cycle; may be repeated, like the next two
    #[argh(option, arg_name = "CYCLE")]
    break_cycle: Vec<u32>,
    /// pause when this play mode begins, such as corner_kick or goal_r
    #[argh(option, arg_name = "MODE")]
    break_mode: Vec<String>,
    /// pause when he turns to this behaviour
    #[argh(option, arg_name = "NAME")]
    break_behaviour: Vec<String>,
    /// pause when his team replaces a player
    #[argh(switch)]
    break_substitution: bool,
    /// so many times real time, or max (default 1)
    #[argh(option, default = "Speed::REAL_TIME")]
    speed: Speed,
    /// his team's settings (default Elftal's)
    #[argh(option, arg_name = "FILE")]
    ours: Option<PathBuf>,
    /// the opponents: a settings file or a tournament folder (default Elftal)
    #[argh(option, arg_name = "TEAM")]
    theirs: Option<PathBuf>,
    /// the shell command that starts the opponents in their folder
    #[argh(option, arg_name = "COMMAND")]
    theirs_start: Option<String>,
    /// play this built-in scenario or scenario file, not a match
    #[argh(option)]
    scenario: Option<String>,
    /// how many episodes of it (default 200)
    #[argh(option, short = 'n')]
    episodes: Option<u32>,
    /// the length of the match (default 6000)
    #[argh(option)]
    cycles: Option<u32>,
    /// the seed, as for match and drill
    #[argh(option, from_str_fn(parse_seed))]
    seed: Option<u32>,
    /// play on this rcssserver, in real time; it waits for nobody
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
    /// the folder for the logs
    #[argh(option, arg_name = "DIR")]
    out: Option<PathBuf>,
    /// keep a flight recording of each of our agents in the match
    #[argh(switch)]
    record: bool,
    /// options for the server
    #[argh(positional)]
    options: Vec<String>,
}

impl Args {
    fn breakpoints(&self) -> Vec<Breakpoint> {
        let cycles = self.break_cycle.iter().copied().map(Breakpoint::Cycle);
        let modes = self.break_mode.iter().cloned().map(Breakpoint::Mode);
        let behaviours =
            (self.break_behaviour.iter()).map(|name| Breakpoint::Behaviour(self.who, name.clone()));
        let change = self
            .break_substitution
            .then_some(Breakpoint::Substitution(self.who.side));
        cycles
            .chain(modes)
            .chain(behaviours)
            .chain(change)
            .collect()
    }

    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        match self.scenario {
            Some(_) => ensure!(
                self.cycles.is_none() && !self.record && !self.break_substitution,
                "--cycles, --record and --break-substitution are for a match, not for --scenario"
            ),
            None => ensure!(self.episodes.is_none(), "--episodes needs --scenario"),
        }
        let debugged = Debugged {
            seat: self.who,
            external: self.external,
        };
        let ours = Team::open(self.ours.as_deref())?;
        let breakpoints = self.breakpoints();
        debugged.check(&ours, agents, self.scenario.as_deref(), &breakpoints)?;
        if self.scenario.is_none() {
            let (server, options) = (self.server.clone(), self.options.clone());
            let rules =
                Conditions::from_flags(server, false, self.cycles, false, options)?.rules()?;
            let mut breakpoints = breakpoints.iter();
            breakpoints
                .try_for_each(|it| it.check_within(&rules))
                .map_err(Error::msg)?;
        }
        let broadcast = Broadcast::open(self.speed, breakpoints, Some(debugged))?;
        let played = match self.scenario {
            Some(name) => drill::Args {
                ours: self.ours,
                theirs: self.theirs,
                theirs_start: self.theirs_start,
                episodes: self.episodes,
                seed: self.seed.unwrap_or_default(),
                server: self.server,
                out: self.out,
                words: [vec![name], self.options].concat(),
                ..drill::Args::default()
            }
            .perform(agents, Some(&broadcast)),
            None => play::Args {
                left: self.ours,
                right: self.theirs,
                right_start: self.theirs_start,
                left_players: 11,
                right_players: 11,
                cycles: self.cycles,
                seed: self.seed,
                server: self.server,
                out: self.out,
                record: self.record,
                options: self.options,
                ..play::Args::default()
            }
            .perform(agents, Some(&broadcast)),
        };
        broadcast.finish(played)
    }
}
