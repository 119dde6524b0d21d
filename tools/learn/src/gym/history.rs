//! All that has been put into one server. Playing it again gives the same state, in far fewer bytes.

use elftal_common::policy::{Action, gist, with_gist};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::gym::moment::Moment;

/// Which server of an environment it is.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The user's, which also seeds a drill's starts.
    pub seed: u32,
    /// How many servers there have been since he gave it.
    pub number: u32,
    pub first_episode: u32,
}

impl Origin {
    /// The seed of the server and its agents.
    pub(crate) fn server_seed(self) -> u32 {
        match self.number {
            0 => self.seed,
            later => Pcg32::seed_from_u64(u64::from(later) << 32 | u64::from(self.seed)).random(),
        }
    }
}

/// What happened between two steps.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Turn {
    Reset(Option<Moment>),
    Reseed(u32),
}

/// A skill's place or a raw command's gist.
type Choice = (u8, [f32; 4]);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct History {
    pub origin: Origin,
    /// Step after step, and within each learner after learner.
    choices: Vec<Choice>,
    /// Each with the number of choices before it.
    pub turns: Vec<(usize, Turn)>,
}

impl History {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            origin,
            ..Self::default()
        }
    }

    pub(crate) fn add_turn(&mut self, turn: Turn) {
        self.turns.push((self.choices.len(), turn));
    }

    pub(crate) fn add_step(&mut self, actions: &[Action]) {
        self.choices
            .extend(actions.iter().map(|action| match action {
                Action::Skill(place) => (*place as u8, [0.0; 4]),
                Action::Command(numbers) => gist(numbers),
            }));
    }

    /// The actions between the turn with this index and the next.
    pub(crate) fn actions_after(&self, turn: usize, has_skills: bool) -> Vec<Action> {
        let start = |turn: usize| self.turns.get(turn).map_or(self.choices.len(), |it| it.0);
        let choices = self
            .choices
            .get(start(turn)..start(turn + 1))
            .unwrap_or_default();
        let action = |&choice: &Choice| match has_skills {
            true => Action::Skill(choice.0.into()),
            false => Action::Command(with_gist(choice)),
        };
        choices.iter().map(action).collect()
    }
}
