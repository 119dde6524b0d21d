//! A drill with our own agents stepped inside the practice server.

use std::path::Path;

use anyhow::{Result, bail};
use elftal_common::agent::Setup;
use elftal_common::protocol::Shirt;
use elftal_common::runtime::{Journal, Role};
use elftal_common::world;
use elftal_sim::{Config, InProcessServer};
use elftal_trainer::{Episode, EpisodeWriter, Trainer};

use super::setup::{Drill, EPISODES_FILE};
use crate::agents::Agents;
use crate::interrupt;
use crate::logs::{self, LOG_NAME};
use crate::team::{Source, Team, agent_seed};

impl Drill<'_> {
    /// Plays the drill on the calling thread, and hands each episode to `keep` as it ends.
    pub fn play_in_process(&self, agents: Agents, keep: &mut dyn FnMut(&Episode)) -> Result<()> {
        let mut config = Config::seeded(self.seed.into());
        config.set_all(&self.options)?;
        self.out.map(logs::prepare_folder).transpose()?;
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
        self.field(agents, &self.ours, world::Team::Ours, &mut server)?;
        self.field(agents, &self.theirs, world::Team::Theirs, &mut server)?;
        server.join(Role::Trainer, Box::new(trainer))?;
        while server.step() {
            interrupt::check()?;
        }
        if let Some(why) = server.failure() {
            bail!("an agent gave up: {why}");
        }
        drop(server);
        self.ensure_finished(played)
    }

    fn field(
        &self,
        agents: Agents,
        team: &Team,
        whose: world::Team,
        server: &mut InProcessServer,
    ) -> Result<()> {
        let shirts = self.scenario.shirts(whose);
        let Some(&highest) = shirts.iter().max() else {
            return Ok(());
        };
        let Source::Ours(settings) = &team.source else {
            bail!(
                "{} is a tournament folder, which cannot play --in-process",
                team.name
            );
        };
        let name = team.name.parse().map_err(anyhow::Error::msg)?;
        for shirt in Shirt::all().take_while(|&shirt| shirt <= highest) {
            if !shirts.contains(&shirt) {
                server.skip_shirt(name)?;
                continue;
            }
            let is_pupil = whose == world::Team::Ours && self.scenario.pupil() == Some(shirt);
            let setup = Setup {
                team: name,
                settings: if is_pupil {
                    &self.setup.settings
                } else {
                    settings
                }
                .clone(),
                seed: agent_seed(self.seed, shirt.number()),
                reconnect: None,
            };
            let record = self.out.filter(|_| self.record).map(Path::to_owned);
            let role = if is_pupil {
                Role::Pupil
            } else if shirt == Shirt::FIRST {
                Role::Goalie
            } else {
                Role::Player
            };
            let journal = Journal::new(role, &setup, record, None);
            server.join(role, agents.build(role, &setup, Some(journal))?)?;
        }
        Ok(())
    }
}
