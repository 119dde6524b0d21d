//! The commands that start a team's agents.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use elftal_common::settings::Settings;

use super::ports::{HOST, Ports};
use super::running::RunningServer;
use crate::logs::Keep;
use crate::process::sibling;
use crate::team::start::{RECORD_VARIABLE, Start, variables};
use crate::team::{COACH, KEEPER, Scripts, Source, Team, agent_seed};

pub(super) struct AgentCommands<'a> {
    team: &'a Team,
    seed: u32,
    keep: Keep,
    out: PathBuf,
}

impl<'a> AgentCommands<'a> {
    /// For a team that joins `server`.
    pub(super) fn new(server: &RunningServer, team: &'a Team, keep: Keep) -> Self {
        Self {
            team,
            seed: server.seed,
            keep,
            out: server.out.clone(),
        }
    }

    /// What starts agent `number`, or nothing if the keeper's command has started him too.
    pub(super) fn command(&self, number: u8, ports: &Ports) -> Result<Option<Command>> {
        if let Source::Ours(settings) = &self.team.source {
            return self.ours(settings, number, ports).map(Some);
        }
        let Some(mut command) = of_folder(self.team, number, ports)? else {
            return Ok(None);
        };
        // The `start` of a packed Elftal reads these.
        command.env("ELFTAL_NOTES", "1");
        command.envs((self.keep.recordings).then_some((RECORD_VARIABLE, &self.out)));
        command.envs((self.keep.beliefs).then_some(("ELFTAL_BELIEFS", &self.out)));
        Ok(Some(command))
    }

    fn ours(&self, settings: &Settings, number: u8, ports: &Ports) -> Result<Command> {
        // The team is named after the user's own file, which must not be overwritten.
        let file = self.out.join(format!("{}.played.toml", self.team.name));
        if number == KEEPER {
            settings.save(&file)?;
        }
        let seed = agent_seed(self.seed, number).to_string();
        if let Some(guest) = self.team.guest(number) {
            let mut command = Command::new("sh");
            command
                .args(["-c", &guest.command])
                .envs(variables(self.team, ports));
            command.envs([("ELFTAL_SHIRT", number.to_string()), ("ELFTAL_SEED", seed)]);
            command.env("ELFTAL_CONFIG", file);
            return Ok(command);
        }
        let (program, port) = match number {
            KEEPER => ("elftal-goalie", ports.player()),
            COACH => ("elftal-coach", ports.coach()),
            _ => ("elftal-player", ports.player()),
        };
        let mut command = Command::new(sibling(program)?);
        command.args([
            "--host",
            HOST,
            "--port",
            &port.to_string(),
            "--team",
            &self.team.name,
        ]);
        command.arg("--config").arg(file);
        command.args(["--seed", &seed]);
        command.args((number == COACH).then_some("--notes"));
        if self.keep.recordings {
            command.arg("--record").arg(&self.out);
        }
        if self.keep.beliefs && number != COACH {
            command.arg("--beliefs").arg(&self.out);
        }
        Ok(command)
    }
}

/// What starts agent `number` of a tournament folder, or nothing if the keeper's command has started him too.
pub(super) fn of_folder(team: &Team, number: u8, ports: &Ports) -> Result<Option<Command>> {
    Ok(match &team.source {
        Source::Ours(_) => None,
        Source::Folder(_, Scripts::Home) if number != KEEPER => None,
        Source::Folder(folder, Scripts::Home) => Some(Start::of(folder)?.command(team, ports)),
        Source::Folder(folder, _) => {
            let mut command = league_start(folder, number);
            command.current_dir(folder).envs(variables(team, ports));
            Some(command)
        }
    })
}

/// `start HOST BASEDIR NUM`.
pub(crate) fn league_start(folder: &Path, number: u8) -> Command {
    let mut command = Command::new(folder.join("start"));
    command.arg(HOST).arg(folder).arg(number.to_string());
    command
}
