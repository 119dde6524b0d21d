//! What a player sees, with quantised or Gaussian noise.

use elftal_common::geometry::{Angle, Bearing, Heading, Metres, Neck, Point, Side, Vec2, pitch};
use elftal_common::maths::{exp, ln, round};
use elftal_common::params::{PlayerType, ServerParams};
use elftal_common::physics::Motion;
use elftal_common::protocol::{
    Activity, BallSighting, Change, Flag, FlagSighting, Line, LineSighting, PlayerSighting, Polar,
    See,
};
use rand::Rng;
use rand_distr::StandardNormal;
use rand_pcg::Pcg64Mcg;

use super::{PerPlayer, Simulation};
use crate::player::Player;

/// From this protocol on, the focus point counts, and a player's type says how far he can tell the teams apart.
const FOCUS_PROTOCOL: u8 = 18;
/// Before it, he is sure of the team up to the first distance, and never knows it beyond the second.
const OLD_TEAM_RANGE: [Metres; 2] = [40.0, 60.0];

/// Rounds to steps of one over `per_unit`, giving the number that its decimal text reads as.
fn rounded(value: f32, per_unit: f32) -> f32 {
    round(value * per_unit) / per_unit + 0.0
}

fn on_log_scale(distance: Metres, step: f32) -> Metres {
    exp(round(ln(distance + 1e-10) / step) * step)
}

/// Every flag, and its place.
pub(super) fn landmarks() -> (Vec<Flag>, Vec<Point>) {
    Flag::all()
        .map(|flag| (flag, flag.position().for_side(Side::Left)))
        .unzip()
}

struct Eyes<'a> {
    player: &'a Player,
    kind: &'a PlayerType,
    server: &'a ServerParams,
    random: &'a mut Pcg64Mcg,
    facing: Vec2,
    /// The cosine of half the view cone.
    edge: f32,
    focus: Point,
    team_range: [Metres; 2],
}

/// Something in view or close enough to feel.
struct Glimpse {
    in_view: bool,
    place: Polar,
    offset: Vec2,
}

