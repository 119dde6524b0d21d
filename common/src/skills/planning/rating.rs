//! What one play is worth, in goals.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Point, Speed, pitch};
use crate::maths::{exp, power};
use crate::settings::{self, Settings};

use super::learned::{Features, Learned, Support};
use super::play::{Detail, Play, PlayKind};
use super::prospect::Prospect;
use super::scene::Scene;
use super::stalling::{self, Stalling};
use super::value::Values;

/// The keys of `[planner]` that rate a play.
#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    discount: f32,
    pressure_loss: f32,
    pressure_cycles: f32,
    carry_speed: Speed,
    carry_distances: Vec<Metres>,
    carry_stop: Metres,
    carry_weight: f32,
    shot_chain_weight: f32,
    shot_lookahead_range: Metres,
    shot_lookahead_success: f32,
    goal_value: f32,
    hold_weight: f32,
    clearance_recovery: f32,
    clearance_race_share: f32,
    clearance_doubt: f32,
    loss_weight: f32,
    risk_swing: f32,
    values: Values,
    #[serde(rename = "patience")]
    stalling: stalling::Tuning,
}

/// A play with its worth.
#[derive(Clone, Copy)]
pub(super) struct Rated {
    pub play: Play,
    pub prospect: Prospect,
    /// What it is worth with its risk and its time counted in.
    pub score: f32,
}

/// Rates plays by where they lead.
#[derive(Clone, Debug)]
pub(super) struct Rater {
    tuning: Tuning,
    values: Values,
    stalling: Stalling,
    learned: Option<Learned>,
    /// What the dial `directness` adds for each metre that a pass goes forward.
    forward_worth: f32,
}

