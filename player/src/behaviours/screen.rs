//! A defender's last few steps: from his station to where he takes most from their carrier's best plays.

use elftal_common::geometry::{Metres, Point, Vec2};
use elftal_common::settings::{self, Settings};
use serde::Deserialize;

use super::nearby::Nearby;
use crate::formation::Line;
use crate::situation::Situation;

#[derive(Deserialize)]
struct Tuning {
    range: Metres,
    radius: [Metres; 3],
    line_share: f32,
    stray_cost: f32,
    run_cost: f32,
}

pub(super) struct Screen {
    tuning: Tuning,
    nearby: Nearby,
}

impl Screen {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("tactics.screen")?,
            nearby: settings.section("tactics.screen")?,
        })
    }

    pub fn place_near(&mut self, situation: &Situation, station: Point) -> Point {
        let tuning = &self.tuning;
        let radius = tuning.radius[situation.role().line as usize];
        if radius == 0.0 || station.distance(situation.focus()) >= tuning.range {
            self.nearby.forget();
            return station;
        }
        // A back who left the line would play their forwards onside, which their plays do not show.
        let along = match situation.role().line {
            Line::Back => tuning.line_share,
            _ => 1.0,
        };
        let place = |offset: Vec2| {
            situation
                .plan
                .allowed(station + offset * Vec2::new(along, 1.0))
        };
        let (world, planner) = (situation.world, &*situation.planner);
        place(self.nearby.offset(|nearby| {
            let Some(threats) = planner.threats(situation.skills, world) else {
                return Vec2::ZERO;
            };
            let cost = |place: Point| {
                threats.with_me_at(place)
                    + tuning.stray_cost * place.distance(station)
                    + tuning.run_cost * place.distance(world.me.position)
            };
            let costs = nearby
                .offsets(radius)
                .map(|offset| (cost(place(offset)), offset));
            let cheapest = costs.min_by(|a, b| a.0.total_cmp(&b.0));
            cheapest.map_or(Vec2::ZERO, |(_, offset)| offset)
        }))
    }
}
