//! The agents inside an environment's server.

use elftal_common::agent::{Agent, Setup, Steerable};
use elftal_common::runtime::Role;
use elftal_common::settings;
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;

pub(crate) type Player = dyn Steerable + Send;
pub(crate) type Trainer = elftal_trainer::Trainer<Option<elftal_trainer::Episode>>;

pub(crate) trait Coach: Agent + Send {
    fn copy(&self) -> Box<dyn Coach>;
}

impl<A: Agent + Clone + Send + 'static> Coach for A {
    fn copy(&self) -> Box<dyn Coach> {
        Box::new(self.clone())
    }
}

pub(crate) enum Seat {
    Player(Box<Player>),
    Coach(Box<dyn Coach>),
    Trainer(Box<Trainer>),
}

pub(super) fn player(role: Role, setup: &Setup) -> Result<Box<Player>, settings::Error> {
    match role {
        Role::Pupil => Ok(Box::new(elftal_trainer::pupil(setup)?)),
        Role::Goalie => elftal_goalie::boxed_agent(setup, Keeper::new),
        _ => elftal_player::boxed_agent(setup, FieldPlayer::new, Keeper::new),
    }
}

impl Seat {
    /// A member of a team.
    pub(super) fn new(role: Role, setup: &Setup) -> Result<Self, settings::Error> {
        Ok(match role {
            Role::Coach => Self::Coach(Box::new(elftal_coach::agent(setup)?)),
            _ => Self::Player(player(role, setup)?),
        })
    }

    pub(super) fn copy(&self) -> Option<Self> {
        Some(match self {
            Self::Player(player) => Self::Player(player.copy()?),
            Self::Coach(coach) => Self::Coach(coach.copy()),
            Self::Trainer(trainer) => Self::Trainer(trainer.clone()),
        })
    }
}

impl AsRef<dyn Agent> for Seat {
    fn as_ref(&self) -> &(dyn Agent + 'static) {
        match self {
            Self::Player(player) => player.as_ref(),
            Self::Coach(coach) => coach.as_ref(),
            Self::Trainer(trainer) => trainer.as_ref(),
        }
    }
}

impl AsMut<dyn Agent> for Seat {
    fn as_mut(&mut self) -> &mut (dyn Agent + 'static) {
        match self {
            Self::Player(player) => player.as_mut(),
            Self::Coach(coach) => coach.as_mut(),
            Self::Trainer(trainer) => trainer.as_mut(),
        }
    }
}
