//! Keepaway, after the hand-coded keepers and takers of Stone, Sutton and Kuhlmann.

use elftal_common::geometry::{Metres, Point, Rect};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Detail, Look, Run, Scene, Urgency};
use elftal_common::world::{Track, World};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Part {
    None,
    Keep,
    Take,
}

#[derive(Clone, Deserialize)]
pub(super) struct Keepaway {
    part: Part,
    area: [[Metres; 2]; 2],
    margin: Metres,
    hold_distance: Metres,
    pass_chance: f32,
    places: u8,
    lane_degrees: f32,
    closed_lane_cost: f32,
    cost_per_metre: f32,
    tolerance: Metres,
}

impl Keepaway {
    /// `None` unless the settings give the team a part.
    pub(super) fn new(settings: &Settings) -> Result<Option<Self>, settings::Error> {
        let keepaway: Self = settings.section("keepaway")?;
        Ok((keepaway.part != Part::None).then_some(keepaway))
    }

    fn inner_area(&self) -> Rect {
        Rect::spanning(self.area).grown(-self.margin)
    }

    fn middle(&self) -> Point {
        let Rect { min, max } = self.inner_area();
        min.lerp(max, 0.5)
    }

    fn hold_or_pass(&self, situation: &Situation) -> Decision {
        let (world, skills) = (situation.world, situation.skills);
        let scene = Scene::now(skills, world);
        let (hold, mut passes) = (scene.hold(), Vec::new());
        let is_near =
            |taker: &Track| taker.position.value.distance(scene.ball()) < self.hold_distance;
        if world.opponents.iter().any(is_near) {
            scene.passes(Detail::Fine, &mut passes);
        }
        let needed = self.pass_chance.min(hold.success);
        passes.retain(|pass| pass.success >= needed && self.inner_area().contains(pass.target));
        let surest = passes.iter().max_by(|a, b| a.success.total_cmp(&b.success));
        skills.perform(world, surest.unwrap_or(&hold), self.middle())
    }

    /// How bad a place is to offer oneself, for a pass from `passer`.
    fn cost_of(&self, world: &World, passer: Point, place: Point) -> f32 {
        let others = world.mates.iter().chain(&world.opponents);
        let crowding: f32 = others
            .map(|other| other.position.value)
            .chain([passer])
            .map(|other| 1.0 / other.distance(place).max(1.0))
            .sum();
        let closes_lane = |taker: &Track| {
            let off = passer.heading_to(taker.position.value) - passer.heading_to(place);
            off.abs().degrees() < self.lane_degrees
        };
        let is_closed = world.opponents.iter().any(closes_lane);
        crowding
            + f32::from(is_closed) * self.closed_lane_cost
            + world.me.position.distance(place) * self.cost_per_metre
    }

    fn get_open(&self, situation: &Situation) -> Option<Decision> {
        let (world, Rect { min, max }) = (situation.world, self.inner_area());
        let shares = || (0..self.places).map(|step| f32::from(step) / f32::from(self.places - 1));
        let places = shares().flat_map(|along| {
            shares().map(move |across| Point::new(min.lerp(max, along).x, min.lerp(max, across).y))
        });
        let costs =
            places.map(|place| (self.cost_of(world, world.race.ours().point, place), place));
        let (_, place) = costs.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let run = Run::to(place, self.tolerance, Urgency::Run);
        Some(situation.run(run, "get open").aimed_at(place))
    }
}

impl Behaviour for Keepaway {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, skills) = (situation.world, situation.skills);
        if !situation.is_open_play() {
            return None;
        }
        let mate_is_first = world
            .race
            .mate
            .is_some_and(|mate| mate.time < world.race.me.time);
        match (self.part, world.ball_is_kickable()) {
            (Part::Keep, true) => Some(self.hold_or_pass(situation)),
            (Part::Keep, false) if mate_is_first => self.get_open(situation),
            (_, true) => Some(Decision::new(skills.freeze(world), "take the ball")),
            (_, false) => {
                let meeting = skills.earliest_interception(world);
                let command = skills.meet(world, meeting, self.middle());
                Some(
                    Decision::new(command, "intercept")
                        .aimed_at(meeting.point)
                        .looking(Look::Ball),
                )
            }
        }
    }
}
