//! Noticing that the teammate who is first to the ball does not go for it, as Clockwork Orange did.

use elftal_common::geometry::{Cycles, Metres, Point};
use elftal_common::world::World;
use serde::Deserialize;

#[derive(Clone, Deserialize)]
pub(super) struct StuckChaser {
    stuck_cycles: Cycles,
    stuck_range: Metres,
    /// Where he has stood, and since which cycle.
    #[serde(skip)]
    standing: Option<(Point, Cycles)>,
}

impl StuckChaser {
    /// Whether he has stood for too long, and this player is the next nearest.
    pub(crate) fn leaves_it_to_me(&mut self, world: &World) -> bool {
        let ball = world.ball.position.value;
        let is_resting =
            world.ball.velocity.value.length() * (self.stuck_cycles as f32) < self.stuck_range;
        let chaser = world.race.mate.filter(|mate| mate.cycles > 0 && is_resting);
        let Some((chaser, track)) =
            chaser.and_then(|it| Some((it.index, world.mates.get(it.index)?)))
        else {
            self.standing = None;
            return false;
        };
        let (place, now) = (track.position.value, world.time.cycle);
        let stayed = self
            .standing
            .filter(|(was, _)| was.distance(place) < self.stuck_range);
        let (_, since) = *self.standing.insert(stayed.unwrap_or((place, now)));
        let last_seen = now.saturating_sub(track.position.age);
        let mut others = world
            .mates
            .iter()
            .enumerate()
            .filter(|(index, mate)| *index != chaser && !mate.keeper);
        last_seen >= since + self.stuck_cycles
            && others
                .all(|(_, mate)| mate.position.value.distance(ball) > world.ball_offset().length())
    }
}
