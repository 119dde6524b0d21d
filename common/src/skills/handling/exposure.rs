//! How open to opponents the ball is after a touch.

use crate::geometry::{Heading, Point, pitch};
use crate::physics::tackle_probability;
use crate::skills::maths::logistic;
use crate::skills::tuning::Skills;
use crate::world::{Team, Track, World};

impl Skills {
    /// The chance that an opponent can kick or tackle a ball that is at `place` next cycle, or that it is out.
    pub(in crate::skills) fn exposure(&self, world: &World, place: Point) -> f32 {
        if !pitch::FIELD.contains(place) {
            return 1.0;
        }
        let can_act_next_cycle = |opponent: &&Track| opponent.frozen <= 1;
        let safe: f32 = (world.opponents.iter())
            .filter(can_act_next_cycle)
            .map(|opponent| 1.0 - self.threat(world, opponent, place))
            .product();
        1.0 - safe
    }

    /// The chance that this one opponent takes it, by a kick, a catch or a tackle.
    fn threat(&self, world: &World, opponent: &Track, place: Point) -> f32 {
        let server = &world.params.server;
        let offset = place - (opponent.position.value + opponent.velocity);
        if offset.length() > self.shielding.threat_range * server.tackle_dist {
            return 0.0;
        }
        let runner = world.runner(Team::Theirs, opponent);
        let catch_reach = if opponent.keeper {
            runner.pace.catchable - runner.radius
        } else {
            0.0
        };
        let spare = runner.delayed(self.risk.near_reaction).spare(place, 1) + catch_reach;
        let kick = logistic(spare / self.risk.doubt(opponent.position.spread));
        // If we do not know which way he faces, we assume the worst.
        let body = opponent.body.unwrap_or_else(|| Heading::of(offset));
        let lunge = body.unit() * runner.pace.covers(1.0);
        let tackle = tackle_probability(offset - lunge, body, false, server);
        kick.max(self.risk.tackle_share * tackle)
    }
}
