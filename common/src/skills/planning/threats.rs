//! The planner turned round: what their carrier could do, and how much of it this player can stop.

use smallvec::SmallVec;

use crate::geometry::{Cycles, Mirror, Point, Vec2};
use crate::maths::{exp, ln};
use crate::skills::tuning::Skills;
use crate::world::World;

use super::flight::Flight;
use super::interception;
use super::learned::{Network, Support};
use super::play::{Detail, Play};
use super::prospect::Prospect;
use super::rating::Rater;
use super::scene::{Opponent, Scene};

/// Their best passes and their shot, as if this player were not there.
pub struct Threats<'a> {
    /// From their end of the pitch.
    scene: Scene<'a>,
    /// Best first.
    plays: SmallVec<[(Flight, Prospect); 128]>,
}

impl<'a> Threats<'a> {
    /// `None` if they have no play that is likely enough.
    pub(super) fn new(skills: &'a Skills, world: &'a World, rater: &Rater) -> Option<Self> {
        let tuning = &skills.threats;
        let scene = Scene {
            min_success: tuning.min_success,
            ..Scene::of_their_carrier(skills, world, tuning.foresight)?
        };
        let support = Support::of(&scene);
        let mut plays = SmallVec::<[(Flight, Prospect); 128]>::new();
        let mut found = |play: Play| {
            if play.success >= tuning.min_success && plays.len() < plays.inline_size() {
                let prospect = rater.rate(&scene, &support, &play, 1).prospect;
                plays.push((flight_of(&scene, &play), prospect));
            }
        };
        scene
            .best_shot(Detail::Coarse)
            .into_iter()
            .for_each(&mut found);
        scene.each_pass(Detail::Coarse, &mut found);
        plays.sort_unstable_by(|(_, a), (_, b)| b.expected().total_cmp(&a.expected()));
        plays.truncate(tuning.plays);
        (!plays.is_empty()).then_some(Self { scene, plays })
    }

    /// What their choice is worth to them with this player at `place`, as a share of what is at stake. Only
    /// differences between places have a meaning.
    pub fn with_me_at(&self, place: Point) -> f32 {
        let Self { scene, plays } = self;
        let mut runner = scene.world.my_runner();
        (runner.position, runner.velocity, runner.facing) = (place.mirrored(), Vec2::ZERO, None);
        let me = Opponent::new(scene.skills, runner, 0.0, false, scene.ball);
        let best = plays[0].1;
        let (stake, softness) = (Network::stake(best.gain), scene.skills.threats.softness);
        // He may choose otherwise than we would, so every play that is nearly the best counts.
        let weights = plays.iter().map(|&(flight, prospect)| {
            let chance = prospect.chance * (1.0 - interception::chance(scene, &flight, &me));
            let shortfall = best.expected() - Prospect { chance, ..prospect }.expected();
            exp((-shortfall / stake / softness).clamp(-30.0, 30.0))
        });
        softness * ln(weights.sum())
    }
}

fn flight_of(scene: &Scene, play: &Play) -> Flight {
    let direction = (play.target - scene.ball).normalize_or_zero();
    let set_up = play.speed > scene.one_kick_speed(direction);
    Flight {
        kind: play.kind,
        velocity: direction * play.speed,
        cycles: play.cycles.saturating_sub(Cycles::from(set_up)),
        end: play.target,
        set_up,
    }
}
