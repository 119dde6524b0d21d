//! Putting the ball and the players where the rules want them.

use elftal_common::geometry::{Absolute, Metres, Point, Rect, Side, Vec2, pitch};
use elftal_common::physics::Motion;
use elftal_common::protocol::PlayMode;
use rand::Rng;

use crate::simulation::Simulation;

/// The grass round the pitch.
const MARGIN: Metres = 5.0;
const HAIR: Metres = 1e-4;

/// Turns a point between the server's frame and the frame of `side`; the turn is its own inverse.
pub(super) fn seen_by(side: Side, point: Point) -> Point {
    Absolute::new(point).for_side(side)
}

/// A ball in the penalty area of `side` goes to that area's nearest front corner.
pub(super) fn outside_penalty_area(side: Side, point: Point) -> Point {
    let (area, own) = (
        pitch::OUR_PENALTY_AREA,
        seen_by(side, pitch::FIELD.clamp(point)),
    );
    let corner = Point::new(area.max.x + HAIR, (area.max.y + HAIR).copysign(own.y));
    seen_by(side, if area.contains(own) { corner } else { own })
}

/// A ball in the goal area of `side` goes straight out to its front edge.
pub(super) fn outside_goal_area(side: Side, point: Point) -> Point {
    let (area, own) = (
        pitch::OUR_GOAL_AREA,
        seen_by(side, pitch::FIELD.clamp(point)),
    );
    seen_by(
        side,
        if area.contains(own) {
            Point::new(area.max.x + HAIR, own.y)
        } else {
            own
        },
    )
}

impl Simulation {
    pub(crate) fn place_ball(&mut self, position: Point) {
        (self.ball, self.ball_push) = (
            Motion {
                position,
                velocity: Vec2::ZERO,
            },
            Vec2::ZERO,
        );
    }

    pub(crate) fn award(&mut self, mode: PlayMode, position: Point) {
        self.catcher = None;
        self.place_ball(position);
        self.set_mode(mode);
    }

    pub(crate) fn drop_ball(&mut self, position: Point) {
        self.award(
            PlayMode::DropBall,
            Side::BOTH
                .into_iter()
                .fold(position, |point, side| outside_penalty_area(side, point)),
        );
        self.set_mode(PlayMode::PlayOn);
    }

    pub(super) fn ball_in_penalty_area(&self, side: Side) -> bool {
        pitch::OUR_PENALTY_AREA
            .grown(self.params.server.ball_size)
            .contains(seen_by(side, self.ball.position))
    }

    /// Moves each player of `side`, or of both, to where `wanted` says, given his own frame's place and his size.
    /// They keep their velocity. Tells who was moved.
    pub(super) fn shift_players(
        &mut self,
        side: Option<Side>,
        mut wanted: impl FnMut(Side, Point, Metres) -> Point,
    ) -> Vec<usize> {
        let mut moved = Vec::new();
        for (index, player) in
            self.players.iter_mut().enumerate().filter(|(_, player)| {
                player.on_pitch && side.is_none_or(|side| side == player.side)
            })
        {
            let own = seen_by(player.side, player.motion.position);
            let place = wanted(
                player.side,
                own,
                self.params.player_type(player.kind).player_size,
            );
            if place != own {
                player.motion.position = seen_by(player.side, place);
                moved.push(index);
            }
        }
        moved
    }

    pub(super) fn keep_players_on_the_grass(&mut self) {
        self.shift_players(None, |_, place, _| pitch::FIELD.grown(MARGIN).clamp(place));
    }

