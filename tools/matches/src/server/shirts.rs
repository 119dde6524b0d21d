//! Fielding only some shirts of a team, as a drill does.

use std::net::{Ipv4Addr, UdpSocket};
use std::process::Command;

use anyhow::{Context, Result};
use elftal_common::agent::PROTOCOL;
use elftal_common::protocol::{MAX_DATAGRAM, Shirt};

use super::agent_commands::AgentCommands;
use super::running::{RunningServer, TIMEOUT};
use crate::logs::Keep;
use crate::team::{KEEPER, Scripts, Source, Team};

impl RunningServer {
    /// Starts the players of `team` who wear `shirts`, with `special` in place of one of them.
    ///
    /// Shirts go by order of joining, so each one that is passed over is used up by a client who
    /// joins and leaves. A `start.sh` cannot be told that, and brings all up to the highest.
    pub fn field_shirts(
        &mut self,
        team: &Team,
        shirts: &[Shirt],
        special: Option<(Shirt, &Command)>,
        keep: Keep,
    ) -> Result<()> {
        if let Some(guest) = team.guests.iter().find(|it| !shirts.contains(&it.shirt)) {
            anyhow::bail!(
                "--seat: number {} takes no part in this scenario",
                guest.shirt
            );
        }
        let Some(&highest) = shirts.iter().max() else {
            return Ok(());
        };
        if matches!(team.source, Source::Folder(_, Scripts::Home)) {
            return self.field(&team.clone().reduced(highest.number(), false)?, keep);
        }
        let commands = AgentCommands::new(self, team, keep);
        // Making the keeper's command writes the settings file that all of ours read.
        commands.command(KEEPER, &self.ports)?;
        let group = self.add_group(&team.name, Some(self.command_log.teams.len()))?;
        for shirt in Shirt::all().take_while(|&shirt| shirt <= highest) {
            if !shirts.contains(&shirt) {
                self.use_up(&team.name, shirt)?;
                continue;
            }
            let usual = commands.command(shirt.number(), &self.ports)?;
            let is_his =
                |&(wearer, _): &(Shirt, _)| wearer == shirt && team.guest(shirt.number()).is_none();
            let special = special.filter(is_his);
            let command = special.map(|(_, command)| command).or(usual.as_ref());
            self.start_agent(group, team, shirt.number(), command.context("no command")?)?;
            let log = self.teams[group].group.log().display();
            let failure = format!("number {shirt} of {} never joined (see {log})", team.name);
            self.wait_for(&failure, |command_log| {
                let mut teams = command_log.teams.iter();
                teams.any(|joined| {
                    joined.name == team.name && joined.players.contains_key(&shirt.number())
                })
            })?;
        }
        Ok(())
    }

    fn use_up(&mut self, team: &str, shirt: Shirt) -> Result<()> {
        self.command_log.excused.push(format!("{team}_{shirt}"));
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0))?;
        socket.set_read_timeout(Some(TIMEOUT))?;
        let greeting = format!("(init {team} (version {PROTOCOL}))\0");
        socket.send_to(
            greeting.as_bytes(),
            (Ipv4Addr::LOCALHOST, self.ports.player()),
        )?;
        let (_, server) = socket
            .recv_from(&mut [0; MAX_DATAGRAM])
            .context("the server does not answer a player")?;
        socket.send_to(b"(bye)\0", server)?;
        Ok(())
    }
}
