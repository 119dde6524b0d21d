//! Starting a team's agents, in the order that gives the keeper shirt 1.

use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};

use super::agent_commands::AgentCommands;
use super::command_log::{CommandLog, JoinedTeam};
use super::ports::Ports;
use super::running::{RunningServer, TIMEOUT, Void};
use crate::logs::Keep;
use crate::team::start::Start;
use crate::team::{COACH, KEEPER, Scripts, Source, Team};

/// The longest pause between two players of a script that brings more than it was asked for.
const STRAGGLER: Duration = Duration::from_secs(2);

impl RunningServer {
    /// Starts a team and waits until all of it has joined. The first team plays on the left.
    pub fn field(&mut self, team: &Team, keep: Keep) -> Result<()> {
        let commands = AgentCommands::new(self, team, keep);
        self.field_with(team, |number, ports| commands.command(number, ports))
    }

    /// Like [`Self::field`], with the `command` that starts each agent.
    pub(crate) fn field_with(
        &mut self,
        team: &Team,
        command: impl Fn(u8, &Ports) -> Result<Option<Command>>,
    ) -> Result<()> {
        let side = self.command_log.teams.len();
        let group = self.add_group(&team.name, Some(side))?;
        // Shirts go by order of joining, so the onlooker's player and a guest each come alone.
        let seat = self.seat_in(group);
        let comes_alone = |number| {
            [KEEPER, COACH].contains(&number)
                || seat == Some(number)
                || team.guest(number).is_some()
        };
        let numbers: Vec<u8> = (KEEPER..=team.players)
            .chain(team.coach.then_some(COACH))
            .collect();
        for numbers in numbers.chunk_by(|&one, &next| !comes_alone(one) && !comes_alone(next)) {
            let last = numbers[numbers.len() - 1];
            let who = match last {
                KEEPER => "the keeper",
                COACH => "the coach",
                _ => "a field player",
            };
            for &number in numbers {
                if let Some(command) = command(number, &self.ports)? {
                    self.start_agent(group, team, number, &command)?;
                }
            }
            let joined = |team: &JoinedTeam| match last {
                COACH => team.coach_joined.is_some(),
                _ => team.players.len() >= last.into(),
            };
            if !self.happens_within(TIMEOUT, |log| log.teams.get(side).is_some_and(joined))? {
                let evidence = self.teams[group].evidence(None);
                bail!(Void(format!(
                    "{who} of {} never joined{evidence}",
                    team.name
                )));
            }
        }
        match &team.source {
            Source::Folder(folder, Scripts::Home)
                if team.players > 0 && Start::of(folder)?.may_bring_more(team) =>
            {
                self.wait_for_stragglers(team, side)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn start_agent(
        &mut self,
        group: usize,
        team: &Team,
        number: u8,
        command: &Command,
    ) -> Result<()> {
        self.has_guests |= !team.guests.is_empty();
        let Some(command) = &self.offer(group, number, command)? else {
            return Ok(());
        };
        let name = match team.source {
            Source::Folder(_, Scripts::Home) => "the start command".to_owned(),
            _ => format!("agent {number}"),
        };
        if team.is_folder() || team.guest(number).is_some() {
            self.teams[group].note_script(&name, command);
        }
        self.teams[group].group.start(&name, command)
    }

    /// Those who come after the kick-off would be refused.
    fn wait_for_stragglers(&mut self, team: &Team, side: usize) -> Result<()> {
        let players = |log: &CommandLog| log.teams[side].players.len();
        let mut present = players(&self.command_log);
        while present < 11 && self.happens_within(STRAGGLER, |log| players(log) > present)? {
            present = players(&self.command_log);
        }
        let has_coach = self.command_log.teams[side].coach_joined.is_some();
        if present > team.players.into() || has_coach && !team.coach {
            log::warn!(
                "{} brings more agents than were asked for, since its start command cannot be told to leave any out",
                team.name
            );
        }
        Ok(())
    }

    /// Whether every process of the first team ends within `limit`.
    pub(crate) fn first_team_ends_within(&mut self, limit: Duration) -> bool {
        let (since, group) = (Instant::now(), &mut self.teams[0].group);
        while !group.has_ended() && since.elapsed() < limit {
            if group.exit().is_none() {
                std::thread::sleep(Duration::from_millis(20));
            }
        }
        group.has_ended()
    }
}
