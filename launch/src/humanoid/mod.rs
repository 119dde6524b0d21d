//! `elftal humanoid`: the team for the 3D league.

mod drill;
mod pack;
mod play;
mod rerun;

use anyhow::Result;
use argh::FromArgs;
use elftal_humanoid_matches::Progress;
use elftal_humanoid_matches::gait::{Convert, Learn, Measure, Optimise, Play};
use elftal_matches::interrupt;

use crate::output;

/// Play matches and drills with the team for the 3D league, and work on its motions.
#[derive(FromArgs)]
#[argh(subcommand, name = "humanoid")]
pub(crate) struct Args {
    #[argh(subcommand)]
    command: Subcommand,
}

#[derive(FromArgs)]
#[argh(subcommand)]
enum Subcommand {
    Match(play::Args),
    Drill(drill::Args),
    Rerun(rerun::Args),
    Pack(pack::Args),
    Learn(Learn),
    Optimise(Optimise),
    Measure(Measure),
    Play(Play),
    Convert(Convert),
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let text = match self.command {
            Subcommand::Match(args) => return args.run(),
            Subcommand::Drill(args) => return args.run(),
            Subcommand::Rerun(args) => return args.run(),
            Subcommand::Pack(args) => args.run(),
            Subcommand::Learn(args) => with_progress(|progress| args.run(progress)),
            Subcommand::Optimise(args) => with_progress(|progress| args.run(progress)),
            Subcommand::Measure(args) => with_progress(|progress| args.run(progress)),
            Subcommand::Play(args) => args.run(),
            Subcommand::Convert(args) => args.run(),
        };
        output::print(&text?, false)
    }
}

/// Shows a bar while `work` runs, and stops the work at Ctrl-C.
fn with_progress<T>(work: impl FnOnce(Progress) -> Result<T>) -> Result<T> {
    const STEPS: u16 = 10_000;
    let bar = output::progress_bar(STEPS.into());
    work(&mut |done, standing| {
        bar.set_position((done * f32::from(STEPS)) as u64);
        if bar.message() != standing {
            bar.set_message(standing.to_owned());
        }
        Ok(interrupt::check()?)
    })
}
