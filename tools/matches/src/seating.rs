//! Who joins a server in process, and letting them in.

use anyhow::{Result, bail};
use elftal_common::agent::{Agent, Setup};
use elftal_common::runtime::Role;
use elftal_common::world;
use elftal_sim::InProcessServer;

use crate::team::{COACH, KEEPER, Source, Team, agent_seed};

/// One who joins a server in process.
#[derive(Clone, Debug)]
pub struct Entrant {
    /// His team. Ours join first, and so play on the left.
    pub team: world::Team,
    /// The league's number for him: his shirt, or the coach's.
    pub number: u8,
    /// `None` for a shirt that is only used up, so that a higher one can be had.
    pub role: Option<Role>,
    /// What he is started with, but for his seed.
    pub setup: Setup,
}

impl Team {
    /// Its agents for a match, in the order in which they join.
    pub fn entrants(&self, team: world::Team) -> Result<Vec<Entrant>> {
        let Source::Ours(settings) = &self.source else {
            bail!(
                "{} is a tournament folder, which cannot play --in-process",
                self.name
            );
        };
        anyhow::ensure!(
            self.guests.is_empty(),
            "--seat starts a process, so it does not go with --in-process"
        );
        let entrant = |number| {
            let role = match number {
                KEEPER => Role::Goalie,
                COACH => Role::Coach,
                _ => Role::Player,
            };
            let mut setup = Setup {
                team: self.name.parse().map_err(anyhow::Error::msg)?,
                settings: settings.clone(),
                ..Setup::default()
            };
            if role == Role::Coach {
                setup.settings.set(elftal_coach::NOTES_KEY, true)?;
            }
            Ok(Entrant {
                team,
                number,
                role: Some(role),
                setup,
            })
        };
        let numbers = (KEEPER..=self.players).chain(self.coach.then_some(COACH));
        numbers.map(entrant).collect()
    }
}

/// Lets the entrants join in their order, each with his own seed and as `build` makes him.
pub fn seat<'a, A: AsRef<dyn Agent + 'a> + AsMut<dyn Agent + 'a>>(
    server: &mut InProcessServer<'a, A>,
    entrants: &[Entrant],
    seed: u32,
    mut build: impl FnMut(Role, &Setup) -> Result<A>,
) -> Result<()> {
    for entrant in entrants {
        let setup = Setup {
            seed: agent_seed(seed, entrant.number),
            ..entrant.setup.clone()
        };
        match entrant.role {
            Some(role) => server.join(role, build(role, &setup)?)?,
            None => server.skip_shirt(setup.team)?,
        }
    }
    Ok(())
}
