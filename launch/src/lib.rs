//! The `elftal` command line. The tools that it runs are the crates in `tools/`.
#![warn(missing_docs, unreachable_pub, unnameable_types)]
// These macros panic on a closed pipe; `output` has what to use.
#![warn(clippy::print_stdout, clippy::print_stderr)]

mod check;
mod debug;
mod drill;
mod edit;
mod export;
mod flags;
mod formation;
#[cfg(feature = "humanoid")]
mod humanoid;
mod league;
mod learn;
mod logs;
mod merge;
mod output;
mod pack;
mod picture;
mod play;
mod play_series;
mod rerun;
mod review;
mod scenario;
mod scout;
mod server;
mod settings;
mod slurm;
mod train;
mod tune;
mod watch;

use std::process::ExitCode;

use argh::FromArgs;

pub use elftal_matches::Agents;
use elftal_matches::{interrupt, process};

/// Elftal, a team for the RoboCup 2D Soccer Simulation League.
#[derive(FromArgs)]
#[argh(help_triggers("-h", "--help", "help"))]
struct Elftal {
    #[argh(subcommand)]
    command: Subcommand,
}

#[derive(FromArgs)]
#[argh(subcommand)]
enum Subcommand {
    Match(play::Args),
    Series(play_series::Args),
    League(league::Args),
    Merge(merge::Args),
    Drill(drill::Args),
    Scenario(scenario::Args),
    Pack(pack::Args),
    Server(server::Args),
    Check(check::Args),
    Settings(settings::Args),
    Formation(formation::Args),
    Edit(edit::Args),
    Learn(learn::Args),
    Train(train::Args),
    Tune(tune::Args),
    Review(review::Args),
    Picture(picture::Args),
    Export(export::Args),
    Rerun(rerun::Args),
    Watch(watch::Args),
    Debug(debug::Args),
    #[cfg(feature = "humanoid")]
    Humanoid(humanoid::Args),
}

impl Subcommand {
    fn run(self, agents: Agents) -> anyhow::Result<()> {
        match self {
            Self::Match(args) => args.run(agents),
            Self::Series(args) => args.run(agents),
            Self::League(args) => args.run(agents),
            Self::Settings(args) => args.run(),
            Self::Picture(args) => args.run(),
            Self::Merge(args) => args.run(),
            Self::Drill(args) => args.run(agents),
            Self::Scenario(args) => args.run(),
            Self::Pack(args) => args.run(agents),
            Self::Server(args) => args.run(),
            Self::Check(args) => args.run(agents),
            Self::Formation(args) => args.run(),
            Self::Edit(args) => args.run(agents),
            Self::Learn(args) => args.run(),
            Self::Train(args) => args.run(),
            Self::Tune(args) => args.run(agents),
            Self::Review(args) => args.run(agents),
            Self::Export(args) => args.run(),
            Self::Rerun(args) => args.run(agents),
            Self::Watch(args) => args.run(),
            Self::Debug(args) => args.run(agents),
            #[cfg(feature = "humanoid")]
            Self::Humanoid(args) => args.run(),
        }
    }
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    main_with(Agents::default())
}

/// Like [`main`], for a crate with its own field player or keeper.
///
/// Matches between processes, and `pack`, take the programs `elftal-player`, `elftal-goalie`,
/// `elftal-coach` and `elftal-trainer` from the folder of this one, which must be called `elftal`.
pub fn main_with(agents: Agents) -> ExitCode {
    if std::env::args_os()
        .nth(1)
        .is_some_and(|first| first == process::supervisor::COMMAND)
    {
        process::supervisor::run();
        return ExitCode::SUCCESS;
    }
    elftal_common::runtime::start_logging();
    match elftal_common::runtime::parse_flags::<Elftal>()
        .command
        .run(agents)
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(format!("elftal: {error:#}"));
            // Shells give 128 plus the signal's number for Ctrl-C.
            ExitCode::from(if error.is::<interrupt::Interrupted>() {
                130
            } else {
                1
            })
        }
    }
}
