//! The elftal command, which starts servers, teams, matches and series.

mod check;
mod review;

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
    Check(check::Args),
    Review(review::Args),
}

impl Subcommand {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Check(args) => args.run(),
            Self::Review(args) => args.run(),
        }
    }
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    env_logger::Builder::from_env(env_logger::Env::default().default_filter_or("warn")).init();
    match argh::from_env::<Elftal>().command.run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("elftal: {error:#}");
            ExitCode::FAILURE
        }
    }
}
