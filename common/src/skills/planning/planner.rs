//! The player on the ball: which plays he may choose from, and the one that he makes.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Point, pitch};
use crate::protocol::Shirt;
use crate::settings::{self, Settings};
use crate::skills::decision::{Decision, Look, Weighed};
use crate::skills::tuning::Skills;
use crate::world::{Imagination, Mode, Restart, Shape, World};

use super::learned::{Choice, Features, Support};
use super::play::{Detail, Found, Play, PlayKind};
use super::rating::{Rated, Rater};
use super::scene::Scene;
use super::search::{Search, Shortlist};
use super::steps::{Step, Steps, Tools};
use super::threat::{self, Threat};
use super::value::Values;

/// The keys of `[planner]` that neither the rating nor the search reads.
#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    commitment: f32,
    clearance_x: Metres,
    clearance_hold_chance: f32,
    offer_min_success: f32,
    offer_judged_success: f32,
    offer_through_share: f32,
    close_dribble_cycles: Cycles,
    dribble_look_ahead: Metres,
    threat: threat::Tuning,
}

/// The play that a touch prepared.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Intention {
    kind: PlayKind,
    receiver: Option<Shirt>,
    cycle: Cycles,
}

impl Intention {
    fn of(play: &Play, cycle: Cycles) -> Self {
        Self {
            kind: play.kind,
            receiver: play.receiver,
            cycle,
        }
    }
}

/// Chooses what to do with the ball, as tuned in `[planner]`.
#[derive(Clone, Debug)]
pub struct Planner {
    tuning: Tuning,
    rater: Rater,
    search: Search,
    steps: Steps,
    imagination: Imagination,
    intention: Option<Intention>,
    choice: Option<Choice>,
    /// The restart that this player took, until somebody else has touched the ball.
    pub(in crate::skills) restart_taken: Option<Restart>,
    /// Whether the ball of that restart has been out of his reach.
    pub(in crate::skills) let_go: bool,
    /// The cycle in which he gave the signal for a rehearsed restart.
    pub(in crate::skills) signalled: Option<Cycles>,
}

