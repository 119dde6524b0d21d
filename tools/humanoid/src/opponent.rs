//! Whom the humanoids play, and how another team is started.

use std::net::SocketAddr;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use elftal_matches::team::own_command;

/// How the league starts a team.
const USUAL_COMMAND: &str = "./start.sh {host} {port} {name}";

/// Whom Elftal plays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Opponent {
    /// A second team of ours.
    Elftal,
    /// Robots that line up for each kick-off, and stand.
    Standing,
    /// Any team, which a shell command starts in a folder.
    Other(PathBuf, String),
}

impl Opponent {
    /// `typed` is `elftal`, `standing` or a team's folder. With a `command`, it is the folder to run that
    /// in, by default the current one.
    pub fn open(typed: Option<&str>, command: Option<String>) -> Result<Self> {
        let folder = match (typed, &command) {
            (None | Some("elftal"), None) => return Ok(Self::Elftal),
            (Some("standing"), None) => return Ok(Self::Standing),
            _ => Path::new(typed.unwrap_or(".")),
        };
        let name = folder.display();
        ensure!(
            folder.is_dir(),
            "the opponent is `elftal`, `standing` or a team's folder, and {name} is no folder"
        );
        let command = command.map_or_else(|| own_command(folder), |it| Ok(Some(it)))?;
        ensure!(
            command.is_some() || folder.join("start.sh").is_file(),
            "{name} has no start.sh; say how it starts with --against-start"
        );
        Ok(Self::Other(
            path::absolute(folder)?,
            command.unwrap_or(USUAL_COMMAND.to_owned()),
        ))
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Standing => "Standing",
            Self::Elftal | Self::Other(..) => "Rival",
        }
    }

    /// What starts the whole of another team.
    pub(crate) fn command(&self, server: SocketAddr, players: u8) -> Option<Command> {
        let Self::Other(folder, line) = self else {
            return None;
        };
        let line = line
            .replace("{host}", &server.ip().to_string())
            .replace("{port}", &server.port().to_string())
            .replace("{name}", self.name())
            .replace("{players}", &players.to_string());
        let mut command = Command::new("sh");
        command.args(["-c", &line]).current_dir(folder);
        command.env("ELFTAL_PLAYERS", players.to_string());
        Some(command)
    }
}
