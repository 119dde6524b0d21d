//! Trying each command that the keeper could give now, for the one that brings him best to a rolling ball.

use elftal_common::geometry::{Bearing, Body, Cycles, Metres, Point};
use elftal_common::protocol::BodyCommand;
use elftal_common::skills::{Urgency, turn_to};
use elftal_common::world::Me;
use serde::Deserialize;

use crate::situation::Situation;

#[derive(Clone, Deserialize)]
pub(super) struct Attempts {
    pub enough_spare: Metres,
    cycle_cost: Metres,
    directions: u16,
}

/// A command, and the best meeting with the ball that it leaves him.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub command: BodyCommand,
    pub point: Point,
    pub spare: Metres,
    worth: f32,
}

impl Attempts {
    /// The directions that he tries, all round.
    pub(super) fn directions(&self) -> impl Iterator<Item = Bearing<Body>> {
        let degrees = |index| 360.0 * f32::from(index) / f32::from(self.directions);
        (0..self.directions).map(degrees).map(Bearing::from_degrees)
    }

    /// `path` has the ball's places from the next cycle on, and he may turn to the first `turns` of them.
    /// `spare` says by how much he reaches one after the command, with so many commands left.
    pub(super) fn best(
        &self,
        situation: &Situation,
        path: &[Point],
        turns: usize,
        spare: impl Fn(&Me, Point, Cycles) -> Metres,
    ) -> Option<Attempt> {
        let (world, skills, spare) = (situation.world, situation.skills, &spare);
        let power = skills.affordable_power(world, Urgency::Sprint);
        let dashes = self
            .directions()
            .map(|direction| BodyCommand::Dash { power, direction });
        let runs = path.iter().map(|&point| skills.charge(world, point));
        let turns = path.iter().take(turns).map(|&point| turn_to(world, point));
        let attempts = dashes.chain(turns).chain(runs).flat_map(|command| {
            let me = world.me_after(&command);
            (0..).zip(path).map(move |(commands, &point)| {
                let spare = spare(&me, point, commands);
                Attempt {
                    command,
                    point,
                    spare,
                    worth: spare.min(self.enough_spare) - self.cycle_cost * commands as f32,
                }
            })
        });
        attempts.max_by(|a, b| a.worth.total_cmp(&b.worth))
    }
}
