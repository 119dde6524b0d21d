//! The elftal command, which starts servers, teams, matches and series.

mod check;
mod drill;
mod formation;
pub mod game;
pub mod interrupt;
mod learn;
mod output;
mod pack;
mod play;
pub mod process;
mod rerun;
mod review;
pub mod series;
mod server;
pub mod stage;
pub mod team;
mod tune;
mod workers;

use std::process::ExitCode;

use argh::FromArgs;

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
    Series(series::command::Args),
    Merge(series::merge::Args),
    Drill(drill::Args),
    Scenario(drill::moment::Args),
    Pack(pack::Args),
    Server(server::Args),
    Check(check::Args),
    Formation(formation::Args),
    Learn(learn::Args),
    Tune(tune::Args),
    Review(review::Args),
    Rerun(rerun::Args),
}

impl Subcommand {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Match(args) => args.run(),
            Self::Series(args) => args.run(),
            Self::Merge(args) => args.run(),
            Self::Drill(args) => args.run(),
            Self::Scenario(args) => args.run(),
            Self::Pack(args) => args.run(),
            Self::Server(args) => args.run(),
            Self::Check(args) => args.run(),
            Self::Formation(args) => args.run(),
            Self::Learn(args) => args.run(),
            Self::Tune(args) => args.run(),
            Self::Review(args) => args.run(),
            Self::Rerun(args) => args.run(),
        }
    }
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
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
        .run()
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("elftal: {error:#}");
            // Shells give 128 plus the signal's number for Ctrl-C.
            ExitCode::from(if error.is::<interrupt::Interrupted>() {
                130
            } else {
                1
            })
        }
    }
}
