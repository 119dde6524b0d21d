//! Where to look next: view width, neck and focus point.
//!
//! Every direction is worth the doubt about what lies in it, times how much that matters now. The
//! cone with the highest worth per cycle wins, as in Dainamite's neck control (TU Berlin, 2006).

use serde::Deserialize;

use crate::geometry::{Angle, Bearing, Cycles, Heading, Metres, Neck, Point, pitch};
use crate::protocol::{Command, SenseBody, ViewWidth};
use crate::settings::{self, Settings};
use crate::skills::{Decision, Look};
use crate::world::{Me, Mode, Track, World};

const SLICES: usize = 72;
const SLICE: f32 = 360.0 / SLICES as f32;
const MAX_FOCUS: Metres = 40.0;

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
}

/// A player's eyes, as tuned in `[gaze]`.
#[derive(Clone, Debug)]
pub struct Gaze {
    tuning: Tuning,
    /// Cycles since each direction was in view.
    blind: [f32; SLICES],
}

fn slice(heading: Heading) -> usize {
    ((heading.degrees() + 360.0) / SLICE).round() as usize % SLICES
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

    /// Adds the commands that aim the next look. `unseen` counts the cycles since the last one.
    pub fn aim(
        &mut self,
        world: &World,
        body: &SenseBody,
        unseen: Cycles,
        decision: &Decision,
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
            self.best_cone(world, &me, ball, unseen, decision.look)
        } else {
            (ViewWidth::Normal, me.position.heading_to(ball))
        };
        let neck = (face - me.body).limited_to(limit);
        let turn = Angle::from_degrees((neck - (me.face - me.body)).degrees().round());
        if width != body.view {
            out.push(Command::ChangeView(width));
        }
        if turn != Angle::ZERO {
            out.push(Command::TurnNeck(turn));
        }
        if self.tuning.focus && unseen + 1 >= width.interval() {
            out.extend(self.focus(&me, me.face + turn, ball, width, body));
        }
    }

    /// On the ball if it will be in view, else among the players ahead.
    fn focus(
        &self,
        me: &Me,
        face: Heading,
        ball: Point,
        width: ViewWidth,
        body: &SenseBody,
    ) -> Option<Command> {
        let bearing: Bearing<Neck> = me.position.heading_to(ball).relative_to(face);
        let half = width.angle() / 2.0;
        let (distance, bearing) = if bearing.angle().abs() < half {
            (me.position.distance(ball).min(MAX_FOCUS), bearing.angle())
        } else {
            (self.tuning.player_range / 2.0, Angle::ZERO)
        };
        let (distance, turn) = (
            (distance - body.focus.distance).round(),
            (bearing - body.focus.bearing.angle().limited_to(half))
                .degrees()
                .round(),
        );
        (distance != 0.0 || turn.abs() > 2.0).then_some(Command::ChangeFocus {
            distance,
            turn: Angle::from_degrees(turn),
        })
    }

    fn best_cone(
        &self,
        world: &World,
        me: &Me,
        ball: Point,
        unseen: Cycles,
        look: Look,
    ) -> (ViewWidth, Heading) {
        let tuning = &self.tuning;
        let worth = self.worth(world, me, ball, look);
        // Running sums over three turns, so that any cone is one subtraction.
        let mut sums = [0.0; 3 * SLICES + 1];
        (0..3 * SLICES).for_each(|index| sums[index + 1] = sums[index] + worth[index % SLICES]);
        let reach = (world.params.server.maxneckang.abs().min(175.0) / SLICE) as usize;
        let hurried = !world.ball.lost
            && world.mode != Mode::LineUp
            && (look == Look::Ball || me.position.distance(ball) < tuning.narrow_range);
        let widths = &ViewWidth::ALL[..if hurried { 1 } else { 3 }];
        let body = slice(me.body) + SLICES;
        let cones = widths.iter().flat_map(|&width| {
            let (half, wait) = (
                half_slices(width) - 1,
                width.interval().max(unseen + 1) as f32,
            );
            (body - reach..=body + reach).map(move |middle| {
                (
                    width,
                    middle,
                    (sums[middle + half + 1] - sums[middle - half]) / wait,
                )
            })
        });
        let best = cones.max_by(|a, b| a.2.total_cmp(&b.2));
        best.map_or((ViewWidth::Narrow, me.body), |(width, middle, _)| {
            (width, Heading::from_degrees(middle as f32 * SLICE))
        })
    }

    fn worth(&self, world: &World, me: &Me, ball: Point, look: Look) -> [f32; SLICES] {
        let tuning = &self.tuning;
        let mut worth = [0.0; SLICES];
        let mut add = |place: Point, spread: Metres, value: f32| {
            let (middle, distance) = (
                slice(me.position.heading_to(place)),
                me.position.distance(place),
            );
            let half = (((spread / distance.max(0.5)).to_degrees() / SLICE) as usize).clamp(1, 5);
            (0..=2 * half).for_each(|offset| {
                worth[(middle + SLICES + offset - half) % SLICES] += value / (2 * half + 1) as f32
            });
        };
        let nearness = |distance: Metres, range: Metres| 1.0 / (1.0 + (distance / range).powi(4));
        let planning =
            world.race.me.cycles <= tuning.planning_cycles.min(world.race.first().cycles + 1);
        for (track, weight) in world.mates.iter().map(|mate| (mate, 1.0)).chain(
            world
                .opponents
                .iter()
                .map(|rival| (rival, tuning.opponent_weight)),
        ) {
            let Track {
                position, keeper, ..
            } = *track;
            let mut weight =
                weight * nearness(me.position.distance(position.value), tuning.player_range);
            if planning && position.value.x > me.position.x - 5.0 {
                let in_goal = keeper
                    && position.value.x > 0.0
                    && me.position.distance(pitch::THEIR_GOAL) < tuning.player_range;
                weight *= tuning.planning_weight
                    * if in_goal {
                        tuning.attention_weight
                    } else {
                        1.0
                    };
            }
            if let Look::Towards(point) = look {
                weight *= 1.0
                    + tuning.attention_weight
                        * nearness(point.distance(position.value), tuning.attention_range);
            }
            add(
                track.after(1),
                position.spread,
                weight * position.spread.min(tuning.max_spread),
            );
        }
        let rivals = [world.race.mate, world.race.opponent];
        let kickable = rivals.into_iter().flatten().any(|entry| entry.cycles <= 1);
        let believed = world.ball;
        let doubt = (believed.position.spread + 3.0 * believed.velocity.spread)
            .min(2.0 * tuning.max_spread);
        let distance = me.position.distance(ball);
        // A ball at the feet is felt without looking.
        let felt = if distance < world.params.server.visible_distance - 1.0 && !kickable {
            0.3
        } else {
            1.0
        };
        let urgency = if look == Look::Ball {
            10.0 * tuning.kick_weight
        } else if kickable {
            tuning.kick_weight
        } else {
            0.0
        };
        let value = felt
            * (tuning.ball_weight * doubt + urgency)
            * (0.25 + nearness(distance, tuning.ball_range));
        add(
            ball,
            believed.position.spread + if kickable { 1.5 } else { 0.3 },
            value / (1 + believed.lost as u8 * 9) as f32,
        );
        let search = if believed.lost { 20.0 } else { 1.0 };
        worth
            .iter_mut()
            .zip(self.blind)
            .for_each(|(worth, age)| *worth += search * tuning.blind_weight * age.min(20.0));
        worth
    }
}
