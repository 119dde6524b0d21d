//! One step of everything that moves: pushes, noise, goal posts and collisions.

use elftal_common::geometry::{Metres, Point, Side, Vec2, pitch};
use elftal_common::physics::{DashEffect, Motion, MotionLimits, Stamina, dash_effect};
use elftal_common::protocol::{PlayMode, PlayerStatus};
use rand::Rng;

use super::PerPlayer;
use super::Simulation;
use super::referee::is_stoppage;

pub(crate) const POST_RADIUS: Metres = 0.06;
const SEPARATION: Metres = 1e-5;
const MAX_COLLISION_ROUNDS: usize = 10;

impl Simulation {
    pub(crate) fn refresh(&mut self, index: usize) {
        self.players[index].stamina = Stamina::fresh(self.kind(index), &self.params.server);
        self.players[index].hearing = [self.params.server.hear_max; 2];
    }

    fn count_down(&mut self) {
        let server = &self.params.server;
        for player in &mut self.players {
            player.collisions = Default::default();
            player.tackle_cycles = player.tackle_cycles.saturating_sub(1);
            player.fouled_cycles = player.fouled_cycles.saturating_sub(1);
            player.catch_ban = player.catch_ban.saturating_sub(1);
            player.arm = player
                .arm
                .map(|(target, age)| (target, age + 1))
                .filter(|(_, age)| i64::from(*age) < server.point_to_duration.into());
            player.hearing = player.hearing.map(|capacity| {
                capacity
                    .saturating_add(server.hear_inc)
                    .min(server.hear_max)
            });
        }
    }

    /// Clears the marks that the game log has now shown.
    pub(crate) fn finish_step(&mut self) {
        for player in &mut self.players {
            let lasting = (PlayerStatus::TACKLE | PlayerStatus::TACKLE_FAULT)
                .when(player.tackle_cycles > 0)
                | PlayerStatus::FOULED.when(player.fouled_cycles > 0);
            player.marks.0 &= lasting.0;
        }
    }

    /// The first half of a step: everything moves as if it were alone on the pitch.
    pub(crate) fn move_everything(&mut self) {
        self.count_down();
        Side::BOTH
            .into_iter()
            .for_each(|side| self.pass_on_advice(side));
        let (frozen, push) = (self.is_frozen(), std::mem::take(&mut self.ball_push));
        for index in self.active() {
            self.move_player(index, frozen);
        }
        if frozen {
            return;
        }
        let server = &self.params.server;
        let (limits, noise, size) = (
            MotionLimits::of_ball(server),
            server.ball_rand,
            server.ball_size,
        );
        self.ball = self.advance(self.ball, push, &limits, noise, size).0;
    }

    pub(super) fn resolve_contacts(&mut self) {
        if is_stoppage(self.mode) {
            self.catcher = None;
        }
        self.collide();
        if let Some(index) = self.catcher {
            let keeper = &self.players[index];
            self.ball.position = keeper.motion.position
                + keeper.body.unit()
                    * (self.kind(index).player_size + self.params.server.ball_size);
        }
    }

    fn move_player(&mut self, index: usize, frozen: bool) {
        let mut orders = std::mem::take(&mut self.players[index].orders);
        let (server, kind, player) = (&self.params.server, self.kind(index), &self.players[index]);
        let dash = orders.legs.map_or(DashEffect::default(), |legs| {
            dash_effect(legs, player.body, &player.stamina, kind, server)
        });
        let stamina = player.stamina.after_cycle(dash.stamina_used, kind, server);
        let (limits, noise, size, motion) = (
            MotionLimits::of_player(kind, server),
            server.player_rand,
            kind.player_size,
            player.motion,
        );
        let unsteadiness = self.unsteadiness();
        let at_rest = (
            Motion {
                velocity: Vec2::ZERO,
                ..motion
            },
            false,
        );
        let (motion, hit_post) = if frozen {
            at_rest
        } else {
            self.advance(motion, dash.acceleration, &limits, noise, size)
        };
        let player = &mut self.players[index];
        orders.rotation = dash.rotation;
        player.body = player.body + orders.turn + dash.rotation * unsteadiness;
        player.neck = orders.neck.unwrap_or(player.neck);
        (
            player.motion,
            player.collisions.post,
            player.stamina,
            player.last_orders,
        ) = (motion, hit_post, stamina, orders);
    }

    /// The factor by which a turn is off.
    pub(super) fn unsteadiness(&mut self) -> f32 {
        1.0 + self.params.server.player_rand * (2.0 * self.random.random::<f32>() - 1.0)
    }

