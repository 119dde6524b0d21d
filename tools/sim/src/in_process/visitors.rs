//! Letting other processes join a server that runs in this one.

use std::time::Duration;

use elftal_common::agent::Agent;
use elftal_common::geometry::Side;
use elftal_common::protocol::Card;

use super::InProcessServer;
use crate::network::{Door, ServeError};
use crate::simulation::ClientId;

const JOINING_STEP: Duration = Duration::from_millis(20);

impl<'a, A: AsRef<dyn Agent + 'a> + AsMut<dyn Agent + 'a>> InProcessServer<'a, A> {
    /// Listens on the loopback ports that the configuration names. What then happens cannot be repeated.
    pub fn open_door(&mut self) -> Result<(), ServeError> {
        self.door = Some(Box::new(Door::open(&self.simulation)?));
        Ok(())
    }

    /// Takes one slow step with no kick-off, in which other processes can join.
    pub fn await_visitors(&mut self) {
        self.exchange(JOINING_STEP);
        self.simulation.params.server.auto_mode = false;
        self.step();
        self.simulation.params.server.auto_mode = true;
        // The steps for lining up start when everybody is there.
        let waited = i32::try_from(self.simulation.time.stopped).unwrap_or_default();
        self.simulation.params.server.connect_wait = waited + super::LINE_UP_STEPS;
    }

    /// The players of other processes who are there, and whether a coach is.
    pub fn visitors(&self) -> (usize, bool) {
        let clients = || self.door.iter().flat_map(|door| door.clients());
        (
            clients()
                .filter(|it| matches!(it, ClientId::Player(_)))
                .count(),
            clients().any(|it| matches!(it, ClientId::Coach(_))),
        )
    }

    /// Whether a player of the right team, on which visitors play, has gone without a red card.
    pub fn has_lost_a_visitor(&self) -> bool {
        let mut players = self.simulation.players.iter();
        players.any(|it| {
            it.side == Side::Right && it.joined && !it.on_pitch && it.card != Some(Card::Red)
        })
    }

    pub(super) fn exchange(&mut self, at_least: Duration) {
        if let Some(door) = &mut self.door {
            door.exchange(&mut self.simulation, &mut self.logs, at_least);
        }
    }
}
