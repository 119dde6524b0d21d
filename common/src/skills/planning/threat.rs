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
    shooter_range: Metres,
    judged_success: f32,
    pass_share: f32,
    second_share: f32,
}

/// The moment at which an opponent next has the ball. Its places are in our frame, like any other.
pub struct Threat<'a> {
    tuning: &'a Tuning,
    rater: &'a Rater,
    /// From their side: his teammates are its mates, and they attack its far goal.
    scene: Scene<'a>,
    /// His shots, once they are needed. The one that last got through comes first.
    shots: Option<SmallVec<[Attempt; 24]>>,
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
            shots: None,
        })
    }

    /// How likely they are to score, at once or after one pass, if this player stands at `place`.
    pub fn of_a_goal_with_me_at(&mut self, place: Point) -> f32 {
        self.put_me_at(place);
        let (scene, tuning) = (&self.scene, self.tuning);
        let shot = |scene: &Scene| scene.best_shot(Detail::Coarse).map_or(0.0, |it| it.success);
        let mut after_a_pass: f32 = 0.0;
        for shooter in self.men_within(tuning.shooter_range) {
            let pass = scene.pass_to(shooter);
            if pass.success > after_a_pass {
                after_a_pass = after_a_pass.max(pass.success * shot(&scene.after(&pass)));
            }
        }
        let (now, later) = (shot(scene), tuning.pass_share * after_a_pass);
        now.max(later) + tuning.second_share * now.min(later)
    }

    /// Whether a shot alone makes [`Self::of_a_goal_with_me_at`] at least `chance`. This is much quicker.
    pub fn is_at_least(&mut self, chance: f32, place: Point) -> bool {
        self.put_me_at(place);
        let scene = &self.scene;
        let shots = (self.shots).get_or_insert_with(|| scene.attempts(Detail::Coarse).collect());
        let found = (shots.iter()).position(|&it| scene.shot(it, chance.max(0.0)).is_some());
        found
            .inspect(|&found| shots[..=found].rotate_right(1))
            .is_some()
    }

    /// What their best shot or pass is worth to them if this player stands at `place`, in goals.
    pub fn of_any_play_with_me_at(&mut self, place: Point) -> f32 {
        self.put_me_at(place);
        let (scene, support) = (&self.scene, Support::of(&self.scene));
        let passes = self
            .men_within(self.tuning.receiver_range)
            .map(|it| scene.pass_to(it));
        let plays = passes.chain(scene.best_shot(Detail::Coarse));
        let worth = |play: Play| play.success * self.gain(scene, &support, play);
        plays.map(worth).fold(0.0, f32::max)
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

    fn men_within(&self, range: Metres) -> impl Iterator<Item = &Mate<'a>> {
        let men = self.scene.mates.iter().flatten();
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
