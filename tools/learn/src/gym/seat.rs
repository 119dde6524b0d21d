//! The agents inside an environment's server.

use elftal_common::agent::{Agent, Setup, Steerable};
use elftal_common::runtime::Role;
use elftal_common::settings;
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;
use elftal_trainer::{Episode, FileError, Trainer};

pub(crate) type KeepEpisode = Box<dyn FnMut(Episode) -> Result<(), FileError> + Send>;
pub(crate) type Player = dyn Steerable + Send;

pub(crate) enum Seat {
    Player(Box<Player>),
    Coach(Box<dyn Agent + Send>),
    Trainer(Box<Trainer<KeepEpisode>>),
}

impl Seat {
    /// A member of a team.
    pub(super) fn new(role: Role, setup: &Setup) -> Result<Self, settings::Error> {
        Ok(match role {
            Role::Coach => Self::Coach(Box::new(elftal_coach::agent(setup)?)),
            Role::Pupil => Self::Player(Box::new(elftal_trainer::pupil(setup)?)),
            Role::Goalie => Self::Player(elftal_goalie::boxed_agent(setup, Keeper::new)?),
            _ => Self::Player(elftal_player::boxed_agent(
                setup,
                FieldPlayer::new,
                Keeper::new,
            )?),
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
