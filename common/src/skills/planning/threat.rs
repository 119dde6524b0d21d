//! Their attack as our own planner would play it: its values, negated, say what to defend against.

use crate::geometry::{Cycles, Metres, Mirror, Point, pitch};
use crate::skills::tuning::Skills;
use crate::world::{Imagination, World};

use serde::Deserialize;
use smallvec::SmallVec;

use super::learned::Support;
use super::play::{Detail, Play};
use super::plays::shot::Attempt;
use super::rating::Rater;
use super::scene::{Crowd, Mate, Scene};

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Tuning {
    foresight: Cycles,
    receiver_range: Metres,
    judged_success: f32,
}

/// The moment at which an opponent next has the ball. Its places are in our frame, like any other.
pub struct Threat<'a> {
    tuning: &'a Tuning,
    rater: &'a Rater,
    /// From their side: his teammates are its mates, and they attack its far goal.
    scene: Scene<'a>,
}

impl<'a> Threat<'a> {
    /// `None` if no opponent is known.
    pub(super) fn new(
        tuning: &'a Tuning,
        rater: &'a Rater,
        imagination: &'a mut Imagination,
        skills: &'a Skills,
        world: &World,
    ) -> Option<Self> {
        let carrier = world.race.opponent?;
        let theirs = imagination.as_opponent(world, carrier.index)?;
        let ball = pitch::FIELD.clamp(carrier.point).mirrored();
        let cycles = carrier.cycles.min(tuning.foresight);
        Some(Self {
            tuning,
            rater,
            scene: Scene::expected(skills, theirs, None, ball, cycles),
        })
    }

    /// The one of `places` for this player at which their best shot or pass, and his `effort`, cost the fewest goals.
    pub fn safest(
        &mut self,
        places: impl Iterator<Item = Point>,
        effort: impl Fn(Point) -> f32,
    ) -> Option<Point> {
        let mut shots: SmallVec<[Attempt; 24]> = self.scene.attempts(Detail::Coarse).collect();
        let (mut safest, mut least) = (None, f32::INFINITY);
        for place in places {
            let bearable = least - effort(place);
            if bearable <= 0.0 {
                continue;
            }
            self.put_me_at(place);
            // Most places fail on one shot, and mostly on the same one, which is therefore tried first.
            let gets_through = |&shot: &Attempt| self.scene.shot(shot, bearable).is_some();
            if let Some(found) = shots.iter().position(gets_through) {
                shots[..=found].rotate_right(1);
                continue;
            }
            let worth = self.of_their_best_play();
            if worth < bearable {
                (safest, least) = (Some(place), worth + effort(place));
            }
        }
        safest
    }

    fn of_their_best_play(&self) -> f32 {
        let (scene, support) = (&self.scene, Support::of(&self.scene));
        let shot = scene.best_shot(Detail::Coarse).map_or(0.0, |it| it.success);
        let passes = self.receivers().map(|it| scene.pass_to(it));
        let worth = |pass: Play| pass.success * self.gain(scene, &support, pass);
        passes.map(worth).fold(shot, f32::max)
    }

    /// The network knows only plays that a holder would make, so it is asked about a safe one.
    fn gain(&self, scene: &Scene, support: &Support, play: Play) -> f32 {
        let safe = Play {
            success: play.success.max(self.tuning.judged_success),
            ..play
        };
        self.rater
            .rate(scene, support, &safe, 1)
            .prospect
            .gain
            .max(0.0)
    }

    fn receivers(&self) -> impl Iterator<Item = &Mate<'a>> {
        let (men, range) = (
            self.scene.mates.iter().flatten(),
            self.tuning.receiver_range,
        );
        men.filter(move |man| man.runner.position.distance(pitch::THEIR_GOAL) < range)
    }

    fn put_me_at(&mut self, place: Point) {
        let scene = &mut self.scene;
        if let Some(me) = scene.opponents.iter_mut().flatten().last() {
            (me.runner.position, me.runner.facing) = (place.mirrored(), None);
        }
        scene.crowd = Crowd::of(&scene.opponents);
    }
}
