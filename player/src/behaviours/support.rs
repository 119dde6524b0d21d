//! Attacking without the ball: finding room where a pass would be worth most, or keeping the shape.

use elftal_common::geometry::{Cycles, Metres, Point, Vec2};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Scene, Urgency};
use elftal_common::world::{Mode, Team, World};
use serde::Deserialize;

use super::nearby::Nearby;
use super::stations::AttackingRun;
use crate::situation::{Behaviour, Situation};

#[derive(Deserialize)]
struct Tuning {
    radius: [Metres; 3],
    foresight: Cycles,
    home_cost: f32,
    run_cost: f32,
    crowding_range: Metres,
    crowding_cost: f32,
    repulsion: Metres,
    third_man_share: f32,
    marked_range: Metres,
    shake_cycles: Cycles,
    rehearsed_x: Metres,
    rehearsed_lead: Cycles,
    pointing_run: Metres,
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

pub(super) struct FindRoom {
    judge: Judge,
    nearby: Nearby,
}

/// Rates the places that he could offer himself at.
struct Judge {
    tuning: Tuning,
    run: AttackingRun,
}

impl FindRoom {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            judge: Judge {
                tuning: Tuning::new(settings)?,
                run: AttackingRun::new(settings)?,
            },
            nearby: settings.section("tactics.support")?,
        })
    }
}

impl Judge {
    /// The place near `home` at which the next holder's own planner would most like to find this player.
    fn search(&self, situation: &Situation, home: Point, nearby: &Nearby) -> Point {
        let scene = self.next_holders_scene(situation);
        let unit = situation.planner.values().of_possession(home);
        let planner = &*situation.planner;
        let share = self.tuning.third_man_share;
        let later = (share > 0.0).then(|| planner.after_likely_pass(&scene)).flatten();
        let merit = |place: Point| {
            let as_third_man = later.as_ref().map_or(0.0, |later| planner.worth_of_offering(later, place));
            let worth = (planner.worth_of_offering(&scene, place) + share * as_third_man) / unit;
            worth - self.crowding(situation, place) - self.effort(situation.world, home, place)
        };
        nearby
            .offsets(self.tuning.radius[situation.role().line as usize])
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

    /// At a restart in their half he stays at his spot until this cue, so that his marker is left behind.
    /// `None` where no such run is rehearsed.
    fn cue_has_come(&self, situation: &Situation) -> Option<bool> {
        let world = situation.world;
        let piece = situation.plan.set_piece.filter(|_| situation.focus().x > self.tuning.rehearsed_x)?;
        let is_time = world.mode_age + self.tuning.rehearsed_lead >= piece.wait;
        Some(is_time && matches!(world.mode, Mode::Restart(..)) && world.race.ours().cycles <= 1)
    }

    /// Whether he is marked, just when the next holder will look for a pass.
    fn must_shake_off(&self, world: &World) -> bool {
        let marker = world.nearest_opponent(world.me.position);
        let gap = marker.map_or(f32::MAX, |it| it.position.value.distance(world.me.position));
        world.mode == Mode::PlayOn && gap < self.tuning.marked_range && world.race.ours().cycles <= self.tuning.shake_cycles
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
        let Self { judge, nearby } = self;
        if !(situation.plan.parts.unmarking && judge.run.is_involved(situation)) {
            nearby.forget();
            return None;
        }
        let home = judge.run.home(situation);
        let (world, cue) = (situation.world, judge.cue_has_come(situation));
        if cue == Some(false) {
            nearby.forget();
            return Some(judge.run.to(situation, home, None, "wait for the cue"));
        }
        let offset = nearby.offset(|nearby| judge.search(situation, home, nearby) - home);
        let burst = (cue.is_some() || judge.must_shake_off(world)).then_some(Urgency::Sprint);
        let mut decision = judge.run.to(situation, home + offset, burst, "find room");
        let is_far = |target: &Point| target.distance(world.me.position) > judge.tuning.pointing_run;
        decision.arm = decision.target.filter(is_far);
        Some(decision)
    }
}

/// His place in the formation, pushed a little away from the nearest opponent.
pub(super) struct AttackingShape {
    tuning: Tuning,
    run: AttackingRun,
}

impl AttackingShape {
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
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
