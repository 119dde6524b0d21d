//! A shot that he is not sure to stop. His reach then depends on how he faces it: he catches and tackles only forwards.

use elftal_common::geometry::{Angle, Cycles, Heading, Metres, Point};
use elftal_common::physics::{coasting_factor, dash_rate, kickable_radius, turn_inertia};
use elftal_common::world::Me;
use serde::Deserialize;

use super::attempts::{Attempt, Attempts};
use crate::situation::Situation;

#[derive(Clone, Deserialize)]
pub(super) struct Dive {
    #[serde(flatten)]
    attempts: Attempts,
    pub cycles: usize,
    tackle_reach: Metres,
    tackle_degrees: f32,
    kick_margin: Metres,
}

impl Dive {
    /// The best command for a ball that takes `path`.
    pub(super) fn at(
        &self,
        situation: &Situation,
        path: impl Iterator<Item = Point>,
    ) -> Option<Attempt> {
        let path: Vec<Point> = path.take(self.cycles).collect();
        let spare = |me: &Me, point, commands| self.spare(situation, me, point, commands);
        self.attempts.best(situation, &path, path.len(), spare)
    }

    /// The better of dashing as he stands, and of turning first.
    fn spare(&self, situation: &Situation, me: &Me, point: Point, commands: Cycles) -> Metres {
        let (kind, server) = (situation.world.my_kind(), &situation.world.params.server);
        let way = point - me.motion().after(commands, kind.player_decay).position;
        let push = server.max_dash_power * kind.dash_power_rate * me.stamina.effort;
        let spare = |body: Heading, dashes: Cycles| {
            let rate = dash_rate(Heading::of(way).relative_to(body), server);
            let coasted: f32 = (1..=dashes)
                .map(|cycles| coasting_factor(cycles, kind.player_decay))
                .sum();
            let run = (push * rate * coasted).min(kind.player_speed_max * dashes as f32);
            run + self.reach(situation, point, Heading::of(way) - body) - way.length()
        };
        let as_he_stands = spare(me.body, commands);
        let Some(dashes) = commands.checked_sub(1) else {
            return as_he_stands;
        };
        let widest = server.maxmoment / turn_inertia(me.velocity.length(), kind);
        let turn = (Heading::of(way) - me.body).limited_to(Angle::from_degrees(widest));
        as_he_stands.max(spare(me.body + turn, dashes))
    }

    /// How far from him he can stop a ball at `point` that is `aside` from his body's direction.
    fn reach(&self, situation: &Situation, point: Point, aside: Angle) -> Metres {
        let (kind, server) = (situation.world.my_kind(), &situation.world.params.server);
        let degrees = aside.abs().degrees();
        let feet = kickable_radius(kind, server) - self.kick_margin;
        if degrees <= self.tackle_degrees {
            self.tackle_reach.max(feet)
        } else if degrees <= server.max_catch_angle && situation.may_catch_at(point) {
            server.catchable_area_l.max(feet)
        } else {
            feet
        }
    }
}
