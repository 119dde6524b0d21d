//! The learned value of a play: a small network that corrects the hand-made [`Prospect`] by what
//! the whole scene looks like. `elftal train` fits it.

mod aftermath;
mod exploration;
mod features;
mod gradient;
mod network;
mod support;

use serde::Deserialize;
use smallvec::SmallVec;

use crate::protocol::GameTime;
use crate::settings::{self, Settings};
use crate::world::World;

use super::play::Play;

pub(super) use exploration::Exploration;
pub use features::{FIRST_INPUTS, Features, INPUTS};
pub use network::Network;
pub(super) use support::Support;

pub use super::prospect::Prospect;

/// The key that names the network's file.
pub const WEIGHTS_KEY: &str = "planner.learned.weights_file";

/// A play that was made, as training needs it.
#[derive(Clone, Debug)]
pub struct Choice {
    /// When it was chosen.
    pub time: GameTime,
    /// What he did.
    pub play: Play,
    /// The best play of each family that he weighed, the best first.
    pub candidates: SmallVec<[Play; 8]>,
}

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    share: f32,
    least_players: usize,
}

/// The network, and how far it is trusted.
#[derive(Clone, Debug)]
pub(super) struct Learned {
    network: Network,
    tuning: Tuning,
}

impl Learned {
    /// `None` if the settings give it no say.
    pub(super) fn new(settings: &Settings) -> Result<Option<Self>, settings::Error> {
        let tuning: Tuning = settings.section("planner.learned")?;
        let network = Network::named_in(settings)?;
        Ok((tuning.share > 0.0).then_some(Self { network, tuning }))
    }

    /// It has learned from whole matches, and misjudges a pitch that is nearly empty.
    pub(super) fn knows(&self, world: &World) -> bool {
        world.mates.len() + world.opponents.len() >= self.tuning.least_players
    }

    pub(super) fn prospect(&self, features: &Features) -> Prospect {
        let learned = self.network.prospect(features);
        features.by_hand.lerp(learned, self.tuning.share)
    }
}
