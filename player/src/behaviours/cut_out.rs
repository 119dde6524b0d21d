//! Going for a pass of theirs that he cannot reach with a kick, but can with a tackle.

use elftal_common::geometry::{Cycles, Metres, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct CutOut {
    cut_out_reach: Metres,
    cut_out_cycles: Cycles,
}

impl CutOut {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.chase")
    }
}

impl Behaviour for CutOut {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let theirs = world.race.opponent?.cycles;
        if !(situation.may_chase() && situation.plan.parts.tackling && world.race.lead() < 0.0) {
            return None;
        }
        let runner = world.my_runner().within(self.cut_out_reach);
        let (ball, decay) = (world.ball.motion(), world.params.server.ball_decay);
        let (_, point) = (1..theirs.min(self.cut_out_cycles + 1))
            .map(|cycles| (cycles, ball.after(cycles, decay).position))
            .find(|&(cycles, point)| {
                pitch::FIELD.contains(point) && runner.spare(point, cycles) >= 0.0
            })?;
        let decision = Decision::new(situation.skills.lunge(world, point), "cut out the pass");
        Some(decision.aimed_at(point).looking(Look::Ball))
    }
}