impl Planner {
    /// A planner with no intention yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("planner")?,
            rater: Rater::new(settings)?,
            search: Search::new(settings)?,
            steps: settings.section("planner.steps")?,
            imagination: Imagination::default(),
            intention: None,
            choice: None,
            restart_taken: None,
            let_go: false,
            signalled: None,
        })
    }

    /// The value map in use.
    pub fn values(&self) -> &Values {
        self.rater.values()
    }

    /// Sets how much risk to take, from -1 to 1.
    pub fn set_risk(&mut self, risk: f32) {
        self.rater.set_risk(risk);
    }

    /// This cycle's part of the best chain, for a player who can kick the ball.
    pub fn play(&mut self, skills: &Skills, world: &World) -> Decision {
        self.play_among(skills, world, |_| true)
    }

    /// Like [`Planner::play`], among the plays that `allowed` lets through. If none is on, he shields the ball.
    pub fn play_among(
        &mut self,
        skills: &Skills,
        world: &World,
        allowed: impl Fn(&Play) -> bool,
    ) -> Decision {
        self.rater
            .note_touch(world.ball.position.value, world.time.cycle);
        let scene = &self.scene(skills, world);
        let ranked = self.rank(scene, &allowed);
        if world.is_watched() {
            draw_pass_lanes(world, &ranked);
        }
        let step = self.better_step(skills, world, &ranked[0], &allowed);
        // A step keeps the ball for a cycle, so to training it is a hold.
        let (now, intended) = match step {
            Some(step) => (scene.hold(), step.next),
            None => (ranked[0].play, ranked[0].play),
        };
        self.intention = Some(Intention::of(&intended, world.time.cycle));
        self.choice = Some(Choice {
            time: world.time,
            play: now,
            candidates: ranked.iter().map(|rated| rated.play).collect(),
        });
        let mut decision = match step {
            Some(step) => Decision::new(step.command, "prepare")
                .aimed_at(intended.target)
                .looking(Look::Towards(intended.target)),
            None => self.carry_out(skills, world, &now),
        };
        let shown = ranked.iter().take(self.search.options);
        decision.options = shown
            .map(|rated| Weighed {
                label: rated.play.kind.label(),
                target: rated.play.target,
                score: rated.score,
                receiver: rated.play.receiver,
                chance: Some(rated.prospect.chance),
            })
            .collect();
        decision
    }

    /// What the opponent who is first to the ball could do with it; `None` if no opponent is known.
    pub fn threat<'a>(&'a mut self, skills: &'a Skills, world: &World) -> Option<Threat<'a>> {
        Threat::new(
            &self.tuning.threat,
            &self.rater,
            &mut self.imagination,
            skills,
            world,
        )
    }

    /// The best play among those allowed, without carrying it out.
    pub fn preview(&self, skills: &Skills, world: &World, allowed: impl Fn(&Play) -> bool) -> Play {
        self.rank(&self.scene(skills, world), allowed)[0].play
    }

    /// The last play that he made, once.
    pub fn take_choice(&mut self) -> Option<Choice> {
        self.choice.take()
    }

    /// What the network sees of a play from the present scene.
    pub fn features(&self, skills: &Skills, world: &World, play: &Play) -> Features {
        let scene = &self.scene(skills, world);
        self.rater.features(scene, &Support::of(scene), play, 0)
    }

    /// What a pass from `scene` to this player at `place` would be worth: the measure of a good place to offer oneself.
    pub fn worth_of_offering(&self, scene: &Scene, place: Point) -> f32 {
        let scene = &scene.with_me_at(place);
        let (tuning, support) = (&self.tuning, Support::of(scene));
        let worth = |play: Play| {
            if play.success < tuning.offer_min_success {
                return 0.0;
            }
            // The network knows only passes that a holder would make, so it is asked about a safe one.
            let safe = Play {
                success: play.success.max(tuning.offer_judged_success),
                ..play
            };
            // The teammate's scene is itself a guess, so the pass counts as the second play of a chain.
            let prospect = self.rater.rate(scene, &support, &safe, 1).prospect;
            play.success * prospect.gain.max(0.0)
        };
        let mut through: f32 = 0.0;
        if tuning.offer_through_share > 0.0 {
            scene.each_through_pass_to_me_at(place, &mut |play| through = through.max(worth(play)));
        }
        worth(scene.pass_to_me_at(place)) + tuning.offer_through_share * through
    }

    fn better_step(
        &mut self,
        skills: &Skills,
        world: &World,
        best: &Rated,
        allowed: &dyn Fn(&Play) -> bool,
    ) -> Option<Step> {
        if self.must_kick(world) {
            return None;
        }
        let tools = Tools {
            skills,
            rater: &self.rater,
            imagination: &mut self.imagination,
        };
        self.steps.better_than(best, tools, world, allowed)
    }

    fn carry_out(&self, skills: &Skills, world: &World, play: &Play) -> Decision {
        let decision = skills.perform(world, play, pitch::THEIR_GOAL);
        // He chooses again so soon that he must already look at what lies ahead.
        if play.kind.is_carry() && play.cycles <= self.tuning.close_dribble_cycles {
            let ahead = play
                .target
                .towards(pitch::THEIR_GOAL, self.tuning.dribble_look_ahead);
            return decision.looking(Look::Towards(ahead));
        }
        decision
    }

    fn must_kick(&self, world: &World) -> bool {
        self.restart_taken.is_some() || world.mode != Mode::PlayOn
    }

    fn scene<'a>(&self, skills: &'a Skills, world: &'a World) -> Scene<'a> {
        Scene {
            min_success: self.search.min_success,
            ..Scene::now(skills, world)
        }
    }

    /// The best plays of each family, best first; never empty.
    fn rank(&self, scene: &Scene, allowed: impl Fn(&Play) -> bool) -> Shortlist {
        let world = scene.world;
        let must_kick = self.must_kick(world);
        let mut ranked = self.search.run(&self.rater, scene, 0, &|found| {
            self.each_candidate(scene, must_kick, &mut |play| {
                if allowed(&play) {
                    found(play);
                }
            });
        });
        let may_hold = !must_kick && allowed(&scene.hold());
        if may_hold || ranked.is_empty() {
            let support = Support::of(scene);
            ranked.push(self.rater.rate(scene, &support, &scene.hold(), 0));
        }
        for rated in &mut ranked {
            // Without a bonus for going on, two near-equal plays would each undo the other's touch.
            if self.continues(&rated.play, world.time.cycle) {
                rated.score += self.tuning.commitment
                    * rated.score.max(self.values().of_possession(scene.ball));
            }
        }
        ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
        ranked
    }

    /// Every play but holding that the rules allow. The taker of a restart may not play to himself.
    fn each_candidate(&self, scene: &Scene, must_kick: bool, found: Found) {
        scene.each_pass(Detail::Fine, found);
        if self.restart_taken.is_none() {
            scene.each_dribble(found);
        }
        if self.restart_taken != Some(Restart::IndirectFreeKick) {
            scene
                .best_shot(Detail::Fine)
                .into_iter()
                .for_each(&mut *found);
        }
        if must_kick || self.is_in_danger(scene) {
            scene.each_clearance(found);
        }
    }

    /// Whether the ball is near our goal, or likely to be lost where it is.
    fn is_in_danger(&self, scene: &Scene) -> bool {
        scene.ball.x < self.tuning.clearance_x
            || scene.hold_chance < self.tuning.clearance_hold_chance
    }

    /// Whether `play` is what the touch of the cycle before prepared.
    fn continues(&self, play: &Play, cycle: Cycles) -> bool {
        play.kind != PlayKind::Hold
            && self.intention == Some(Intention::of(play, cycle.wrapping_sub(1)))
    }
}

fn draw_pass_lanes(world: &World, ranked: &[Rated]) {
    for Rated { play, prospect, .. } in ranked.iter().filter(|rated| rated.play.kind.is_pass()) {
        let chance = format!("{:.0}%", 100.0 * prospect.chance);
        world.draw("pass lanes", || {
            Shape::Line(world.ball.position.value, play.target)
        });
        world.draw("pass lanes", || Shape::Text(play.target, chance));
    }
}
