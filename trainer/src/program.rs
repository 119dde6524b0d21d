//! The command line of `elftal-trainer`.

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use elftal_common::runtime::{Role, parse_flags};
use elftal_common::settings::{self, Settings};

use crate::{EpisodeWriter, Report, Scenario, Trainer, pupil};

elftal_common::agent_flags! {
    /// Runs a scenario for --team, on a server with server::coach_w_referee=true and server::half_time=-1.
    struct Flags {
        /// a built-in scenario's name or a scenario file (default intercept)
        #[argh(positional)]
        scenario: Option<String>,
        /// how many episodes to run (default 200)
        #[argh(option, short = 'n')]
        episodes: Option<u32>,
        /// write the episodes to this file
        #[argh(option, arg_name = "FILE")]
        write: Option<PathBuf>,
        /// join as the player who does the scenario's exercise, instead of as the trainer
        #[argh(switch)]
        pupil: bool,
    }
}

impl Flags {
    fn adjust(&self, settings: &mut Settings) -> Result<(), settings::Error> {
        if let Some(name) = &self.scenario {
            Scenario::select(name, settings)?;
        }
        let episodes = self.episodes;
        episodes.map_or(Ok(()), |count| settings.set("trainer.episodes", count))
    }
}

/// Runs this process as the trainer or as his pupil, with the flags of its command line.
pub fn main() -> ExitCode {
    let flags: Flags = parse_flags();
    let adjust = |settings: &mut Settings| flags.adjust(settings);
    if flags.pupil {
        let options = flags.options(Role::Pupil);
        return options.run_adjusted(adjust, pupil);
    }
    let mut report = Report::default();
    let tally = &mut report;
    let code = flags.options(Role::Trainer).run_adjusted(adjust, |setup| {
        Scenario::selected(&setup.settings)?;
        let create = |path| EpisodeWriter::create(path, setup);
        let mut file = flags.write.as_deref().map(create).transpose()?;
        Ok::<_, Box<dyn Error>>(Trainer::new(setup, move |episode| {
            tally.add(&episode);
            file.as_mut().map_or(Ok(()), |file| file.write(&episode))
        })?)
    });
    if report.episodes() > 0 {
        write!(std::io::stdout(), "{report}").ok();
    }
    code
}
