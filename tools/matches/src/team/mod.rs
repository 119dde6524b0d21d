//! Who plays: our agents with some settings, or any team's tournament folder.

mod fingerprint;
mod guest;
mod script_flags;
pub(crate) mod start;

use std::path::{Path, PathBuf};
use std::{fs, iter};

use anyhow::{Context, Result, ensure};
use elftal_common::settings::{FORMATION_KEY, Settings, read_text};
use elftal_player::formation::{fedit2::Sheet, is_list_of_places};

pub(crate) use fingerprint::{Checksums, Files};
pub use fingerprint::{Entrant, Origin};
pub use guest::Guest;
use start::{COMMAND_FILE, Start};
pub use start::{TeamOpener, own_command};

/// The league's number for the keeper.
pub const KEEPER: u8 = 1;
/// The league's number for the coach.
pub const COACH: u8 = 12;
const DEFAULT_NAME: &str = "Elftal";
/// Leaves room for a suffix within the server's 15 characters.
const NAME_LENGTH: usize = 13;

/// A team, and how much of it takes the field.
#[derive(Clone, Debug)]
pub struct Team {
    /// What it is called on the scoreboard.
    pub name: String,
    /// Its file or folder as the user named it; empty if it has none.
    pub origin: String,
    /// Where its agents come from.
    pub source: Source,
    /// How many players, the keeper first: 0 to 11.
    pub players: u8,
    /// Whether the coach comes too.
    pub coach: bool,
    /// Players who are started by commands of their own.
    pub guests: Vec<Guest>,
}

/// Where a team's agents come from.
#[derive(Clone, Debug)]
pub enum Source {
    /// The agents built with this program.
    Ours(Settings),
    /// A tournament folder.
    Folder(PathBuf, Scripts),
}

/// How a tournament folder is started.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scripts {
    /// `start`, which reads `RCSS_PORT`, `RCSS_COACH_PORT` and `RCSS_TEAM_NAME`.
    League,
    /// `start`, which knows only ports 6000 to 6002.
    LeagueOnStandardPorts,
    /// One command for the whole team: `start.sh` with the flags that it knows, or the user's own.
    Home,
}

impl Team {
    /// All twelve of our agents with these settings.
    pub fn ours(name: &str, settings: Settings) -> Self {
        Self::whole(name, Source::Ours(settings))
    }

    /// The team that a command line names: a tournament folder, whatever [`Settings::load`] takes,
    /// a formation of fedit2, or with no path our defaults.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else {
            return Ok(Self::ours(DEFAULT_NAME, Settings::default()));
        };
        let typed = path.to_string_lossy();
        if let Some(settings) = Settings::built_in(&typed).filter(|_| !path.exists()) {
            return Ok(Self::ours(&typed, settings));
        }
        let full = path.canonicalize().with_context(|| {
            let names = Vec::from_iter(Settings::built_in_names()).join(", ");
            format!("cannot open the team {typed} (built in are {names})")
        })?;
        let name = if full.is_dir() {
            full.file_name()
        } else {
            full.file_stem()
        };
        let name = name.unwrap_or_default().to_string_lossy().into_owned();
        if let Some(scripts) = Scripts::of(&full) {
            start::own_command(&full)?;
            return Ok(Self::whole(&name, Source::Folder(full, scripts)));
        }
        ensure!(
            !full.is_dir() || full.join("settings").is_dir(),
            "{} is not a team: it has no `start`, `start.sh`, `{COMMAND_FILE}` or `settings`",
            path.display()
        );
        if read_text(path).is_ok_and(|text| Sheet::recognises(&text) || is_list_of_places(&text)) {
            let mut settings = Settings::default();
            settings.set(FORMATION_KEY, &*typed)?;
            return Ok(Self::ours(&name, settings));
        }
        Ok(Self::ours(&name, Settings::load(path)?))
    }

    fn whole(name: &str, source: Source) -> Self {
        let legal = |letter: char| {
            if letter.is_ascii_alphanumeric() || letter == '-' {
                letter
            } else {
                '_'
            }
        };
        let mut name: String = name.chars().map(legal).collect();
        if !name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            name = iter::once('T').chain(name.chars()).collect();
        }
        name.truncate(NAME_LENGTH);
        Self {
            name,
            origin: String::new(),
            source,
            players: 11,
            coach: true,
            guests: Vec::new(),
        }
    }

    /// The same team with only `players` players, and perhaps no coach.
    pub fn reduced(self, players: u8, coach: bool) -> Result<Self> {
        ensure!(
            players <= 11,
            "a team has at most 11 players, not {players}"
        );
        // The server knows a coach by his players' team name.
        Ok(Self {
            players,
            coach: coach && players > 0,
            ..self
        })
    }

    /// The same team under a name that none of `others` has.
    pub fn apart_from(mut self, others: &[&Self]) -> Self {
        let stem = self.name.clone();
        let mut names =
            iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}_{number}")));
        self.name = names
            .find(|name| others.iter().all(|other| other.name != *name))
            .unwrap_or_default();
        self
    }

    /// Whether it is a tournament folder, which plays only as processes.
    pub fn is_folder(&self) -> bool {
        matches!(self.source, Source::Folder(..))
    }

    /// Whether its agents can keep recordings and beliefs: ours can, packed or not.
    pub fn can_record(&self) -> bool {
        match &self.source {
            Source::Ours(_) => true,
            Source::Folder(folder, _) => fs::read_to_string(start::files_of(folder).join("start"))
                .is_ok_and(|script| script.contains(start::RECORD_VARIABLE)),
        }
    }

    /// Whether it can only play on ports 6000 to 6002, and so one match at a time.
    pub fn needs_standard_ports(&self) -> bool {
        match &self.source {
            Source::Ours(_) | Source::Folder(_, Scripts::League) => false,
            Source::Folder(_, Scripts::LeagueOnStandardPorts) => true,
            Source::Folder(folder, Scripts::Home) => {
                Start::of(folder).is_ok_and(|start| !start.takes_any_port())
            }
        }
    }
}

impl Scripts {
    fn of(folder: &Path) -> Option<Self> {
        let script =
            |name| Some(String::from_utf8_lossy(&fs::read(folder.join(name)).ok()?).into_owned());
        match (script("start"), script("start.sh")) {
            _ if folder.join(COMMAND_FILE).is_file() => Some(Self::Home),
            (Some(start), _) if start.contains("RCSS_PORT") => Some(Self::League),
            (Some(_), Some(home)) if home.contains("--coach-port") => Some(Self::Home),
            (Some(_), _) => Some(Self::LeagueOnStandardPorts),
            (None, home) => home.map(|_| Self::Home),
        }
    }
}

/// The seed of agent `number` in the match with this seed.
pub(crate) fn agent_seed(match_seed: u32, number: u8) -> u64 {
    u64::from(match_seed) << 8 | u64::from(number)
}
