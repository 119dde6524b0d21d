//! Taking up a place that the coach has ordered: a position, or in defence a pass to cut.

use elftal_common::geometry::{Metres, Point};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Run, Urgency};
use elftal_common::world::{Order, Team};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct FollowOrders {
    lane_share: f32,
    tolerance: Metres,
}

impl FollowOrders {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.orders")
    }

    fn place_for(&self, order: &Order, situation: &Situation) -> Option<Point> {
        let (world, ball) = (situation.world, situation.focus());
        let defending = situation.possession() == Team::Theirs;
        let lane_to = |target: Point| ball.lerp(target, self.lane_share);
        match order {
            Order::Position(_) => Some(situation.home()),
            Order::MarkLineInto(area) if defending => area.nearest(ball).map(lane_to),
            Order::MarkLineTo(shirts) if defending => {
                let run_to = |place: &Point| place.distance(world.me.position);
                let men = world.opponents.iter();
                men.filter(|man| man.shirt.is_some_and(|shirt| shirts.contains(&shirt)))
                    .map(|man| lane_to(man.position.value))
                    .min_by(|a, b| run_to(a).total_cmp(&run_to(b)))
            }
            _ => None,
        }
    }
}

impl Behaviour for FollowOrders {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.is_open_play() {
            return None;
        }
        let mut orders = situation.world.advice.dos.iter();
        let place = orders.find_map(|order| self.place_for(order, situation))?;
        let place = situation.plan.allowed(place);
        let run = Run::to(place, self.tolerance, Urgency::Run);
        Some(situation.run(run, "follow the coach").aimed_at(place))
    }
}