impl Eyes<'_> {
    fn bearing(&self, heading: Heading) -> Bearing<Neck> {
        Bearing::from_degrees(
            self.player
                .in_whole_degrees((heading - self.player.face()).degrees()),
        )
    }

    /// Whether `target` is in view, and whether it is noticed at all.
    #[inline]
    fn notices(&self, target: Point) -> (bool, bool) {
        let offset = target - self.player.motion.position;
        let truth = offset.length();
        let in_view = offset.dot(self.facing) > self.edge * truth;
        (in_view, in_view | (truth <= self.server.visible_distance))
    }

    /// The indices of those of at most 64 `places` that are noticed. Sorting them out first spares the
    /// processor a wrong guess for many.
    fn noticed(&self, places: &[Point]) -> impl Iterator<Item = usize> + use<> {
        let noticed = places.iter().rev().map(|place| self.notices(*place).1);
        let mut bits = noticed.fold(0_u64, |bits, noticed| bits << 1 | u64::from(noticed));
        std::iter::from_fn(move || {
            let index = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(index)
        })
    }

    #[inline]
    fn glimpse(&mut self, target: Point, landmark: bool) -> Option<Glimpse> {
        let (in_view, true) = self.notices(target) else {
            return None;
        };
        let offset = target - self.player.motion.position;
        let (truth, kind) = (offset.length(), self.kind);
        let from_focus = target.distance(self.focus);
        let distance = if self.player.gaussian {
            let rates = if landmark {
                [kind.land_dist_noise_rate, kind.land_focus_dist_noise_rate]
            } else {
                [kind.dist_noise_rate, kind.focus_dist_noise_rate]
            };
            truth
                + (truth * rates[0] + from_focus * rates[1])
                    * self.random.sample::<f32, _>(StandardNormal)
        } else {
            let step = if landmark {
                self.server.quantize_step_l
            } else {
                self.server.quantize_step
            };
            let error = |distance| distance - on_log_scale(distance, step);
            rounded(truth - (error(truth) + error(from_focus)) / 2.0, 10.0)
        };
        Some(Glimpse {
            in_view,
            place: Polar {
                distance: distance.max(0.0),
                bearing: self.bearing(Heading::of(offset)),
            },
            offset,
        })
    }

    /// Detail is certain up to `far`, and fades out until `too_far`.
    fn makes_out(&mut self, glimpse: &Glimpse, far: Metres, too_far: Metres) -> bool {
        let distance = glimpse.place.distance;
        glimpse.in_view
            && (distance <= far
                || (distance < too_far
                    && self.random.random::<f32>() * (too_far - far) >= distance - far))
    }

    fn change(&self, glimpse: &Glimpse, velocity: Vec2) -> Change {
        let (truth, seen) = (
            glimpse.offset.length().max(f32::EPSILON),
            glimpse.place.distance,
        );
        let (ray, relative) = (
            glimpse.offset / truth,
            velocity - self.player.motion.velocity,
        );
        let closing = relative.dot(ray) / truth;
        Change {
            distance: if self.player.gaussian {
                rounded(closing * seen, 100.0)
            } else {
                seen * rounded(closing, 50.0) + 0.0
            },
            bearing: Angle::from_degrees(rounded(
                (ray.perp_dot(relative) / truth).to_degrees(),
                10.0,
            )),
        }
    }

    fn flag(&mut self, flag: Flag, place: Point) -> Option<FlagSighting> {
        let glimpse = self.glimpse(place, true)?;
        let clear = self.makes_out(
            &glimpse,
            self.kind.flag_chg_far_length,
            self.kind.flag_chg_too_far_length,
        );
        let change = clear.then(|| self.change(&glimpse, Vec2::ZERO));
        Some(FlagSighting {
            flag: glimpse.in_view.then_some(flag),
            goal: flag.is_goal(),
            place: glimpse.place,
            change,
        })
    }

    fn ball(&mut self, ball: Motion) -> Option<BallSighting> {
        let glimpse = self.glimpse(ball.position, false)?;
        let clear = self.makes_out(
            &glimpse,
            self.kind.ball_vel_far_length,
            self.kind.ball_vel_too_far_length,
        );
        Some(BallSighting {
            in_view: glimpse.in_view,
            place: glimpse.place,
            change: clear.then(|| self.change(&glimpse, ball.velocity)),
        })
    }

    fn other(
        &mut self,
        other: &Player,
        team: elftal_common::protocol::TeamName,
    ) -> Option<PlayerSighting> {
        let glimpse = self.glimpse(other.motion.position, false)?;
        let vague = PlayerSighting {
            in_view: glimpse.in_view,
            place: glimpse.place,
            ..PlayerSighting::default()
        };
        if !self.makes_out(&glimpse, self.team_range[0], self.team_range[1]) {
            return Some(vague);
        }
        let pointing = other.arm.map(|(target, _)| {
            let blur =
                1.25 + 178.75 * (glimpse.offset.length() / self.kind.team_too_far_length).powi(4);
            let error = Angle::from_degrees(blur * self.random.sample::<f32, _>(StandardNormal));
            self.bearing(other.motion.position.heading_to(target) + error)
        });
        let activity = other
            .activity()
            .filter(|activity| *activity != Activity::Fouled);
        let known = PlayerSighting {
            team: Some(team),
            pointing,
            activity,
            ..vague
        };
        if !self.makes_out(
            &glimpse,
            self.kind.unum_far_length,
            self.kind.unum_too_far_length,
        ) {
            return Some(known);
        }
        let (change, facing) = (
            self.change(&glimpse, other.motion.velocity),
            [other.body, other.face()].map(|heading| self.bearing(heading)),
        );
        Some(PlayerSighting {
            shirt: Some(other.shirt),
            goalie: other.goalie,
            change: Some(change),
            facing: Some(facing),
            ..known
        })
    }

    /// A line is seen where the middle of the view crosses it.
    fn line(&self, line: Line) -> Option<LineSighting> {
        let (outward, place) = (
            line.outward().for_side(Side::Left),
            self.player.motion.position - Point::CENTRE,
        );
        let (normal, [across, along]) = match line {
            Line::Left => (Vec2::NEG_X, [pitch::HALF_LENGTH, pitch::HALF_WIDTH]),
            Line::Right => (Vec2::X, [pitch::HALF_LENGTH, pitch::HALF_WIDTH]),
            Line::Top => (Vec2::NEG_Y, [pitch::HALF_WIDTH, pitch::HALF_LENGTH]),
            Line::Bottom => (Vec2::Y, [pitch::HALF_WIDTH, pitch::HALF_LENGTH]),
        };
        let gap = across - place.dot(normal);
        let distance = gap / self.facing.dot(normal);
        if !(distance >= 0.0 && (place + self.facing * distance).perp_dot(normal).abs() <= along) {
            return None;
        }
        let square = (if gap < 0.0 {
            outward + Angle::HALF_TURN
        } else {
            outward
        } - self.player.face())
        .degrees();
        let along = if square > 0.0 {
            square - 90.0
        } else {
            square + 90.0
        };
        let bearing = Bearing::from_degrees(self.player.in_whole_degrees(along));
        Some(LineSighting {
            line,
            place: Polar {
                distance: rounded(on_log_scale(distance, self.server.quantize_step_l), 10.0),
                bearing,
            },
        })
    }
}

impl Simulation {
    pub(super) fn see(&mut self, index: usize) -> See {
        let player = &self.players[index];
        let names = Side::BOTH.map(|side| self.name_for(side, Some(player.side)));
        let kind = self.params.player_type(player.kind);
        let (focus_distance, team_range) = match player.version {
            ..FOCUS_PROTOCOL => (0.0, OLD_TEAM_RANGE),
            _ => (
                player.focus.distance,
                [kind.team_far_length, kind.team_too_far_length],
            ),
        };
        let mut eyes = Eyes {
            player,
            kind,
            team_range,
            server: &self.params.server,
            random: &mut self.random,
            facing: player.face().unit(),
            edge: (player.cone() / 2.0).unit().x,
            focus: player.motion.position
                + player.focus.bearing.on_pitch(player.face()).unit() * focus_distance,
        };
        let mut see = See {
            cycle: self.time.cycle,
            ..self.spares.see()
        };
        let (flags, places) = &self.landmarks;
        let noticed = eyes.noticed(places);
        see.flags
            .extend(noticed.filter_map(|index| eyes.flag(flags[index], places[index])));
        see.ball = eyes.ball(self.ball);
        let places: PerPlayer<Point> = self
            .players
            .iter()
            .map(|other| other.motion.position)
            .collect();
        let others = eyes
            .noticed(&places)
            .filter(|other| *other != index)
            .map(|other| &self.players[other])
            .filter(|other| other.on_pitch);
        see.players
            .extend(others.filter_map(|other| eyes.other(other, names[other.side.index()])));
        see.lines.extend(
            Line::ALL
                .into_iter()
                .filter_map(|line| eyes.line(line))
                .take(2),
        );
        see
    }
}
