//! A rehearsed set play: the runners stand still until the taker raises his arm, and then all sprint at once.

use elftal_common::geometry::{Cycles, Metres, Point, pitch, ring};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look, Scene, Urgency};
use serde::Deserialize;

use super::stations::AttackingRun;
use crate::formation::Line;
use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
struct Tuning {
    range: Metres,
    taker_range: Metres,
    cycles: Cycles,
    length: Metres,
    directions: u16,
    line_margin: Metres,
    room: Metres,
}

#[derive(Clone, Copy)]
struct Sprint {
    target: Point,
    /// The age of the play mode at which it began.
    since: Cycles,
    /// The cycle in which that mode began, which tells one restart from the next.
    restart: Cycles,
}

#[derive(Clone)]
pub(super) struct RehearsedRun {
    tuning: Tuning,
    run: AttackingRun,
    lead: Cycles,
    sprint: Option<Sprint>,
}

impl RehearsedRun {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("tactics.rehearsed")?,
            run: AttackingRun::new(settings)?,
            lead: settings.section("skills.restart.signal_lead")?,
            sprint: None,
        })
    }

    /// Where a pass to him would be worth most, of the places with a clear way on which he is still onside at the kick.
    fn target(&self, situation: &Situation) -> Option<Point> {
        let (world, tuning) = (situation.world, &self.tuning);
        let scene = Scene::expected(situation.skills, world, None, situation.focus(), 0);
        let (me, limit) = (world.me.position, self.run.onside_limit(situation));
        let is_allowed = |place: &Point| {
            let way = (*place - me).normalize_or_zero();
            let at_kick = world.my_runner().furthest(way, self.lead);
            let mut bodies = world.opponents.iter().map(|it| it.position.value);
            let is_in_the_way = |body: Point| {
                way.dot(body - me) > 0.0
                    && body.distance(body.nearest_on_segment(me, at_kick)) < tuning.room
            };
            at_kick.x <= limit.max(me.x)
                && !bodies.any(is_in_the_way)
                && pitch::FIELD.grown(-tuning.line_margin).contains(*place)
        };
        let places = ring(me, tuning.length, tuning.directions).filter(is_allowed);
        let worths =
            places.map(|place| (situation.planner.worth_of_offering(&scene, place), place));
        Some(worths.max_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}

impl Behaviour for RehearsedRun {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, tuning) = (situation.world, &self.tuning);
        let piece = situation.plan.set_piece?;
        let (home, ball) = (self.run.home(situation), situation.focus());
        let is_runner = situation.role().line != Line::Back && home.distance(ball) < tuning.range;
        if !(piece.is_rehearsed && is_runner) || piece.is_taker {
            return None;
        }
        let restart = world.time.cycle.saturating_sub(world.mode_age);
        self.sprint = self.sprint.filter(|sprint| sprint.restart == restart);
        if self.sprint.is_none() && world.arm_near(ball, tuning.taker_range).is_some() {
            self.sprint = Some(Sprint {
                target: self.target(situation).unwrap_or(home),
                since: world.mode_age,
                restart,
            });
        }
        let Some(Sprint { target, since, .. }) = self.sprint else {
            let wait = self
                .run
                .to(situation, home, Some(Urgency::Run), "wait for the signal");
            return Some(wait.looking(Look::Ball));
        };
        (world.mode_age.saturating_sub(since) < tuning.cycles).then(|| {
            let command = situation.skills.charge(world, target);
            Decision::new(command, "rehearsed run").aimed_at(target)
        })
    }
}
