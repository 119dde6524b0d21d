//! Attacking without the ball: finding room where a pass would be worth most, or keeping the shape.

use elftal_common::geometry::{Cycles, Heading, Metres, Point, Vec2};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Scene, Urgency};
use elftal_common::world::{Team, World};
use serde::Deserialize;

use super::stations::AttackingRun;
use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
struct Tuning {
    from_x: Metres,
    radius: [Metres; 3],
    directions: u16,
    inner_ring: f32,
    foresight: Cycles,
    period: Cycles,
    home_cost: f32,
    run_cost: f32,
    crowding_range: Metres,
    crowding_cost: f32,
    repulsion: Metres,
    marked_range: Metres,
    shake_cycles: Cycles,
}

impl Tuning {
    fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.support")
    }

    /// 1 on top of another player, falling to 0 where he no longer matters.
    fn closeness(&self, distance: Metres) -> f32 {
        (1.0 - distance / self.crowding_range).max(0.0)
    }
}

#[derive(Clone)]
pub(super) struct FindRoom {
    tuning: Tuning,
    run: AttackingRun,
    /// The room that was found, relative to the formation's place, and the cycles until the next search.
    found: Option<(Vec2, Cycles)>,
}

impl FindRoom {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: Tuning::new(settings)?,
            run: AttackingRun::new(settings)?,
            found: None,
        })
    }

    /// The place near `home` at which the next holder's own planner would most like to find this player.
    fn search(&self, situation: &Situation, home: Point) -> Point {
        let scene = self.next_holders_scene(situation);
        let unit = situation.planner.values().of_possession(home);
        let merit = |place: Point| {
            let worth = situation.planner.worth_of_offering(&scene, place) / unit;
            worth - self.crowding(situation, place) - self.effort(situation.world, home, place)
        };
        let earlier = self.found.map(|(offset, _)| offset);
        let offsets = self.ring(situation).chain([Vec2::ZERO]).chain(earlier);
        offsets
            .map(|offset| self.run.eligible(situation, home + offset))
            .map(|place| (merit(place), place))
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(home, |(_, place)| place)
    }

    fn next_holders_scene<'a>(&self, situation: &Situation<'a>) -> Scene<'a> {
        let world = situation.world;
        let holder = world.race.mate.filter(|_| situation.is_open_play());
        let shirt = holder.and_then(|entry| world.mates.get(entry.index)?.shirt);
        let cycles = holder.map_or(0, |entry| entry.cycles.min(self.tuning.foresight));
        Scene::expected(situation.skills, world, shirt, situation.focus(), cycles)
    }

    /// Offsets all round his place, far and near in turn.
    fn ring(&self, situation: &Situation) -> impl Iterator<Item = Vec2> {
        let tuning = &self.tuning;
        let radius = tuning.radius[situation.role().line as usize];
        let reaches = [radius, radius * tuning.inner_ring].into_iter().cycle();
        (0..tuning.directions).zip(reaches).map(|(index, reach)| {
            let degrees = f32::from(index) * 360.0 / f32::from(tuning.directions);
            Heading::from_degrees(degrees).unit() * reach
        })
    }

    /// Whether he is marked, just when the next holder will look for a pass.
    fn must_shake_off(&self, situation: &Situation) -> bool {
        let (world, tuning) = (situation.world, &self.tuning);
        let marker = world.nearest_opponent(world.me.position);
        let gap = marker.map_or(f32::MAX, |it| it.position.value.distance(world.me.position));
        let is_time = situation.is_open_play() && world.race.ours().cycles <= tuning.shake_cycles;
        is_time && gap < tuning.marked_range
    }

    fn crowding(&self, situation: &Situation, place: Point) -> f32 {
        let mates = situation.world.mates.iter();
        let nearest = mates
            .map(|mate| mate.position.value.distance(place))
            .fold(place.distance(situation.focus()), f32::min);
        self.tuning.crowding_cost * self.tuning.closeness(nearest)
    }

    fn effort(&self, world: &World, home: Point, place: Point) -> f32 {
        self.tuning.home_cost * place.distance(home)
            + self.tuning.run_cost * place.distance(world.me.position)
    }
}

impl Behaviour for FindRoom {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.has_ball(Team::Ours) {
            return None;
        }
        let is_upfield = situation.focus().x > self.tuning.from_x;
        if !(situation.plan.parts.unmarking && is_upfield && self.run.is_involved(situation)) {
            self.found = None;
            return None;
        }
        let home = self.run.home(situation);
        let (offset, cycles_left) = match self.found {
            Some(found @ (_, 1..)) => found,
            _ => (self.search(situation, home) - home, self.tuning.period),
        };
        self.found = Some((offset, cycles_left - 1));
        let burst = self.must_shake_off(situation).then_some(Urgency::Sprint);
        Some(self.run.to(situation, home + offset, burst, "find room"))
    }
}

/// His place in the formation, pushed a little away from the nearest opponent.
#[derive(Clone)]
pub(super) struct AttackingShape {
    tuning: Tuning,
    run: AttackingRun,
}

impl AttackingShape {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: Tuning::new(settings)?,
            run: AttackingRun::new(settings)?,
        })
    }
}

impl Behaviour for AttackingShape {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.has_ball(Team::Ours) {
            return None;
        }
        let home = self.run.home(situation);
        let nearest = situation.world.nearest_opponent(home);
        let push = nearest.map_or(Vec2::ZERO, |opponent| {
            let away = home - opponent.position.value;
            away.normalize_or_zero() * self.tuning.repulsion * self.tuning.closeness(away.length())
        });
        let reason = "keep the attacking shape";
        Some(self.run.to(situation, home + push, None, reason))
    }
}
