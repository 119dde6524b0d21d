//! The backs drop, or step up, when nobody presses the carrier.

use elftal_common::geometry::Metres;
use elftal_common::world::{Mode, World};
use serde::Deserialize;

use super::shape::Shape;
use crate::formation::Line;

#[derive(Clone, Deserialize)]
pub(super) struct Dropping {
    metres: Metres,
    free_cycles: f32,
    fades_in: [Metres; 2],
}

impl Dropping {
    pub(super) fn arrange(&self, world: &World, shape: &mut Shape) {
        if world.mode != Mode::PlayOn {
            return;
        }
        let freedom = (-world.race.lead() / self.free_cycles).clamp(0.0, 1.0);
        let [none, all] = self.fades_in;
        for role in 0..shape.places.len() {
            if shape.role(role).line == Line::Back {
                let room = (shape.places[role].x - none) / (all - none).max(f32::EPSILON);
                shape.places[role].x -= self.metres * freedom * room.clamp(0.0, 1.0);
            }
        }
    }
}
