//! Where to look next: view width, neck and focus point.
//!
//! Every direction is worth the doubt about what lies in it, times how much that matters now. The
//! cone with the highest worth per cycle wins, as in Dainamite's neck control (TU Berlin, 2006).

mod cones;
mod outlook;
mod sights;

use serde::Deserialize;

use crate::geometry::{Angle, Bearing, Cycles, Heading, Metres, Neck, Point};
use crate::maths::round;
use crate::protocol::{Command, SenseBody, Shirt, ViewWidth};
use crate::settings::{self, Settings};
use crate::skills::Decision;
use crate::world::{Me, World};

use super::{Wish, Wishes};
use cones::Cones;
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
    focus_slack: Metres,
    calm_focus_share: f32,
    view_margin: f32,
    neck_margin: f32,
}

struct NextLook {
    width: ViewWidth,
    face: Heading,
    /// The share of its worth that is lost if the neck stays as it is.
    turn_need: f32,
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

    /// The commands that aim the next look. `unseen` counts the cycles since the last one,
    /// and `informant` is the teammate who will be heard along with it.
    pub fn aim(
        &mut self,
        world: &World,
        body: &SenseBody,
        unseen: Cycles,
        decision: &Decision,
        informant: Option<Shirt>,
    ) -> Wishes {
        self.note_look(world, body, unseen);
        let me = world.me_after(&decision.command);
        let ball = world.ball_after(&decision.command).position;
        let outlook = Outlook::new(world, me, ball, decision.look, informant, &self.tuning);
        let look = match self.tuning.enabled {
            true => self.best_look(&outlook, body.view, unseen),
            false => NextLook {
                width: ViewWidth::Normal,
                face: me.position.heading_to(ball),
                turn_need: 1.0,
            },
        };
        let mut wishes = Wishes::new();
        if look.width != body.view {
            wishes.push(Wish::urgent(Command::ChangeView(look.width)));
        }
        // The neck and the focus point matter only in the cycle of a look.
        if unseen + 1 < look.width.interval() {
            return wishes;
        }
        let limit = Angle::from_degrees(world.params.server.maxneckang.abs());
        let neck = (look.face - me.body).limited_to(limit);
        let mut turn = Angle::from_degrees(round((neck - (me.face - me.body)).degrees()));
        let mut most_need = 1.0;
        if turn == Angle::ZERO || look.turn_need < self.tuning.neck_margin {
            turn = Angle::ZERO;
        } else {
            let (command, need) = (Command::TurnNeck(turn), look.turn_need);
            wishes.push(Wish { command, need });
            // The focus point is aimed for the turned neck, so it must not be sent without that.
            most_need = need;
        }
        let me = Me {
            face: me.face + turn,
            ..me
        };
        if self.tuning.focus {
            let wish = self.focus(&outlook, &me, ball, look.width, body);
            wishes.extend(wish.map(|wish| Wish {
                need: wish.need.min(most_need),
                ..wish
            }));
        }
        wishes
    }

    fn note_look(&mut self, world: &World, body: &SenseBody, unseen: Cycles) {
        self.blind.iter_mut().for_each(|age| *age += 1.0);
        if unseen == 0 {
            let (middle, half) = (slice(world.me.face), half_slices(body.view));
            (1..2 * half)
                .for_each(|offset| self.blind[(middle + SLICES + offset - half) % SLICES] = 0.0);
        }
    }

    /// On the ball if it will be in view or felt, else among the players ahead. The need is the share
    /// of the noise there that it takes away.
    fn focus(
        &self,
        outlook: &Outlook,
        me: &Me,
        ball: Point,
        width: ViewWidth,
        body: &SenseBody,
    ) -> Option<Wish> {
        let (tuning, half) = (&self.tuning, width.angle() / 2.0);
        let bearing: Bearing<Neck> = me.position.heading_to(ball).relative_to(me.face);
        let to_ball = (me.position.distance(ball), bearing.angle());
        let before = (
            body.focus.distance,
            body.focus.bearing.angle().limited_to(half),
        );
        let (after, subject) = if to_ball.1.abs() < half {
            (
                (to_ball.0.min(2.0 * tuning.focus_range), to_ball.1),
                to_ball,
            )
        } else if to_ball.0 < outlook.world.params.server.visible_distance {
            ((0.0, before.1), to_ball)
        } else {
            let ahead = (tuning.focus_range, Angle::ZERO);
            (ahead, ahead)
        };
        let offset = |(distance, angle): (Metres, Angle)| angle.unit() * distance;
        let blur = |focus| tuning.focus_slack + subject.0 + offset(subject).distance(offset(focus));
        let care = match outlook.is_hurried() {
            true => 1.0,
            false => tuning.calm_focus_share,
        };
        let (distance, turn) = (
            round(after.0 - before.0),
            round((after.1 - before.1).degrees()),
        );
        (distance != 0.0 || turn.abs() > 2.0).then(|| Wish {
            command: Command::ChangeFocus {
                distance,
                turn: Angle::from_degrees(turn),
            },
            need: care * (1.0 - blur(after) / blur(before)).max(0.0),
        })
    }

    fn best_look(&self, outlook: &Outlook, view: ViewWidth, unseen: Cycles) -> NextLook {
        let Outlook { world, me, .. } = outlook;
        let cones = Cones::of(&outlook.worth(&self.blind));
        let reach = (world.params.server.maxneckang.abs().min(175.0) / SLICE) as usize;
        // Cycles that have been waited already buy a wider look at no further delay.
        let longest_wait = if outlook.is_hurried() {
            unseen as usize + 1
        } else {
            3
        };
        let looks = ViewWidth::ALL[..longest_wait.min(3)].iter().map(|&width| {
            let (face, worth) = cones.best(width, me.body, reach);
            let loyalty = 1.0 + self.tuning.view_margin * f32::from(width == view);
            let look = NextLook {
                width,
                face,
                turn_need: 1.0 - cones.worth(width, me.face) / worth.max(f32::EPSILON),
            };
            (
                loyalty * worth / width.interval().max(unseen + 1) as f32,
                look,
            )
        });
        let best = looks.max_by(|a, b| a.0.total_cmp(&b.0));
        best.expect("he can always wait for a narrow look").1
    }
}
