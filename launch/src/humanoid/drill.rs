//! `elftal humanoid drill`.

use std::path::PathBuf;

use anyhow::Result;
use argh::FromArgs;
use elftal_humanoid::Config;
use elftal_humanoid_matches::drill::{Drill, Kind};
use elftal_humanoid_matches::{Flaws, find_server};

use crate::flags::parse_seed;
use crate::output;

/// Give one robot a task many times on the 3D server, and count its successes.
#[derive(FromArgs)]
#[argh(subcommand, name = "drill")]
pub(super) struct Args {
    /// walk, stand-up, kick, score, sprint, sidestep or save
    #[argh(positional)]
    name: Kind,
    /// how many episodes (default 20)
    #[argh(option, short = 'n', default = "20")]
    episodes: u32,
    /// the seed of their starts (default 0)
    #[argh(option, default = "0", from_str_fn(parse_seed))]
    seed: u32,
    /// a file of etc/humanoid with your changes, or a folder arranged like it
    #[argh(option, short = 'c', arg_name = "PATH")]
    config: Option<PathBuf>,
    /// add noise to the robot's senses: 1 for the usual amount (default 0)
    #[argh(option, default = "0.0")]
    noise: f32,
    /// delay them by so many cycles (default 0)
    #[argh(option, default = "0")]
    delay: u8,
    /// keep a recording of each episode in this folder
    #[argh(option, arg_name = "DIR")]
    record: Option<PathBuf>,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        let config = self.config.as_deref().map(Config::load).transpose()?;
        let drill = Drill {
            kind: self.name,
            episodes: self.episodes,
            seed: self.seed,
            config: config.unwrap_or_default(),
            flaws: Flaws::new(self.noise, self.delay)?,
            record: self.record,
        };
        let server = find_server(self.server.as_deref())?;
        let report = super::with_progress(|progress| drill.run(&server, progress))?;
        output::print(&report, self.json)
    }
}