    /// The next state, and whether a post was in the way.
    fn advance(
        &mut self,
        motion: Motion,
        push: Vec2,
        limits: &MotionLimits,
        noise: f32,
        size: Metres,
    ) -> (Motion, bool) {
        let step = limits.pushed(motion.velocity, push);
        // A speed that has decayed this far would only make the arithmetic slow.
        let step = if step.length_squared() < 1e-16 {
            Vec2::ZERO
        } else {
            step + self.scatter(noise * step.length())
        };
        let from = motion.position;
        let post = Point::new(
            (pitch::HALF_LENGTH - POST_RADIUS).copysign(from.x),
            (self.params.server.goal_width / 2.0 + POST_RADIUS).copysign(from.y),
        );
        let (position, step, hit) = match bounce(from, step, post, POST_RADIUS + size) {
            Some((position, step)) => (position, step, true),
            None => (from + step, step, false),
        };
        (
            Motion {
                position,
                velocity: step * limits.decay,
            },
            hit,
        )
    }

    /// Pushes apart everything that overlaps; whatever was hit all but stops.
    pub(crate) fn collide(&mut self) {
        let (active, ball) = (self.active(), self.players.len());
        let mut places: PerPlayer<Point> = self
            .players
            .iter()
            .map(|player| player.motion.position)
            .chain([self.ball.position])
            .collect();
        let sizes: PerPlayer<Metres> = (0..ball)
            .map(|index| self.kind(index).player_size)
            .chain([self.params.server.ball_size])
            .collect();
        let mut hit = PerPlayer::from_elem(false, places.len());
        let (places, sizes) = (&mut places[..], &sizes[..]);
        for _ in 0..MAX_COLLISION_ROUNDS {
            let mut wishes: PerPlayer<(usize, Point)> = PerPlayer::new();
            for (rank, &first) in active.iter().enumerate() {
                for second in active[rank + 1..]
                    .iter()
                    .copied()
                    .chain((self.catcher != Some(first)).then_some(ball))
                {
                    let (apart, contact) =
                        (places[first] - places[second], sizes[first] + sizes[second]);
                    if apart.length_squared() >= contact * contact {
                        continue;
                    }
                    let away = apart
                        .try_normalize()
                        .unwrap_or_else(|| self.scatter(1.0).normalize_or(Vec2::X))
                        * (contact + 2.0 * SEPARATION);
                    // Outside open play the ball does not give way.
                    let share = if second == ball && self.mode != PlayMode::PlayOn {
                        0.0
                    } else {
                        0.5
                    };
                    let pivot = places[second].lerp(places[first], share);
                    wishes.extend([
                        (first, pivot + away * (1.0 - share)),
                        (second, pivot - away * share),
                    ]);
                    if second == ball {
                        self.players[first].collisions.ball = true;
                        self.judge_touch(first);
                    } else {
                        (
                            self.players[first].collisions.player,
                            self.players[second].collisions.player,
                        ) = (true, true);
                    }
                }
            }
            if wishes.is_empty() {
                break;
            }
            for (index, _) in &wishes {
                let own = || wishes.iter().filter(|wish| wish.0 == *index);
                places[*index] = Point::CENTRE
                    + own().map(|wish| wish.1 - Point::CENTRE).sum::<Vec2>() / own().count() as f32;
                hit[*index] = true;
            }
        }
        // A touch may have been an offence, after which the ball stays where the referee put it.
        hit[ball] &= !is_stoppage(self.mode);
        let motions = self
            .players
            .iter_mut()
            .map(|player| &mut player.motion)
            .chain([&mut self.ball]);
        for ((motion, &mut position), _) in motions.zip(places).zip(hit).filter(|(_, hit)| *hit) {
            *motion = Motion {
                position,
                velocity: motion.velocity * -0.1,
            };
        }
    }
}

/// Where a step from `from` ends, and its new direction, if it runs into a circle.
fn bounce(from: Point, step: Vec2, centre: Point, radius: Metres) -> Option<(Point, Vec2)> {
    let (offset, length) = (from - centre, step.length());
    if offset.length() > length + radius {
        return None;
    }
    let inside = offset.length() < radius;
    let direction = step.normalize_or_zero();
    let closest = -offset.dot(direction);
    let travel = if inside {
        0.0
    } else {
        closest - (radius * radius - offset.perp_dot(direction).powi(2)).sqrt()
    };
    (0.0..=length).contains(&travel).then(|| {
        let normal = (offset + direction * travel).normalize_or(Vec2::X);
        let reflected = direction.reflect(normal);
        (
            centre + normal * (radius + SEPARATION) + reflected * (length - travel),
            reflected * length,
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ball_straight_at_a_post_comes_straight_back() {
        let (position, step) = bounce(
            Point::CENTRE,
            Vec2::new(2.0, 0.0),
            Point::new(1.5, 0.0),
            0.5,
        )
        .unwrap();
        assert!(position.distance(Point::CENTRE) < 1e-3 && step == Vec2::new(-2.0, 0.0));
        assert_eq!(
            bounce(
                Point::CENTRE,
                Vec2::new(2.0, 0.0),
                Point::new(1.5, 0.6),
                0.5
            ),
            None
        );
    }
}
