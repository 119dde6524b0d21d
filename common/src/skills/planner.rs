//! The player on the ball: a search through chains of plays by expected value, after the action
//! chains of Akiyama, Nakashima and Aramaki (2012).

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Point, Speed, pitch};
use crate::protocol::Shirt;
use crate::settings::{self, Settings};
use crate::world::{Mode, Restart, World};

use super::patience::{self, Patience};
use super::{Decision, Detail, Look, Play, PlayKind, Scene, Skills, Values, Weighed};

const OPTIONS_SHOWN: usize = 6;

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    beam: Vec<usize>,
    min_success: f32,
    discount: f32,
    pressure_loss: f32,
    pressure_cycles: f32,
    carry_speed: Speed,
    carry_distances: Vec<Metres>,
    carry_weight: f32,
    chain_weight: f32,
    shot_chain_weight: f32,
    shot_lookahead_range: Metres,
    goal_value: f32,
    hold_weight: f32,
    commitment: f32,
    clearance_x: Metres,
    clearance_recovery: f32,
    loss_weight: f32,
    risk_swing: f32,
    values: Values,
    patience: patience::Tuning,
}

/// A play with what it is worth if it succeeds.
#[derive(Clone, Copy)]
struct Rated {
    play: Play,
    value: f32,
    score: f32,
}

/// Chooses what to do with the ball, as tuned in `[planner]`.
#[derive(Clone, Debug)]
pub struct Planner {
    tuning: Tuning,
    values: Values,
    /// The play that the last touch prepared, and the cycle of that touch.
    intention: Option<(PlayKind, Option<Shirt>, Cycles)>,
    patience: Patience,
    /// The restart that this player took, until somebody else has touched the ball.
    pub(super) taken: Option<Restart>,
}