impl Rater {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let mut tuning: Tuning = settings.section("planner")?;
        let number = |key| settings.section::<f32>(key);
        let risk = number("dials.risk")?;
        if risk != 0.0 {
            tuning.loss_weight *= power(number("dial_scales.caution_factor")?, risk);
        }
        Ok(Self {
            forward_worth: number("dials.directness")? * number("dial_scales.forward_worth")?,
            values: tuning.values.with_loss_weight(tuning.loss_weight),
            stalling: Stalling::new(tuning.stalling),
            learned: Learned::new(settings)?,
            tuning,
        })
    }

    pub(super) fn values(&self) -> &Values {
        &self.values
    }

    /// A bolder player minds losing the ball less.
    pub(super) fn set_risk(&mut self, risk: f32) {
        let boldness = self.tuning.risk_swing * risk.clamp(-1.0, 1.0);
        let loss_weight = self.tuning.loss_weight * (1.0 - boldness);
        self.values = self.values.with_loss_weight(loss_weight);
    }

    /// Notes that the player can kick the ball at `ball` in `cycle`.
    pub(super) fn note_touch(&mut self, ball: Point, cycle: Cycles) {
        self.stalling.touch(ball, cycle);
    }

    /// Rates a play that has `depth` others before it in its chain.
    pub(super) fn rate(
        &self,
        scene: &Scene,
        support: &Support,
        play: &Play,
        depth: usize,
    ) -> Rated {
        let prospect = match self.learned.as_ref().filter(|it| it.knows(scene.world)) {
            Some(learned) => learned.prospect(&self.features(scene, support, play, depth)),
            None => self.by_hand(scene, play, self.next_shot(scene, play, depth)),
        };
        let mut rated = self.scored(*play, prospect);
        if play.kind == PlayKind::Clearance && !pitch::FIELD.contains(play.target) {
            rated.score -= scene.skills.tackling.stoppage_cost;
        }
        if depth == 0 && play.receiver.is_some() {
            let forward = play.target.x - scene.ball.x;
            // A patient team gets nothing for going back, or it would never attack.
            let counted = if self.forward_worth < 0.0 {
                forward.max(0.0)
            } else {
                forward
            };
            rated.score += self.forward_worth * counted * prospect.chance;
        }
        rated
    }

    /// What the network sees of a play.
    pub(super) fn features(
        &self,
        scene: &Scene,
        support: &Support,
        play: &Play,
        depth: usize,
    ) -> Features {
        let next_shot = self.next_shot(scene, play, depth);
        let by_hand = self.by_hand(scene, play, next_shot);
        Features::of(scene, support, &self.values, play, by_hand, next_shot)
    }

    /// Weighs the gain if the play succeeds against the cost if it fails.
    fn scored(&self, play: Play, prospect: Prospect) -> Rated {
        let minded = Prospect {
            cost: self.values.weighed(prospect.cost),
            ..prospect
        };
        Rated {
            play,
            prospect,
            score: minded.expected() - self.stalling_cost(&play, prospect.gain),
        }
    }

    /// What `value` at the end of a play is worth at its start.
    pub(crate) fn discounted(&self, play: &Play, value: f32) -> f32 {
        // Only a gain is discounted, or a slow play would look like a way to shrink a loss.
        value.min(value * self.tuning.discount.powi(play.cycles as i32))
    }

    /// What the value map and the risk model expect of a play.
    fn by_hand(&self, scene: &Scene, play: &Play, next_shot: f32) -> Prospect {
        let value = match play.kind {
            PlayKind::Shot => self.tuning.goal_value,
            PlayKind::Clearance => self.clearance_value(scene, play.target),
            PlayKind::Hold => self.tuning.hold_weight * self.standing_value(scene, play),
            _ => self.possession_value(scene, play, next_shot),
        };
        Prospect {
            chance: play.success,
            gain: self.discounted(play, value),
            cost: self.values.to_them(play.loss_point),
        }
    }

    fn standing_value(&self, scene: &Scene, hold: &Play) -> f32 {
        let here = self.values.of_possession(hold.target);
        self.under_pressure(hold, time_in_hand(scene, hold), here)
    }

    fn stalling_cost(&self, play: &Play, value: f32) -> f32 {
        let stays_with_him = play.kind.keeps_ball() && play.receiver.is_none();
        if !stays_with_him {
            return 0.0;
        }
        self.stalling.cost(play.target) * self.values.of_possession(play.target).max(value)
    }

    /// Either team may win a cleared ball, and the race for it says which is more likely to.
    fn clearance_value(&self, scene: &Scene, target: Point) -> f32 {
        let tuning = &self.tuning;
        let by_race = scene.chance_of_loose_ball(target, tuning.clearance_doubt);
        let recovery = tuning.clearance_recovery
            + tuning.clearance_race_share * (by_race - tuning.clearance_recovery);
        let won = self.values.of_possession(pitch::FIELD.clamp(target));
        recovery * won - (1.0 - recovery) * self.values.losing(target)
    }

    /// The worth of having the ball at the play's end: more with room ahead or a shot on, less under pressure.
    fn possession_value(&self, scene: &Scene, play: &Play, next_shot: f32) -> f32 {
        let in_hand = time_in_hand(scene, play);
        let room = self.room_ahead(scene, play, in_hand);
        let value = self.under_pressure(play, in_hand, self.with_room(play.target, room));
        let shot_gain = (next_shot * self.tuning.goal_value - value).max(0.0);
        value + self.tuning.shot_chain_weight * shot_gain
    }

    /// The chance of the best shot after the play. Shots are slow to work out, so deep in a chain
    /// only likely plays get one.
    fn next_shot(&self, scene: &Scene, play: &Play, depth: usize) -> f32 {
        let tuning = &self.tuning;
        let near_goal = play.target.distance(pitch::THEIR_GOAL) < tuning.shot_lookahead_range;
        let worth_the_work = depth == 0 || play.success > tuning.shot_lookahead_success;
        if !(play.kind.keeps_ball() && near_goal && worth_the_work) {
            return 0.0;
        }
        let shot = scene.after(play).best_shot(Detail::Coarse);
        shot.map_or(0.0, |shot| shot.success)
    }

    /// How far the ball can be carried at goal from the play's end before an opponent gets in the
    /// way. `in_hand` is the carrier's lead over them at the start, in cycles.
    fn room_ahead(&self, scene: &Scene, play: &Play, mut in_hand: f32) -> Metres {
        let tuning = &self.tuning;
        let limit = play.target.distance(pitch::THEIR_GOAL) - tuning.carry_stop;
        let mut room = 0.0;
        for &distance in &tuning.carry_distances {
            if in_hand <= 0.0 || room >= limit {
                break;
            }
            // Cut short, not skipped: a step in the value would stop a dribbler at its edge.
            let distance = distance.min(limit);
            let point = play.target.towards(pitch::THEIR_GOAL, distance);
            let carrying = distance / tuning.carry_speed;
            let in_hand_there = scene.cycles_for_opponents(point) - play.cycles as f32 - carrying;
            room += (distance - room) * share_before_caught(in_hand, in_hand_there);
            in_hand = in_hand_there;
        }
        room
    }

    /// The worth of the ball at `place`, with some credit for carrying it `room` nearer their goal.
    fn with_room(&self, place: Point, room: Metres) -> f32 {
        let here = self.values.of_possession(place);
        if room == 0.0 {
            return here;
        }
        let discount = power(self.tuning.discount, room / self.tuning.carry_speed);
        let there = discount
            * self
                .values
                .of_possession(place.towards(pitch::THEIR_GOAL, room));
        here + self.tuning.carry_weight * (there - here).max(0.0)
    }

    /// `value`, less the chance that an opponent who arrives with the ball takes it.
    fn under_pressure(&self, play: &Play, in_hand: f32, value: f32) -> f32 {
        let pressure = exp(-in_hand.max(0.0) / self.tuning.pressure_cycles);
        let lost = self.tuning.pressure_loss * pressure;
        value - lost * (value + self.values.losing(play.target))
    }
}

/// The cycles by which the ball is at the play's target before any opponent.
fn time_in_hand(scene: &Scene, play: &Play) -> f32 {
    scene.cycles_for_opponents(play.target) - play.cycles as f32
}

/// The share of a stretch that is run before a lead, which shrinks evenly along it, is gone.
fn share_before_caught(lead_at_start: f32, lead_at_end: f32) -> f32 {
    if lead_at_end >= 0.0 {
        1.0
    } else {
        lead_at_start / (lead_at_start - lead_at_end)
    }
}
