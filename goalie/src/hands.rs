//! When and where the rules let the keeper catch.

use elftal_common::geometry::{Cycles, Metres, Point, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::world::World;
use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(crate) struct Hands {
    area_margin: Metres,
    /// Cycles until the server allows another catch.
    #[serde(skip)]
    ban: Cycles,
}

impl Hands {
    pub(crate) fn next_cycle(&mut self) {
        self.ban = self.ban.saturating_sub(1);
    }

    pub(crate) fn note(&mut self, command: &BodyCommand, world: &World) {
        if matches!(command, BodyCommand::Catch(_)) {
            self.ban = world.params.server.catch_ban_cycle.max(0) as Cycles;
        }
    }

    pub(crate) fn are_ready(&self) -> bool {
        self.ban == 0
    }

    pub(crate) fn may_catch_at(&self, world: &World, place: Point) -> bool {
        let mut area = pitch::OUR_PENALTY_AREA.grown(-self.area_margin);
        area.min.x = -pitch::HALF_LENGTH - world.params.server.ball_size;
        !world.back_pass && area.contains(place)
    }
}
