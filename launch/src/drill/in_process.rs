//! A drill with our own agents stepped inside the practice server.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use elftal_common::agent::{Agent, Setup};
use elftal_common::protocol::Shirt;
use elftal_common::runtime::{Journal, Journalled, Role};
use elftal_common::world;
use elftal_sim::{Config, Table};
use elftal_trainer::{Episode, EpisodeWriter, Trainer};
use indicatif::ProgressBar;

use super::{Drill, EPISODES_FILE};
use crate::interrupt;
use crate::stage::{LOG_NAME, agent_seed};
use crate::team::{Source, Team};

pub(super) fn play(drill: &Drill, bar: &ProgressBar, keep: &mut dyn FnMut(&Episode)) -> Result<()> {
    let mut config = Config::seeded(drill.seed.into());
    for option in &drill.options {
        config.set(option)?;
    }
    if let Some(out) = drill.out {
        fs::create_dir_all(out).with_context(|| format!("cannot make {}", out.display()))?;
    }
    let create = |out: &Path| EpisodeWriter::create(&out.join(EPISODES_FILE), &drill.setup);
    let mut file = drill.out.map(create).transpose()?;

    let trainer = Trainer::new(&drill.setup, |episode| {
        keep(&episode);
        bar.inc(1);
        file.as_mut().map_or(Ok(()), |file| file.write(&episode))
    })?;
    let mut table = Table::new(&config, drill.out.map(|out| out.join(LOG_NAME)).as_deref())?;
    seat(drill, &drill.ours, world::Team::Ours, &mut table)?;
    seat(drill, &drill.theirs, world::Team::Theirs, &mut table)?;
    table.seat(Role::Trainer, Box::new(trainer))?;
    while table.step() {
        interrupt::check()?;
    }
    if let Some(why) = table.failure() {
        bail!("an agent gave up: {why}");
    }
    let count = bar.position();
    ensure!(
        count == u64::from(drill.episodes),
        "the match ended after {count} episodes"
    );
    Ok(())
}

fn seat(drill: &Drill, team: &Team, whose: world::Team, table: &mut Table) -> Result<()> {
    let shirts = drill.scenario.shirts(whose);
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
            table.skip_shirt(name)?;
            continue;
        }
        let is_pupil = whose == world::Team::Ours && drill.scenario.pupil() == Some(shirt);
        let setup = Setup {
            team: name,
            settings: if is_pupil {
                &drill.setup.settings
            } else {
                settings
            }
            .clone(),
            seed: agent_seed(drill.seed, shirt.number()),
            reconnect: None,
        };
        let record = drill.out.filter(|_| drill.record).map(Path::to_owned);
        let role = if is_pupil {
            Role::Pupil
        } else if shirt == Shirt::FIRST {
            Role::Goalie
        } else {
            Role::Player
        };
        let journal = Journal::new(role, &setup, record, None);
        let agent = match role {
            Role::Pupil => journalled(elftal_trainer::pupil(&setup)?, journal),
            Role::Goalie => journalled(elftal_goalie::agent(&setup)?, journal),
            _ => journalled(elftal_player::agent(&setup)?, journal),
        };
        table.seat(role, agent)?;
    }
    Ok(())
}

fn journalled(agent: impl Agent + 'static, journal: Journal) -> Box<dyn Agent> {
    Box::new(Journalled { agent, journal })
}
