//! Where to look next: view width, neck and focus point.
//!
//! Every direction is worth the doubt about what lies in it, times how much that matters now. The
//! cone with the highest worth per cycle wins, as in Dainamite's neck control (TU Berlin, 2006).

mod outlook;
mod sights;

use serde::Deserialize;

use crate::geometry::{Angle, Bearing, Cycles, Heading, Metres, Neck, Point};
use crate::maths::round;
use crate::protocol::{Command, SenseBody, Shirt, ViewWidth};
use crate::settings::{self, Settings};
use crate::skills::Decision;
use crate::world::{Me, World};

use outlook::Outlook;

const SLICES: usize = 72;
const SLICE: f32 = 360.0 / SLICES as f32;

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    enabled: bool,
    focus: bool,
    ball_weight: f32,
    kick_weight: f32,
    ball_range: Metres,
    player_range: Metres,
    opponent_weight: f32,
    max_spread: Metres,
    planning_weight: f32,
    planning_cycles: Cycles,
    attention_weight: f32,
    attention_range: Metres,
    blind_weight: f32,
    narrow_range: Metres,
    narrow_cycles: Cycles,
    search_weight: f32,
    told_share: f32,
    arrival_share: f32,
    age_weight: f32,
    focus_range: Metres,
}

/// A player's eyes, as tuned in `[gaze]`.
#[derive(Clone, Debug)]
pub struct Gaze {
    tuning: Tuning,
    /// Cycles since each direction was in view.
    blind: [f32; SLICES],
}

fn slice(heading: Heading) -> usize {
    ((heading.degrees() + 360.0) / SLICE + 0.5) as u8 as usize % SLICES
}

fn half_slices(width: ViewWidth) -> usize {
    (width.angle().degrees() / SLICE / 2.0) as usize
}

impl Gaze {
    /// Eyes that have seen nothing yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("gaze")?,
            blind: [10.0; SLICES],
        })
    }

    /// Adds the commands that aim the next look. `unseen` counts the cycles since the last one,
    /// and `informant` is the teammate who will be heard along with it.
    pub fn aim(
        &mut self,
        world: &World,
        body: &SenseBody,
        unseen: Cycles,
        decision: &Decision,
        informant: Option<Shirt>,
        out: &mut Vec<Command>,
    ) {
        self.blind.iter_mut().for_each(|age| *age += 1.0);
        if unseen == 0 {
            let (middle, half) = (slice(world.me.face), half_slices(body.view));
            (1..2 * half)
                .for_each(|offset| self.blind[(middle + SLICES + offset - half) % SLICES] = 0.0);
        }
        let me = world.me_after(&decision.command);
        let ball = world.ball_after(&decision.command).position;
        let limit = Angle::from_degrees(world.params.server.maxneckang.abs());
        let (width, face) = if self.tuning.enabled {
            let outlook = Outlook::new(world, me, ball, decision.look, informant, &self.tuning);
            self.best_cone(&outlook, unseen)
        } else {
            (ViewWidth::Normal, me.position.heading_to(ball))
        };
        let neck = (face - me.body).limited_to(limit);
        let turn = Angle::from_degrees(round((neck - (me.face - me.body)).degrees()));
        if width != body.view {
            out.push(Command::ChangeView(width));
        }
        if turn != Angle::ZERO {
            out.push(Command::TurnNeck(turn));
        }
        if self.tuning.focus && unseen + 1 >= width.interval() {
            out.extend(self.focus(
                world,
                &Me {
                    face: me.face + turn,
                    ..me
                },
                ball,
                width,
                body,
            ));
        }
    }

    /// On the ball if it will be in view or felt, else among the players ahead.
    fn focus(
        &self,
        world: &World,
        me: &Me,
        ball: Point,
        width: ViewWidth,
        body: &SenseBody,
    ) -> Option<Command> {
        let bearing: Bearing<Neck> = me.position.heading_to(ball).relative_to(me.face);
        let half = width.angle() / 2.0;
        let range = me.position.distance(ball);
        let (distance, bearing) = if bearing.angle().abs() < half {
            (range.min(2.0 * self.tuning.focus_range), bearing.angle())
        } else if range < world.params.server.visible_distance {
            (0.0, body.focus.bearing.angle().limited_to(half))
        } else {
            (self.tuning.focus_range, Angle::ZERO)
        };
        let (distance, turn) = (
            round(distance - body.focus.distance),
            round((bearing - body.focus.bearing.angle().limited_to(half)).degrees()),
        );
        (distance != 0.0 || turn.abs() > 2.0).then_some(Command::ChangeFocus {
            distance,
            turn: Angle::from_degrees(turn),
        })
    }

    fn best_cone(&self, outlook: &Outlook, unseen: Cycles) -> (ViewWidth, Heading) {
        let Outlook { world, me, .. } = outlook;
        let worth = outlook.worth(&self.blind);
        // Running sums over three turns, so that any cone is one subtraction.
        let mut sums = [0.0; 3 * SLICES + 1];
        let mut turn = 0.0;
        for (sum, worth) in sums[1..].iter_mut().zip(&worth) {
            turn += worth;
            *sum = turn;
        }
        (SLICES..=3 * SLICES).for_each(|index| sums[index] = sums[index - SLICES] + turn);
        let reach = (world.params.server.maxneckang.abs().min(175.0) / SLICE) as usize;
        // Cycles that have been waited already buy a wider look at no further delay.
        let longest_wait = if outlook.is_hurried() {
            unseen as usize + 1
        } else {
            3
        };
        let widths = &ViewWidth::ALL[..longest_wait.min(3)];
        let body = slice(me.body) + SLICES;
        let (mut best, mut best_worth) = ((ViewWidth::Narrow, me.body), f32::MIN);
        for &width in widths {
            let (half, first) = (half_slices(width) - 1, body - reach);
            let ends = sums[first + half + 1..].iter().zip(&sums[first - half..]);
            // Worths are not negative, so their bits sort as they do; the later of two equal cones wins.
            let cones = ends.take(2 * reach + 1).zip(first as u64..);
            let top = cones
                .map(|((end, start), middle)| {
                    u64::from((end - start).abs().to_bits()) << u32::BITS | middle
                })
                .max()
                .unwrap_or(0);
            let worth =
                f32::from_bits((top >> u32::BITS) as u32) / width.interval().max(unseen + 1) as f32;
            if worth >= best_worth {
                (best, best_worth) = (
                    (width, Heading::from_degrees(top as u32 as f32 * SLICE)),
                    worth,
                );
            }
        }
        best
    }
}
