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
use crate::logs::{LOG_NAME, LogFolder};
use crate::team::{Source, Team, agent_seed};

/// One who joins a server in process.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entrant {
    /// His team.
    pub team: world::Team,
    /// The league's number for him: his shirt, or the coach's.
    pub number: u8,
    /// `None` for a shirt that is only used up, so that a higher one can be had.
    pub role: Option<Role>,
    /// What he is started with.
    pub setup: Setup,
}

impl Entrant {
    /// One with these fields.
    pub fn new(team: world::Team, number: u8, role: Option<Role>, setup: Setup) -> Self {
        Self {
            team,
            number,
            role,
            setup,
        }
    }
}

impl Drill<'_> {
    /// Plays the drill on the calling thread, and hands each episode to `keep` as it ends.
    pub fn play_in_process(&self, agents: Agents, keep: &mut dyn FnMut(&Episode)) -> Result<()> {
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
        for Entrant { role, setup, .. } in self.entrants()? {
            let Some(role) = role else {
                server.skip_shirt(setup.team)?;
                continue;
            };
            let record = self.out.filter(|_| self.record).map(Path::to_owned);
            let journal = Journal::new(role, &setup, record, None);
            server.join(role, agents.build(role, &setup, Some(journal))?)?;
        }
        server.join(Role::Trainer, Box::new(trainer))?;
        while server.step() {
            interrupt::check()?;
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
        let Source::Ours(settings) = &team.source else {
            bail!(
                "{} is a tournament folder, which cannot play --in-process",
                team.name
            );
        };
        let name = team.name.parse().map_err(anyhow::Error::msg)?;
        let entrant = |shirt: Shirt| {
            let is_pupil = whose == world::Team::Ours && self.scenario.pupil() == Some(shirt);
            let (role, settings) = match shirt {
                _ if is_pupil => (Role::Pupil, &self.setup.settings),
                Shirt::FIRST => (Role::Goalie, settings),
                _ => (Role::Player, settings),
            };
            let setup = Setup {
                team: name,
                settings: settings.clone(),
                seed: agent_seed(self.seed, shirt.number()),
                reconnect: None,
            };
            Entrant::new(
                whose,
                shirt.number(),
                shirts.contains(&shirt).then_some(role),
                setup,
            )
        };
        let up_to_highest = Shirt::all().take_while(|&shirt| shirt <= highest);
        Ok(up_to_highest.map(entrant).collect())
    }
}
