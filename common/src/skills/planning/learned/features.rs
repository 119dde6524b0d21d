//! What the network sees of a play and the scene round it.
//!
//! A network takes the first so many of these numbers, so add new ones at the end, and change none.
//! Left and right look the same.

use crate::geometry::{Metres, Point, Speed, Vec2, pitch};
use crate::maths::ln;
use crate::skills::planning::play::{Play, PlayKind};
use crate::skills::planning::prospect::Prospect;
use crate::skills::planning::scene::Scene;
use crate::skills::planning::value::Values;
use crate::world::Mode;

use super::aftermath;
use super::support::Support;

/// How many numbers describe a play.
pub const INPUTS: usize = 80;
/// How many the first networks took.
pub const FIRST_INPUTS: usize = 64;

/// A play as the network sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Features {
    /// What the value map and the risk model expect.
    pub by_hand: Prospect,
    /// Each is mostly between -2 and 2.
    pub inputs: [f32; INPUTS],
}

/// Short of certainty on either side, so that a correction can still move it.
pub(super) fn log_odds(chance: f32) -> f32 {
    let chance = chance.clamp(0.01, 0.99);
    ln(chance / (1.0 - chance))
}

impl Features {
    /// `next_shot` is the chance of a shot from where the play ends.
    pub(in crate::skills::planning) fn of(
        scene: &Scene,
        support: &Support,
        values: &Values,
        play: &Play,
        by_hand: Prospect,
        next_shot: f32,
    ) -> Self {
        let view = View { scene, play };
        let onward = support.onward(scene, values, play);
        let worths = [
            log_odds(by_hand.chance) / 2.0 - 1.0,
            size_of(by_hand.gain),
            size_of(by_hand.cost),
            size_of(values.of_possession(play.target)),
            2.0 * next_shot,
            size_of(onward.best_worth),
            size_of(onward.all_worth),
            size_of(onward.best_run_worth),
            onward.open_passes / 2.0 - 1.0,
            onward.open_runs,
            onward.best_advance / 8.0,
            onward.nearest / 8.0 - 1.0,
        ];
        let groups: [&[f32]; 9] = [
            &worths,
            &view.kind(),
            &view.kick(),
            &view.places(),
            &view.receiver(),
            &view.room(),
            &view.defence(),
            &aftermath::if_lost(scene, support, play),
            &aftermath::if_kept(scene, support, play),
        ];
        let (mut inputs, mut filled) = ([0.0; INPUTS], 0);
        for group in groups {
            inputs[filled..][..group.len()].copy_from_slice(group);
            filled += group.len();
        }
        debug_assert_eq!(filled, INPUTS);
        Self { by_hand, inputs }
    }
}

/// A worth in goals, on a scale on which both midfield and the box show.
fn size_of(worth: f32) -> f32 {
    ln((worth.max(0.0) + 0.01) / 0.06)
}

/// From 1 at no distance to 0 far beyond `range`.
pub(super) fn nearness(offset: Vec2, range: Metres) -> f32 {
    let scaled = offset.length_squared() / (range * range);
    1.0 / (1.0 + scaled * scaled)
}

/// A lead in cycles or metres, of which only the first few matter.
pub(super) fn margin(lead: f32, scale: f32) -> f32 {
    2.0 * lead / (scale + lead.abs())
}

struct View<'a> {
    scene: &'a Scene<'a>,
    play: &'a Play,
}

