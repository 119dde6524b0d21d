//! A rehearsal of a packed folder: all that a program can check before a tournament.

mod files;
mod plays;

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::geometry::Side;
use elftal_common::settings::Settings;
use tempfile::TempDir;

use crate::game::Conditions;
use crate::interrupt::Interrupted;
use crate::process::PROGRAMS;
use plays::Plays;

/// How one check went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// All is well.
    Passed,
    /// The team can play, but someone should look at this.
    Warning,
    /// The team is not ready.
    Failed,
}

/// One line of the checklist.
#[derive(Clone, Debug)]
pub struct Check {
    /// What was checked.
    pub name: &'static str,
    /// How it went.
    pub mark: Mark,
    /// What was seen.
    pub detail: String,
}

impl fmt::Display for Check {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = match self.mark {
            Mark::Passed => "passed",
            Mark::Warning => "warning",
            Mark::Failed => "FAILED",
        };
        writeln!(out, "{mark:8} {:11} {}", self.name, self.detail)
    }
}

/// What a check saw. An error is a failure.
type Finding = Result<(Mark, String)>;

/// The rehearsal of one folder.
pub struct Rehearsal {
    folder: PathBuf,
    server: Option<PathBuf>,
    cycles: u32,
    options: Vec<String>,
}

impl Rehearsal {
    /// On an rcssserver or the practice server with these `options`, and so many `cycles` on each side.
    pub fn new(
        folder: &Path,
        server: Option<PathBuf>,
        cycles: u32,
        options: Vec<String>,
    ) -> Result<Self> {
        // Another team's `kill` may end processes by name, and must not be run.
        ensure!(
            Self::is_packed(folder),
            "{} is not a folder that `elftal pack` wrote",
            folder.display()
        );
        Conditions::from_flags(server.clone(), false, cycles, true, options.clone())?;
        Ok(Self {
            folder: folder.to_owned(),
            server,
            cycles,
            options,
        })
    }

    /// Whether `elftal pack` wrote this folder, even if it has been damaged since.
    pub fn is_packed(folder: &Path) -> bool {
        let holds_any = |names: &[&str]| names.iter().any(|name| folder.join(name).is_file());
        holds_any(&PROGRAMS) && holds_any(&["start", "kill", "team.yml"])
    }

    /// Runs the checks and shows each as it ends. Fails if any has failed, and then keeps the logs.
    pub fn run(&self, show: &mut dyn FnMut(&Check)) -> Result<()> {
        let temporary =
            |prefix| TempDir::with_prefix(prefix).context("cannot make a temporary folder");
        let (copy, logs) = (temporary("elftal-copy-")?, temporary("elftal-rehearsal-")?);
        let mut marks = Vec::new();
        let mut check = |name, finding: Finding| {
            let (mark, detail) = match finding {
                Err(error) if error.is::<Interrupted>() => return Err(error),
                Err(error) => (Mark::Failed, format!("{error:#}")),
                Ok(seen) => seen,
            };
            marks.push(mark);
            show(&Check { name, mark, detail });
            Ok(())
        };
        check("files", files::permissions(&self.folder))?;
        check("team.yml", files::country(&self.folder))?;
        check("programs", files::needs(&self.folder))?;
        check("settings", files::settings(&self.folder))?;
        // A copy shows that the folder can move, and its `kill` spares a match that the original plays.
        let folder = copy.path().canonicalize()?.join("team");
        files::copy(&self.folder, &folder)?;
        let plays = Plays {
            rehearsal: self,
            folder: &folder,
            logs: logs.path(),
        };
        check("left side", plays.side(Side::Left))?;
        check("right side", plays.side(Side::Right))?;
        // Settings that cannot be read have failed their own check.
        let settings = Settings::load(folder.join("etc")).unwrap_or_default();
        for opponent in settings.opponents() {
            check("plan", plays.plan(opponent))?;
        }
        check("shoot-out", plays.shoot_out())?;
        check("kill", plays.kill())?;
        let failed = marks.iter().filter(|&&mark| mark == Mark::Failed).count();
        ensure!(
            failed == 0,
            "{failed} of {} checks failed; the logs are in {}",
            marks.len(),
            logs.keep().display()
        );
        Ok(())
    }
}
