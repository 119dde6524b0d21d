//! A drill with our own agents stepped inside the practice server.

use std::path::Path;

use anyhow::{Result, bail};
use elftal_common::protocol::Shirt;
use elftal_common::runtime::{Journal, Role};
use elftal_common::world;
use elftal_sim::{Config, InProcessServer};
use elftal_trainer::{Episode, EpisodeWriter, Trainer};

use super::setup::{Drill, EPISODES_FILE};
use crate::agents::Agents;
use crate::interrupt;
use crate::logs::{LOG_NAME, LogFolder};
use crate::seating::{Entrant, seat};
use crate::team::Team;

impl Drill<'_> {
    /// Plays the drill on the calling thread, and hands each episode to `keep` as it ends.
    pub fn play_in_process(&self, agents: Agents, keep: &mut dyn FnMut(&Episode)) -> Result<()> {
        self.play_in_process_until(agents, keep, &|| Ok(interrupt::check()?))
    }

    /// The same, until `check` fails. It is asked every cycle.
    pub fn play_in_process_until(
        &self,
        agents: Agents,
        keep: &mut dyn FnMut(&Episode),
        check: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        let mut config = Config::seeded(self.seed.into());
        config.set_all(&self.options)?;
        let folder = self.out.map(LogFolder::take).transpose()?;
        let create = |out: &Path| EpisodeWriter::create(&out.join(EPISODES_FILE), &self.setup);
        let mut file = self.out.map(create).transpose()?;

        let mut played = 0;
        let trainer = Trainer::new(&self.setup, |episode| {
            keep(&episode);
            played += 1;
            file.as_mut().map_or(Ok(()), |file| file.write(&episode))
        })?;
        let mut server =
            InProcessServer::new(&config, self.out.map(|out| out.join(LOG_NAME)).as_deref())?;
        seat(&mut server, &self.entrants()?, self.seed, |role, setup| {
            let record = self.out.filter(|_| self.record).map(Path::to_owned);
            Ok(agents.build(role, setup, Some(Journal::new(role, setup, record, None)))?)
        })?;
        server.join(Role::Trainer, Box::new(trainer))?;
        while server.step() {
            check()?;
            server.check_logs()?;
        }
        server.check_logs()?;
        if let Some(why) = server.failure() {
            bail!("an agent gave up: {why}");
        }
        drop(server);
        self.ensure_finished(played)?;
        folder.into_iter().for_each(LogFolder::finish);
        Ok(())
    }

    /// The players in the order in which they join, ours first.
    pub fn entrants(&self) -> Result<Vec<Entrant>> {
        let mut entrants = self.field(&self.ours, world::Team::Ours)?;
        entrants.extend(self.field(&self.theirs, world::Team::Theirs)?);
        Ok(entrants)
    }

    fn field(&self, team: &Team, whose: world::Team) -> Result<Vec<Entrant>> {
        let shirts = self.scenario.shirts(whose);
        let Some(&highest) = shirts.iter().max() else {
            return Ok(Vec::new());
        };
        let (players, coach) = (highest.number(), false);
        let mut entrants = Team {
            players,
            coach,
            ..team.clone()
        }
        .entrants(whose)?;
        for (entrant, shirt) in entrants.iter_mut().zip(Shirt::all()) {
            if !shirts.contains(&shirt) {
                entrant.role = None;
            } else if whose == world::Team::Ours && self.scenario.pupil() == Some(shirt) {
                entrant.role = Some(Role::Pupil);
                entrant.setup.settings = self.setup.settings.clone();
            }
        }
        Ok(entrants)
    }
}
