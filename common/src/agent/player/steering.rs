//! Making a player's decisions from outside, as a training environment does.

use crate::agent::Agent;
use crate::skills::Decision;
use crate::world::World;

use super::{PlayerAgent, TacticalPlayer, Tactics};

/// A player whose decision can be made outside.
///
/// These calls belong between a cycle's senses and its `(think)`, which the caller holds back.
pub trait Steerable: Agent {
    /// The beliefs on which he will decide in this cycle.
    fn beliefs(&mut self) -> &World;

    /// His world, for the caller to write the truth into in every cycle. From now on he neither looks nor talks.
    fn world_to_fill(&mut self) -> &mut World;

    /// What his tactics decide in this cycle, on his beliefs or in another `world`. It stands unless he is steered.
    fn own_decision(&mut self, world: Option<&World>) -> Decision;

    /// Takes the place of his tactics' decision in this cycle. His eyes and talk go on as usual.
    fn steer(&mut self, decision: Decision);

    /// A copy with all that he remembers, if his tactics can be copied.
    fn copy(&self) -> Option<Box<dyn Steerable + Send>>;
}

impl<T: Tactics> PlayerAgent<T> {
    /// Like [`Steerable::copy`], for an agent that wraps this one.
    pub fn copied(&self) -> Option<Self> {
        let player = &self.reactions;
        Some(self.around(TacticalPlayer {
            tactics: player.tactics.copy()?,
            catching_up: player.catching_up.clone(),
            perception: player.perception.clone(),
            allowance: player.allowance.clone(),
            gaze: player.gaze.clone(),
            talker: player.talker.clone(),
            heard: player.heard.clone(),
            said: player.said.clone(),
            steered: player.steered.clone(),
            own: player.own.clone(),
            decision: player.decision.clone(),
            explanation: None,
            explains: false,
            ..*player
        }))
    }
}

impl<T: Tactics + Send + 'static> Steerable for PlayerAgent<T> {
    fn beliefs(&mut self) -> &World {
        self.reactions.conclude();
        self.reactions.perception.world()
    }

    fn world_to_fill(&mut self) -> &mut World {
        self.reactions.is_told = true;
        self.reactions.perception.world_mut()
    }

    fn own_decision(&mut self, world: Option<&World>) -> Decision {
        let player = &mut self.reactions;
        player.conclude();
        let world = world.unwrap_or(player.perception.world());
        (player
            .own
            .get_or_insert_with(|| player.tactics.decide(world)))
        .clone()
    }

    fn steer(&mut self, mut decision: Decision) {
        // His teammates go on hearing of the role that he had.
        decision.role = self.reactions.decision.as_ref().and_then(|last| last.role);
        self.reactions.steered = Some(decision);
    }

    fn copy(&self) -> Option<Box<dyn Steerable + Send>> {
        Some(Box::new(self.copied()?))
    }
}
