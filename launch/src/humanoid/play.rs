//! `elftal humanoid match`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_humanoid::field::TEAM_SIZE;
use elftal_humanoid_matches::game::{Fixture, HALF};
use elftal_humanoid_matches::{Opponent, find_server};
use elftal_matches::process::sibling;

use crate::output;
use crate::play::numbered_folder;

/// Start the 3D server and both teams, print the score, and leave a replay page.
#[derive(FromArgs)]
#[argh(subcommand, name = "match")]
pub(super) struct Args {
    /// the opponent: elftal (the default), standing for robots that only stand, or any team's folder
    #[argh(option, arg_name = "TEAM")]
    against: Option<String>,
    /// the shell command that starts him in that folder, with {{host}}, {{port}}, {{name}} and {{players}}
    #[argh(option, arg_name = "COMMAND")]
    against_start: Option<String>,
    /// our settings: a file of etc/humanoid with your changes, or a folder arranged like it
    #[argh(option, arg_name = "PATH")]
    ours: Option<PathBuf>,
    /// the opponent's, likewise
    #[argh(option, arg_name = "PATH")]
    theirs: Option<PathBuf>,
    /// robots in each team (default 7)
    #[argh(option, default = "TEAM_SIZE as u8")]
    players: u8,
    /// how many halves, 1 or 2 (default 2)
    #[argh(option, default = "2")]
    halves: usize,
    /// the length of a half (default 300)
    #[argh(option, default = "HALF")]
    seconds: f32,
    /// the folder for the logs and the page (default: a new one in matches/)
    #[argh(option, arg_name = "DIR")]
    out: Option<PathBuf>,
    /// keep a recording of each of our robots there
    #[argh(switch)]
    record: bool,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        let fixture = Fixture {
            server: find_server(self.server.as_deref())?,
            player: sibling("elftal-humanoid")?,
            opponent: Opponent::open(self.against.as_deref(), self.against_start)?,
            configs: [self.ours, self.theirs],
            players: self.players,
            halves: self.halves,
            seconds: self.seconds,
            record: self.record,
        };
        fixture.check()?;
        let fresh = || numbered_folder(Path::new("matches"));
        let out = self.out.map_or_else(fresh, Ok)?;
        let outcome = super::with_progress(|progress| fixture.play(&out, progress))?;
        output::print(&outcome, self.json)?;
        ensure!(
            outcome.lost.is_empty(),
            "the match is void, since a robot was lost; its team's log is in {}",
            out.display()
        );
        Ok(())
    }
}