impl View<'_> {
    /// 1 or -1, so that the play ends on the side of positive y.
    fn side(&self) -> f32 {
        1.0_f32.copysign(self.play.target.y)
    }

    fn kind(&self) -> [f32; 8] {
        let kind = self.play.kind;
        [
            kind == PlayKind::Shot,
            kind.is_pass(),
            kind == PlayKind::Dribble,
            kind == PlayKind::RunOn,
            kind == PlayKind::Hold,
            kind == PlayKind::Clearance,
            !pitch::FIELD.contains(self.play.target),
            self.scene.is_present() && self.scene.world.mode != Mode::PlayOn,
        ]
        .map(f32::from)
    }

    fn kick(&self) -> [f32; 8] {
        let Self { scene, play } = *self;
        let way = play.target - scene.ball;
        let at_once = scene.one_kick_speed(way.normalize_or_zero());
        let needs_touch = !play.kind.is_carry() && play.speed > at_once;
        [
            f32::from(needs_touch),
            play.speed - 1.5,
            ln(1.0 + play.cycles as f32) - 1.7,
            way.length() / 10.0 - 1.0,
            margin(way.x, 10.0),
            margin(way.y * self.side(), 10.0),
            log_odds(scene.hold_chance) / 3.0 - 1.0,
            margin(scene.cycles_for_opponents(scene.ball), 3.0) - 0.5,
        ]
    }

    fn places(&self) -> [f32; 11] {
        let Self { scene, play } = *self;
        let (target, to_goal) = (play.target, pitch::THEIR_GOAL - play.target);
        let to_lines = (pitch::HALF_WIDTH - target.y.abs()).min(pitch::HALF_LENGTH - target.x);
        [
            target.x / 25.0,
            target.y.abs() / 12.0 - 1.3,
            2.0 * nearness(to_goal, 11.0),
            2.0 * nearness(to_goal, 22.0),
            to_goal.normalize_or_zero().y.abs(),
            margin(to_lines, 3.0) - 1.3,
            margin(target.x - scene.offside_line, 6.0),
            scene.offside_line / 20.0 - 1.3,
            margin(target.x - scene.world.defence_line, 15.0) - 1.0,
            play.loss_point.x / 25.0,
            margin(play.loss_point.distance(scene.ball), 6.0) - 0.7,
        ]
    }

    /// Whoever is to have the ball; for a clearance, whoever is nearest to its end.
    fn receiver(&self) -> [f32; 8] {
        let Self { scene, play } = *self;
        let mut mates = scene.mates.iter().flatten();
        let receiver = match play.kind {
            PlayKind::Clearance => mates.min_by_key(|mate| {
                let gap = mate.runner.position - play.target;
                gap.length_squared().to_bits()
            }),
            _ => mates.find(|mate| Some(mate.shirt) == play.receiver),
        };
        let receiver = receiver.unwrap_or(&scene.holder);
        let (runner, run) = (&receiver.runner, play.target - receiver.runner.position);
        let to_goal = (pitch::THEIR_GOAL - play.target).normalize_or_zero();
        let facing = runner.facing.unwrap_or_default();
        [
            margin(play.cycles as f32 - runner.cycles_to(play.target), 3.0) - 0.5,
            margin(run.length(), 5.0) - 0.7,
            run.normalize_or_zero().dot(to_goal),
            facing.dot(to_goal),
            facing.dot(run.normalize_or_zero()),
            receiver.spread.min(2.0),
            margin(scene.offside_line - runner.position.x, 2.0) - 1.0,
            (runner.pace.top_speed * runner.vigour - 1.0).max(-0.3) * 6.0,
        ]
    }

    /// His lead over the opponents at the play's end, and if he carries the ball on in each of some ways.
    fn room(&self) -> [f32; 8] {
        const CARRY_SPEED: Speed = 0.75;
        /// Towards their goal, and towards the middle of the pitch.
        const WAYS: [[Metres; 2]; 8] = [
            [0.0, 0.0],
            [4.0, 0.0],
            [11.0, 0.0],
            [2.5, 3.5],
            [2.5, -3.5],
            [-2.0, 3.5],
            [-2.0, -3.5],
            [5.0, -8.0],
        ];
        let Self { scene, play } = *self;
        let ahead = (pitch::THEIR_GOAL - play.target).normalize_or_zero();
        let inwards = -ahead.perp() * self.side();
        WAYS.map(|[forward, aside]| {
            let way = ahead * forward + inwards * aside;
            let place = pitch::FIELD.clamp(play.target + way);
            let ours = play.cycles as f32 + way.length() / CARRY_SPEED;
            margin(scene.cycles_for_opponents(place) - ours, 4.0)
        })
    }

    fn defence(&self) -> [f32; 9] {
        let Self { scene, play } = *self;
        let (target, goal) = (play.target, pitch::THEIR_GOAL);
        let range = target.distance(goal);
        let [mut close, mut near, mut goal_side, mut in_the_way] = [0.0; 4];
        let (mut keeper, mut doubt, mut upfield) = (Point::new(49.0, 0.0), 0.0, 0.0);
        for opponent in scene.opponents.iter().flatten() {
            let place = opponent.runner.position;
            if opponent.is_keeper() {
                keeper = place;
                continue;
            }
            let closeness = nearness(place - target, 4.0 + 0.5 * play.cycles as f32);
            close += closeness;
            doubt += closeness * opponent.doubt;
            near += nearness(place - target, 14.0);
            goal_side += ((range - place.distance(goal)) / 6.0 + 0.5).clamp(0.0, 1.0);
            in_the_way += nearness(place - place.nearest_on_segment(target, goal), 4.0);
            upfield += nearness(Vec2::X * (place.x - scene.world.defence_line), 8.0);
        }
        [
            close - 1.0,
            near / 1.5 - 1.5,
            goal_side / 3.0 - 1.5,
            in_the_way - 1.0,
            doubt.min(2.0),
            upfield / 2.0 - 1.0,
            margin(keeper.distance(target), 8.0) - 1.3,
            keeper
                .distance(keeper.nearest_on_segment(target, goal))
                .min(8.0)
                / 3.0,
            keeper.distance(goal).min(16.0) / 5.0 - 1.0,
        ]
    }
}
