//! Stopping their carrier: one player blocks his path, and whoever is close enough presses.

use elftal_common::geometry::{Cycles, Metres, Point, pitch, ring};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look, Run, Urgency};
use elftal_common::world::{Shape, World};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};
use crate::team::blocker::Blocker;

/// Straight at the ball, facing it, so that a kick or a tackle is possible as soon as may be.
#[derive(Clone, Deserialize)]
pub(super) struct Press {
    block_reach: Metres,
    press_cycles: Cycles,
    blocker_press_cycles: Cycles,
    blocker_press_range: Metres,
    press_lead: f32,
}

impl Press {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let mut press: Self = settings.section("tactics.defence")?;
        let more = settings.section::<f32>("dials.pressing")?
            * settings.section::<f32>("dial_scales.pressing_cycles")?;
        press.press_cycles = press
            .press_cycles
            .saturating_add_signed(more.round() as i32);
        Ok(press)
    }

    fn is_close_enough(&self, world: &World, blocker: Blocker) -> bool {
        let me = world.race.me;
        match blocker {
            Blocker::Me { at, carrier } => {
                at.distance(carrier) < self.blocker_press_range
                    && me.cycles <= self.blocker_press_cycles
            }
            Blocker::Mate(_) => me.cycles <= self.press_cycles && me.time <= world.race.ours().time,
        }
    }
}

impl Behaviour for Press {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        if !self.is_close_enough(world, situation.plan.blocker(world)?) {
            return None;
        }
        let ball = world.ball.position.value + world.ball.velocity.value * self.press_lead;
        let target = ball.towards(pitch::OUR_GOAL, self.block_reach / 2.0);
        let decision = Decision::new(situation.skills.charge(world, target), "press");
        Some(decision.aimed_at(target).looking(Look::Ball))
    }
}

/// Sprints to the earliest point of the carrier's path, if no teammate gets to one sooner.
#[derive(Clone, Deserialize)]
pub(super) struct Block {
    block_tolerance: Metres,
    block_watch_range: Metres,
    screen: Screen,
}

/// Near our goal, the block leans towards the carrier's best shot or pass.
#[derive(Clone, Deserialize)]
struct Screen {
    from_x: Metres,
    radius: Metres,
    directions: u16,
    stray_cost: f32,
}

impl Screen {
    fn place(&self, situation: &mut Situation, on_path: Point) -> Option<Point> {
        if situation.focus().x >= self.from_x {
            return None;
        }
        let mut threat = situation
            .planner
            .threat(situation.skills, situation.world)?;
        let places = std::iter::once(on_path).chain(ring(on_path, self.radius, self.directions));
        threat.safest(places, |place| self.stray_cost * place.distance(on_path))
    }
}

impl Block {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.defence")
    }
}

impl Behaviour for Block {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let Blocker::Me { at, carrier } = situation.plan.blocker(world)? else {
            return None;
        };
        let at = self.screen.place(situation, at).unwrap_or(at);
        world.draw("marking", || Shape::Line(carrier, at));
        let look = if world.ball_offset().length() < self.block_watch_range {
            Look::Ball
        } else {
            Look::Around
        };
        let at = match &situation.plan.crowding {
            Some(rule) if !rule.admits_blocker => situation.plan.allowed(at),
            _ => at,
        };
        let run = Run::to(at, self.block_tolerance, Urgency::Sprint);
        let decision = situation.run(run, "block the carrier");
        Some(decision.aimed_at(at).looking(look))
    }
}
