//! Players who show what they believe.

use std::cell::RefCell;
use std::rc::Rc;

use elftal_common::agent::{Agent, PlayerAgent, Setup, Tactics};
use elftal_common::runtime::Role;
use elftal_common::skills::Decision;
use elftal_common::world::World;
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;

type Believed = (World, Option<u8>);

/// The beliefs and the formation role of a player's last decision.
#[derive(Clone, Default)]
pub struct Beliefs(Rc<RefCell<Option<Believed>>>);

impl Beliefs {
    pub fn read<T>(&self, read: impl FnOnce(&World) -> T) -> Option<T> {
        self.0.borrow().as_ref().map(|(world, _)| read(world))
    }

    pub fn world(&self) -> World {
        self.read(World::clone).expect("he has decided")
    }

    pub fn role(&self) -> Option<u8> {
        self.0.borrow().as_ref()?.1
    }
}

struct Probe<T>(T, Beliefs);

impl<T: Tactics> Tactics for Probe<T> {
    const KEEPER: bool = T::KEEPER;

    fn decide(&mut self, world: &World) -> Decision {
        let decision = self.0.decide(world);
        self.1.0.replace(Some((world.clone(), decision.role)));
        decision
    }
}

/// The team's own agent for a role. Only players have beliefs.
pub fn probed(role: Role, setup: &Setup) -> (Box<dyn Agent>, Beliefs) {
    fn player<T: Tactics + 'static>(setup: &Setup, probe: Probe<T>) -> Box<dyn Agent> {
        Box::new(PlayerAgent::new(setup, probe).unwrap())
    }
    let (settings, beliefs) = (&setup.settings, Beliefs::default());
    let agent = match role {
        Role::Player => player(
            setup,
            Probe(FieldPlayer::new(settings).unwrap(), beliefs.clone()),
        ),
        Role::Goalie => player(
            setup,
            Probe(Keeper::new(settings).unwrap(), beliefs.clone()),
        ),
        Role::Coach => Box::new(elftal_coach::agent(setup).unwrap()),
        Role::Trainer => Box::new(elftal_trainer::agent(setup).unwrap()),
        Role::Pupil => Box::new(elftal_trainer::pupil(setup).unwrap()),
    };
    (agent, beliefs)
}
