//! What each direction is worth looking at in the next cycle.

use crate::geometry::{Metres, Point, pitch};
use crate::maths::smaller;
use crate::protocol::Shirt;
use crate::skills::Look;
use crate::world::{Entry, Me, Mode, Team, Track, World};

use super::sights::Sights;
use super::{SLICE, SLICES, Tuning, slice};

/// Players this far behind the ball's next holder still count as ahead of him.
const LEVEL: Metres = 5.0;
/// What must be seen in every cycle is worth so many times a ball that is being kicked.
const INSISTENCE: f32 = 10.0;
/// How far a player may be from where he is expected in the next cycle.
const STRIDE: Metres = 1.0;
pub(super) struct Outlook<'a> {
    pub world: &'a World,
    /// The player after this cycle's command.
    pub me: Me,
    ball: Point,
    look: Look,
    /// Whether the teammate who is first to the ball will be heard.
    told: bool,
    tuning: &'a Tuning,
}

impl<'a> Outlook<'a> {
    pub(super) fn new(
        world: &'a World,
        me: Me,
        ball: Point,
        look: Look,
        informant: Option<Shirt>,
        tuning: &'a Tuning,
    ) -> Self {
        let first = world
            .race
            .mate
            .and_then(|entry| world.mates.get(entry.index));
        let told = first.is_some_and(|mate| {
            informant.is_some()
                && mate.shirt == informant
                && mate.position.value.distance(me.position) < world.params.server.audio_cut_dist
        });
        Self {
            world,
            me,
            ball,
            look,
            told,
            tuning,
        }
    }

    /// Whether the next look cannot wait.
    pub(crate) fn is_hurried(&self) -> bool {
        let Self { world, tuning, .. } = self;
        let near = self.me.position.distance(self.ball) < tuning.narrow_range;
        let in_play = world.race.first().cycles <= tuning.narrow_cycles;
        !self.is_searching()
            && world.mode != Mode::LineUp
            && (self.look == Look::Ball || self.watched_keeper().is_some() || (near && in_play))
    }

    /// Where the keeper is, for a shoot-out taker: he feels the ball, and nobody else matters.
    fn watched_keeper(&self) -> Option<Point> {
        match (self.world.mode, self.look) {
            (Mode::ShootOut(..), Look::Towards(keeper)) if !self.is_searching() => Some(keeper),
            _ => None,
        }
    }

    /// Whether the ball may be anywhere in a sector that is wider than a narrow look.
    fn is_searching(&self) -> bool {
        let ball = self.world.ball;
        ball.lost
            || (ball.position.age > 0
                && ball.position.spread > 1.0_f32.max(self.me.position.distance(self.ball) / 2.0))
    }

    /// `blind` holds the cycles since each direction was in view.
    pub(super) fn worth(&self, blind: &[f32; SLICES]) -> [f32; SLICES] {
        let (world, from) = (self.world, self.me.position);
        let mut sights = Sights::new(from);
        for (tracks, weight) in [
            (&world.mates, 1.0),
            (&world.opponents, self.tuning.opponent_weight),
        ] {
            for track in tracks {
                sights.add(
                    track.after(1),
                    track.position.spread,
                    weight * self.player_worth(track),
                );
            }
        }
        if let Some(keeper) = self.watched_keeper() {
            sights.add(keeper, STRIDE, INSISTENCE * self.tuning.kick_weight);
        }
        let (value, stray) = self.ball_worth();
        if !self.is_searching() {
            sights.add(self.ball, world.ball.position.spread + stray, value);
        }
        let mut worth = sights.worth();
        if self.is_searching() {
            let chances = self.whereabouts(blind);
            let total = chances.iter().sum::<f32>().max(f32::EPSILON);
            for (worth, chance) in worth.iter_mut().zip(chances) {
                *worth += self.tuning.search_weight * value * chance / total;
            }
        }
        for (worth, age) in worth.iter_mut().zip(blind) {
            *worth += self.tuning.blind_weight * smaller(*age, 20.0);
        }
        worth
    }

    /// The odds of a missing ball per direction: near the last guess, and not where we looked since.
    fn whereabouts(&self, blind: &[f32; SLICES]) -> [f32; SLICES] {
        let (ball, from) = (self.world.ball.position, self.me.position);
        if self.world.ball.lost {
            // The guess only hops from one edge of the view to the next; following it would never sweep all round.
            return blind.map(|unseen| unseen.min(ball.age as f32).powi(2));
        }
        let guess = slice(from.heading_to(self.ball));
        let width = (ball.spread / from.distance(self.ball).max(0.5))
            .to_degrees()
            .max(30.0)
            / SLICE;
        std::array::from_fn(|index| {
            let apart = index.abs_diff(guess).min(SLICES - index.abs_diff(guess)) as f32;
            let unchecked = (blind[index] / ball.age.clamp(1, 6) as f32).min(1.0);
            unchecked / (1.0 + (apart / width).powi(4))
        })
    }

    fn player_worth(&self, track: &Track) -> f32 {
        let Self {
            world, me, tuning, ..
        } = self;
        let mut weight = track.nearness(me.position, tuning.player_range);
        let planning =
            world.race.me.cycles <= tuning.planning_cycles.min(world.race.first().cycles + 1);
        if planning && track.position.value.x > me.position.x - LEVEL {
            weight *= tuning.planning_weight;
            let shot_is_on = me.position.distance(pitch::THEIR_GOAL) < tuning.player_range;
            if track.keeper && shot_is_on {
                weight *= tuning.attention_weight;
            }
        }
        if let Look::Towards(point) = self.look {
            weight *= 1.0 + tuning.attention_weight * track.nearness(point, tuning.attention_range);
        }
        // A look pays off for as long as the next one is away, which is about as long as the last.
        let neglect = 1.0 + tuning.age_weight * track.position.age.min(15) as f32;
        weight * neglect * smaller(track.position.spread, tuning.max_spread)
    }

    /// The worth of seeing the ball, and how far a kick may take it from where it is expected.
    fn ball_worth(&self) -> (f32, Metres) {
        let Self { world, tuning, .. } = self;
        let risk_from = |team, entry: Option<Entry>| {
            let arriving = entry.is_some_and(|entry| entry.cycles <= 1);
            world
                .touch_chance(team)
                .max(if arriving { tuning.arrival_share } else { 0.0 })
        };
        let ours = risk_from(Team::Ours, world.race.mate)
            * if self.told { tuning.told_share } else { 1.0 };
        let risk = ours.max(risk_from(Team::Theirs, world.race.opponent));
        let urgency = tuning.kick_weight
            * if self.look == Look::Ball {
                INSISTENCE
            } else {
                risk
            };
        let doubt = world.ball.position.spread + 3.0 * world.ball.velocity.spread;
        let distance = self.me.position.distance(self.ball);
        let mut weight = 0.25 + 1.0 / (1.0 + (distance / tuning.ball_range).powi(4));
        // A ball at the feet is felt without looking.
        if distance < world.params.server.visible_distance - 1.0 && risk == 0.0 {
            weight *= 0.3;
        }
        let value = tuning.ball_weight * doubt.min(2.0 * tuning.max_spread) + urgency;
        (weight * value, if risk > 0.0 { 1.5 } else { 0.3 })
    }
}
