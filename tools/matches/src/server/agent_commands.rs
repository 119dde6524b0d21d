//! The commands that start a team's agents.

use std::path::Path;
use std::process::Command;

use anyhow::Result;
use elftal_common::settings::Settings;

use super::ports::{HOST, Ports};
use crate::logs::Keep;
use crate::process::sibling;
use crate::team::{COACH, KEEPER, Scripts, Source, Team, agent_seed};

pub(super) struct AgentCommands<'a> {
    pub team: &'a Team,
    pub seed: u32,
    pub keep: Keep,
    pub out: &'a Path,
}

impl AgentCommands<'_> {
    /// What starts agent `number`, or nothing if the keeper's command has started him too.
    pub fn command(&self, number: u8, ports: &Ports) -> Result<Option<Command>> {
        let mut command = match &self.team.source {
            Source::Ours(settings) => return self.ours(settings, number, ports).map(Some),
            Source::Folder(_, Scripts::Home) if number != KEEPER => return Ok(None),
            Source::Folder(folder, Scripts::Home) => self.home(folder, ports),
            Source::Folder(folder, _) => {
                let mut command = Command::new(folder.join("start"));
                command
                    .arg(HOST)
                    .arg(folder)
                    .arg(number.to_string())
                    .current_dir(folder);
                command
            }
        };
        command.env("RCSS_PORT", ports.player().to_string());
        command.env("RCSS_COACH_PORT", ports.coach().to_string());
        command.env("RCSS_TEAM_NAME", &self.team.name);
        Ok(Some(command))
    }

    fn ours(&self, settings: &Settings, number: u8, ports: &Ports) -> Result<Command> {
        // The team is named after the user's own file, which must not be overwritten.
        let file = self.out.join(format!("{}.played.toml", self.team.name));
        if number == KEEPER {
            settings.save(&file)?;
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
        command.args(["--seed", &agent_seed(self.seed, number).to_string()]);
        if self.keep.recordings {
            command.arg("--record").arg(self.out);
        }
        if self.keep.beliefs && number != COACH {
            command.arg("--beliefs").arg(self.out);
        }
        Ok(command)
    }

    fn home(&self, folder: &Path, ports: &Ports) -> Command {
        // Such scripts seldom quote their own path, which may hold spaces.
        let mut command = Command::new("./start.sh");
        command
            .current_dir(folder)
            .args(["-h", HOST, "-t", &self.team.name]);
        command.args([
            "-p",
            &ports.player().to_string(),
            "-P",
            &ports.coach().to_string(),
        ]);
        if self.team.players < 11 {
            command.args(["-n", &self.team.players.to_string()]);
        }
        command.args((!self.team.coach).then_some("-C"));
        command
    }
}