impl Planner {
    /// A planner with no intention yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let tuning: Tuning = settings.section("planner")?;
        Ok(Self {
            values: tuning.values.with_loss_weight(tuning.loss_weight),
            patience: Patience::new(tuning.patience),
            tuning,
            intention: None,
            taken: None,
        })
    }

    /// The value map in use.
    pub fn values(&self) -> &Values {
        &self.values
    }

    /// Sets how much risk to take, from -1 to 1.
    pub fn set_risk(&mut self, risk: f32) {
        let boldness = self.tuning.risk_swing * risk.clamp(-1.0, 1.0);
        self.values = self
            .values
            .with_loss_weight(self.tuning.loss_weight * (1.0 - boldness));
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
        self.patience
            .touch(world.ball.position.value, world.time.cycle);
        let ranked = self.rank(skills, world, allowed);
        let best = ranked[0].play;
        self.intention = Some((best.kind, best.receiver, world.time.cycle));
        let mut decision = skills.perform(world, &best, pitch::THEIR_GOAL);
        if matches!(best.kind, PlayKind::Dribble | PlayKind::RunOn) && best.cycles <= 3 {
            decision.look = Look::Towards(best.target.towards(pitch::THEIR_GOAL, 5.0));
        }
        let shown = ranked.iter().take(OPTIONS_SHOWN);
        decision.options = shown
            .map(|rated| Weighed {
                label: rated.play.kind.label(),
                target: rated.play.target,
                score: rated.score,
            })
            .collect();
        decision
    }

    /// The best play among those allowed, without carrying it out.
    pub fn preview(&self, skills: &Skills, world: &World, allowed: impl Fn(&Play) -> bool) -> Play {
        self.rank(skills, world, allowed)[0].play
    }

    /// The best plays of each family, best first; never empty.
    fn rank(&self, skills: &Skills, world: &World, allowed: impl Fn(&Play) -> bool) -> Vec<Rated> {
        let scene = &Scene {
            min_success: self.tuning.min_success,
            ..Scene::now(skills, world)
        };
        let mut plays = Vec::with_capacity(512);
        scene.passes(Detail::Fine, &mut plays);
        if self.taken.is_none() {
            scene.dribbles(&mut plays);
        }
        if self.taken != Some(Restart::IndirectFreeKick) {
            plays.extend(scene.best_shot(Detail::Fine));
        }
        let must_kick = self.taken.is_some() || world.mode != Mode::PlayOn;
        if must_kick || scene.ball().x < self.tuning.clearance_x || scene.hold().success < 0.5 {
            scene.clearances(&mut plays);
        }
        plays.retain(&allowed);
        let mut ranked = self.search(scene, &plays, 0);
        let hold = scene.hold();
        let weight = if must_kick {
            0.0
        } else {
            self.tuning.hold_weight
        };
        let held = self.rated(
            hold,
            weight
                * self.under_pressure(
                    &hold,
                    lead(scene, &hold),
                    self.values.of_possession(hold.target),
                ),
        );
        if (!must_kick && allowed(&hold)) || ranked.is_empty() {
            ranked.push(held);
        }
        for rated in &mut ranked {
            let play = (
                rated.play.kind,
                rated.play.receiver,
                world.time.cycle.wrapping_sub(1),
            );
            if self.intention == Some(play) && rated.play.kind != PlayKind::Hold {
                rated.score += self.tuning.commitment * rated.score.abs();
            }
        }
        ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
        ranked
    }

    /// Rates plays by where they lead, and the most promising ones by what can follow.
    fn search(&self, scene: &Scene, plays: &[Play], depth: usize) -> Vec<Rated> {
        let worthwhile =
            |play: &&Play| play.success >= self.tuning.min_success || play.kind == PlayKind::Shot;
        let mut rated: Vec<Rated> = plays
            .iter()
            .filter(worthwhile)
            .map(|play| self.rate(scene, play, depth))
            .collect();
        rated.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        let mut families: Vec<Rated> = Vec::new();
        for candidate in rated {
            let (play, near) = (candidate.play, |a: Point, b: Point| a.distance(b) < 4.0);
            if !families.iter().any(|kept| {
                kept.play.receiver == play.receiver
                    && (kept.play.kind == play.kind || play.kind.is_pass())
                    && near(kept.play.target, play.target)
            }) {
                families.push(candidate);
            }
            if families.len() >= OPTIONS_SHOWN.max(self.tuning.beam.first().copied().unwrap_or(0)) {
                break;
            }
        }
        let width = self.tuning.beam.get(depth).copied().unwrap_or(0);
        let mut next_plays = Vec::new();
        for kept in families
            .iter_mut()
            .take(width)
            .filter(|kept| keeps_ball(&kept.play))
        {
            let after = scene.after(&kept.play);
            next_plays.clear();
            after.passes(Detail::Coarse, &mut next_plays);
            let best = self
                .search(&after, &next_plays, depth + 1)
                .iter()
                .map(|next| next.score)
                .fold(kept.value, f32::max);
            *kept = self.rated(
                kept.play,
                kept.value + self.tuning.chain_weight * (best - kept.value),
            );
        }
        families
    }

    fn rate(&self, scene: &Scene, play: &Play, depth: usize) -> Rated {
        let value = match play.kind {
            PlayKind::Shot => self.tuning.goal_value,
            PlayKind::Clearance => {
                let recovery = self.tuning.clearance_recovery;
                recovery * self.values.of_possession(pitch::FIELD.clamp(play.target))
                    - (1.0 - recovery) * self.values.losing(play.target)
            }
            _ => {
                let lead = lead(scene, play);
                let value = self.under_pressure(play, lead, self.with_room(scene, play, lead));
                let near_goal =
                    play.target.distance(pitch::THEIR_GOAL) < self.tuning.shot_lookahead_range;
                let shot = (near_goal && (depth == 0 || play.success > 0.6))
                    .then(|| scene.after(play).best_shot(Detail::Coarse))
                    .flatten();
                let shot_value = shot.map_or(0.0, |shot| shot.success * self.tuning.goal_value);
                value + self.tuning.shot_chain_weight * (shot_value - value).max(0.0)
            }
        };
        self.rated(*play, value)
    }

    fn rated(&self, play: Play, value: f32) -> Rated {
        let waiting = if value > 0.0 {
            self.tuning.discount.powi(play.cycles as i32)
        } else {
            1.0
        };
        let stalling = if keeps_ball(&play) && play.receiver.is_none() {
            self.patience.cost(play.target) * self.values.of_possession(play.target).max(value)
        } else {
            0.0
        };
        Rated {
            play,
            value,
            score: play.success * waiting * value
                - stalling
                - (1.0 - play.success) * self.values.losing(play.loss_point),
        }
    }

    /// The worth of the play's end, with credit for the ground that can be carried from there unopposed.
    fn with_room(&self, scene: &Scene, play: &Play, mut lead: f32) -> f32 {
        let here = self.values.of_possession(play.target);
        let limit = play.target.distance(pitch::THEIR_GOAL) - pitch::PENALTY_SPOT_DISTANCE / 2.0;
        let mut open = 0.0;
        for &distance in &self.tuning.carry_distances {
            if lead <= 0.0 || open >= limit {
                break;
            }
            // Cut short, not skipped: a step in the value would stop a dribbler at its edge.
            let distance = distance.min(limit);
            let point = play.target.towards(pitch::THEIR_GOAL, distance);
            let next = scene.cycles_for_opponents(point)
                - play.cycles as f32
                - distance / self.tuning.carry_speed;
            open += (distance - open)
                * if next >= 0.0 {
                    1.0
                } else {
                    lead / (lead - next)
                };
            lead = next;
        }
        let there = self.tuning.discount.powf(open / self.tuning.carry_speed)
            * self
                .values
                .of_possession(play.target.towards(pitch::THEIR_GOAL, open));
        here + self.tuning.carry_weight * (there - here).max(0.0)
    }

    /// `value`, less the chance that an opponent who arrives with the ball takes it.
    fn under_pressure(&self, play: &Play, lead: f32, value: f32) -> f32 {
        let lost = self.tuning.pressure_loss * (-lead.max(0.0) / self.tuning.pressure_cycles).exp();
        value - lost * (value + self.values.losing(play.target))
    }

    /// What a pass from `scene` to this player at `place` would be worth: the measure of a good place to offer oneself.
    pub fn worth_of_offering(&self, scene: &Scene, place: Point) -> f32 {
        let play = scene.pass_to_me_at(place);
        if play.success < 0.02 {
            return 0.0;
        }
        play.success * self.rate(scene, &play, 1).value
    }
}

fn keeps_ball(play: &Play) -> bool {
    !matches!(play.kind, PlayKind::Shot | PlayKind::Clearance)
}

/// The cycles by which the ball is at the play's target before any opponent.
fn lead(scene: &Scene, play: &Play) -> f32 {
    scene.cycles_for_opponents(play.target) - play.cycles as f32
}
