//! Which field player and which keeper play.

use elftal_common::agent::{Agent, Setup};
use elftal_common::protocol::Shirt;
use elftal_common::runtime::recording::Header;
use elftal_common::runtime::{Journal, Journalled, Role};
use elftal_common::settings::{Error, Settings};
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;

/// How to build the field player and the keeper inside this process. The default is Elftal's own.
///
/// Agents that play as processes are the programs beside this one, such as `elftal-player`, whose
/// `main`s should use the same functions.
#[derive(Clone, Copy, Debug)]
pub struct Agents {
    field_player: fn(&Settings) -> Result<FieldPlayer, Error>,
    keeper: fn(&Settings) -> Result<Keeper, Error>,
}

impl Default for Agents {
    fn default() -> Self {
        Self {
            field_player: FieldPlayer::new,
            keeper: Keeper::new,
        }
    }
}

impl Agents {
    /// The same agents with another field player.
    pub fn with_field_player(
        self,
        field_player: fn(&Settings) -> Result<FieldPlayer, Error>,
    ) -> Self {
        Self {
            field_player,
            ..self
        }
    }

    /// The same agents with another keeper.
    pub fn with_keeper(self, keeper: fn(&Settings) -> Result<Keeper, Error>) -> Self {
        Self { keeper, ..self }
    }

    /// Builds each agent of a team from `settings` and each plan in them, which also reads the documents that they name.
    pub fn check(self, settings: &Settings) -> Result<(), Error> {
        let mut plans = settings
            .opponents()
            .filter_map(|name| settings.against(name));
        plans.try_for_each(|plan| self.check(&plan))?;
        let setup = Setup {
            settings: settings.clone(),
            ..Setup::default()
        };
        [Role::Player, Role::Goalie, Role::Coach]
            .into_iter()
            .try_for_each(|role| self.build(role, &setup, None).map(drop))
    }

    /// The names of the behaviours that this shirt plays with.
    pub fn behaviours(self, shirt: Shirt, settings: &Settings) -> Result<Vec<&'static str>, Error> {
        Ok(match shirt {
            Shirt::FIRST => (self.keeper)(settings)?.behaviour_names(),
            _ => (self.field_player)(settings)?.behaviour_names(),
        })
    }

    /// The agent of a recording, as it was started.
    pub fn rebuild(self, header: &Header) -> Result<Box<dyn Agent>, Error> {
        self.build(header.role, &header.setup(), None)
    }

    pub(crate) fn build(
        self,
        role: Role,
        setup: &Setup,
        journal: Option<Journal>,
    ) -> Result<Box<dyn Agent>, Error> {
        let agent: Box<dyn Agent> = match role {
            Role::Player => elftal_player::boxed_agent(setup, self.field_player, self.keeper)?,
            Role::Goalie => elftal_goalie::boxed_agent(setup, self.keeper)?,
            Role::Coach => Box::new(elftal_coach::agent(setup)?),
            Role::Trainer => Box::new(elftal_trainer::agent(setup)?),
            Role::Pupil => Box::new(elftal_trainer::pupil(setup)?),
        };
        Ok(match journal.filter(Journal::is_kept) {
            Some(journal) => Box::new(Journalled { agent, journal }),
            None => agent,
        })
    }
}