    /// Moves `side`, or both, out of the circle round the ball.
    pub(super) fn clear_from_ball(&mut self, side: Option<Side>) {
        let (mode, ball) = (self.mode, self.ball.position);
        let foul_in_area = matches!(mode, PlayMode::FoulCharge(side) | PlayMode::FoulPush(side) if self.ball_in_penalty_area(side));
        let close =
            foul_in_area || matches!(mode, PlayMode::BackPass(_) | PlayMode::IllegalDefense(_));
        let clearance = if close {
            pitch::OUR_GOAL_AREA.max.x + pitch::HALF_LENGTH
        } else {
            pitch::CIRCLE_RADIUS
        };
        // At an indirect kick, defenders may stand on their goal line.
        let indirect = matches!(
            mode,
            PlayMode::BackPass(_)
                | PlayMode::FoulCharge(_)
                | PlayMode::FoulPush(_)
                | PlayMode::IndirectFreeKick(_)
        );
        let wanted = |side: Side, place: Point, size: Metres| {
            let (ball, radius) = (seen_by(side, ball), clearance + size);
            if place.distance(ball) >= radius || (indirect && place.x.abs() >= pitch::HALF_LENGTH) {
                return place;
            }
            let away = (place - ball).normalize_or(Vec2::NEG_X) * (radius + HAIR);
            match ball + away {
                edge if indirect && edge.x.abs() > pitch::HALF_LENGTH => {
                    let x = pitch::HALF_LENGTH.copysign(edge.x);
                    Point::new(x, ball.y + away.y * (x - ball.x) / away.x)
                }
                edge => along_the_boundary(ball, edge, pitch::FIELD.grown(MARGIN)),
            }
        };
        for _ in 0..10 {
            let moved = self.shift_players(side, wanted);
            if moved.is_empty() {
                break;
            }
            for index in moved {
                self.players[index].motion.velocity = Vec2::ZERO;
            }
            self.collide();
        }
    }

    pub(super) fn keep_players_in_their_halves(&mut self) {
        let (kicking_off, strict) = (
            super::restarter(self.mode),
            self.params.server.forbid_kick_off_offside,
        );
        let first = if self.referee.halves_played.is_multiple_of(2) {
            Side::Left
        } else {
            Side::Right
        };
        let mut random = self.random.clone();
        self.shift_players(None, |side, mut place, size| {
            if place.x > 0.0 && strict && kicking_off.is_some() {
                place.x = -size;
            } else if place.x > 0.0 {
                place = Point::new(
                    -pitch::HALF_LENGTH * random.random::<f32>(),
                    pitch::HALF_WIDTH * random.random_range(-1.0..1.0),
                );
            }
            let radius = pitch::CIRCLE_RADIUS + size;
            let intrudes =
                side != kicking_off.unwrap_or(first) && place.distance(Point::CENTRE) < radius;
            if intrudes {
                Point::CENTRE + (place - Point::CENTRE).normalize_or(Vec2::NEG_X) * (radius + HAIR)
            } else {
                place
            }
        });
        self.random = random;
    }

    /// Moves the opponents of `side` out of its penalty area, by the nearest edge that is not the goal line.
    pub(super) fn clear_penalty_area(&mut self, side: Side) {
        self.shift_players(Some(side.opposite()), |_, place, size| {
            let area = Absolute::new(pitch::OUR_PENALTY_AREA)
                .for_side(Side::Right)
                .grown(size);
            let [front, flank, back] = [
                place.x - area.min.x,
                area.max.y - place.y.abs(),
                area.max.x - place.x,
            ];
            match area.contains(place) {
                false => place,
                true if flank < front.min(back) => {
                    Point::new(place.x, (area.max.y + HAIR).copysign(place.y))
                }
                true => Point::new(area.min.x - HAIR, place.y),
            }
        });
    }
}

/// `edge`, or if that is off the grass, the nearest point of the same circle round `centre` that is on it.
fn along_the_boundary(centre: Point, edge: Point, grass: Rect) -> Point {
    let (radius, inside) = (centre.distance(edge), grass.clamp(edge));
    let rest = |fixed: Metres, towards: Metres| {
        (radius * radius - fixed * fixed)
            .max(0.0)
            .sqrt()
            .copysign(towards)
    };
    let slid = match (inside.x != edge.x, inside.y != edge.y) {
        (false, false) => edge,
        (true, _) => Point::new(
            inside.x,
            centre.y + rest(inside.x - centre.x, edge.y - centre.y),
        ),
        (false, true) => Point::new(
            centre.x + rest(inside.y - centre.y, edge.x - centre.x),
            inside.y,
        ),
    };
    let behind_the_corner = slid.x.abs() > pitch::HALF_LENGTH && slid.y.abs() > pitch::HALF_WIDTH;
    if grass.contains(slid) && !behind_the_corner {
        slid
    } else {
        centre - (slid - centre)
    }
}
