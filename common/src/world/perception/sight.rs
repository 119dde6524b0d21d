//! Taking in `see` and `fullstate`.

use glam::Mat2;

use crate::geometry::{Heading, Point, Velocity, pitch};
use crate::physics::Motion;
use crate::protocol::{FullState, See};
use crate::world::Team;
use crate::world::arms::Arms;

use super::Perception;
use super::ball::KICK;
use super::cone::Cone;
use super::others::PerPlayer;
use super::sensor::{Observation, Sensor, Sighting, Viewpoint};

impl Perception {
    /// Takes in this cycle's look.
    pub fn see(&mut self, see: &See) {
        if self.knows_truth {
            return;
        }
        let world = &self.world;
        let sensor = Sensor {
            vision: self.vision,
            focus: self.body.focus,
            kind: world.my_kind(),
            server: &world.params.server,
        };
        self.pose.look(see, &sensor, world.side);
        let from = Viewpoint {
            position: self.pose.position,
            velocity: self.felt_velocity(),
            face: self.pose.face,
            position_variance: self.pose.position_variance(),
            face_variance: self.pose.face_variance(),
        };
        let half_width = self.body.view.angle() / 2.0;
        let cone = Cone::new(
            from.position,
            from.face,
            half_width,
            world.params.server.visible_distance,
        );
        let (mut sightings, mut arms) = (PerPlayer::new(), Arms::default());
        for player in see.players.iter().take(2 * crate::protocol::Shirt::COUNT) {
            let team = player.team.map(|name| {
                if name == self.team {
                    Team::Ours
                } else {
                    Team::Theirs
                }
            });
            let seen = sensor.observe(&from, player.place, player.change);
            if let (Some(team), true) = (team, player.goalie) {
                self.others.keepers[team as usize] = player.shirt;
            }
            if let (Some(Team::Ours), Some(arm)) = (team, player.pointing) {
                arms.raised.push((seen.position, arm.on_pitch(from.face)));
            }
            // Players who have not come on, or were sent off, wait in a row beside the pitch.
            if pitch::FIELD.grown(2.5).contains(seen.position)
                || seen.position.x.abs() > pitch::HALF_LENGTH - 10.0
            {
                let body = player.facing.map(|[body, _]| body.on_pitch(from.face));
                sightings.push(Sighting {
                    team,
                    shirt: player.shirt,
                    seen,
                    body,
                    activity: player.activity,
                    age: 0,
                });
            }
        }
        let ball = see
            .ball
            .map(|ball| sensor.observe(&from, ball.place, ball.change));
        arms.seen_at = self.world.time;
        self.world.arms = arms;
        self.others.observe(&sightings, &self.world);
        self.others.clear_ghosts(&cone, &self.tuning.players);
        match ball {
            Some(seen) => self.see_ball(&seen, &sightings),
            None => {
                let margin = 0.3 + 0.03 * self.ball.motion.position.distance(cone.apex);
                if let Some(elsewhere) = cone.hiding_place(self.ball.motion.position, margin) {
                    self.miss_ball(elsewhere);
                }
            }
        }
    }

    /// The ball is not where we believed; `elsewhere` is the nearest place that we could not see.
    fn miss_ball(&mut self, elsewhere: Point) {
        let believed = self.ball.motion;
        let spread = self
            .ball
            .position_spread()
            .max(believed.position.distance(elsewhere));
        let motion = Motion {
            position: elsewhere,
            ..believed
        };
        self.replace_ball(motion, spread, KICK);
        self.ball.misses += 1;
    }

    fn see_ball(&mut self, seen: &Observation, players: &[Sighting]) {
        let course = self.ball.observe(seen);
        let near_origin = self.near_origin(players);
        self.judge_touch(course, &near_origin);
        self.judge_back_pass(course, players, &near_origin);
    }

    /// Takes in the truth, which replaces this cycle's look.
    pub fn see_everything(&mut self, state: &FullState) {
        let side = self.world.side;
        self.knows_truth = true;
        if state.mode != self.announced {
            self.change_mode(state.mode);
        }
        let exact = Mat2::IDENTITY * 1e-4;
        let observed = |position, velocity: Velocity| Observation {
            position,
            position_noise: exact,
            velocity: Some((velocity, exact)),
        };
        let mut sightings = PerPlayer::new();
        for player in &state.players {
            let (team, position) = (self.team_of(player.side), player.position.for_side(side));
            let body: Heading = player.body.for_side(side);
            if (team, player.shirt) == (Team::Ours, self.world.me.shirt) {
                self.neck = player.neck;
                self.pose.place(position, Some(player.neck.on_pitch(body)));
                continue;
            }
            let known = self.others.facts_of(team, player.shirt);
            (known.kind, known.stamina) = (Some(player.kind), Some(player.stamina.level));
            if player.goalie {
                self.others.keepers[team as usize] = Some(player.shirt);
            }
            let seen = observed(position, player.velocity.for_side(side));
            sightings.push(Sighting {
                team: Some(team),
                shirt: Some(player.shirt),
                seen,
                body: Some(body),
                activity: player.activity,
                age: 0,
            });
        }
        self.others.observe(&sightings, &self.world);
        let ball = Motion {
            position: state.ball.position.for_side(side),
            velocity: state.ball.velocity.for_side(side),
        };
        self.see_ball(&observed(ball.position, ball.velocity), &sightings);
        self.ball.set(ball, 0.0, 0.0);
    }
}
