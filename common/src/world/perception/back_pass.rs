//! Whether a catch could be a back pass. [`World::last_touch`] names the likeliest team; this gives
//! every doubt against the keeper.

use crate::geometry::Metres;
use crate::protocol::Activity;
use crate::world::{Mode, Team, Track, World};

use super::Perception;
use super::ball::Course;
use super::crowd::Sighting;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Watch {
    /// One of us may have played the ball, and no opponent surely has since.
    ours: bool,
    /// A teammate was near it in the last step, and no look has shown what came of that.
    near_lately: bool,
    /// Likewise, in the steps before.
    near_earlier: bool,
}

impl Watch {
    pub fn forbids_catch(self, world: &World) -> bool {
        world.params.server.back_passes
            && world.mode == Mode::PlayOn
            && (self.ours || self.near_lately || self.near_earlier)
    }

    pub fn note_our_touch(&mut self) {
        self.ours = true;
    }

    /// The ball's course is replaced without a look, so no later look can show that it rolled on.
    pub fn lose_course(&mut self) {
        self.ours |= self.near_lately || self.near_earlier;
    }

    pub fn step(&mut self, world: &World, range: Metres) {
        self.near_earlier |= self.near_lately;
        self.near_lately = within_reach(world, Team::Ours, range).next().is_some();
    }

    /// The referee forgets the last kicker whenever play stops, as it does for `mode`.
    pub fn start_over(&mut self, mode: Mode) {
        *self = Self {
            ours: matches!(mode, Mode::Restart(_, Team::Ours)),
            ..Self::default()
        };
    }
}

/// Those who could kick or tackle the ball.
fn within_reach(world: &World, team: Team, range: Metres) -> impl Iterator<Item = &Track> {
    world.tracks(team).iter().filter(move |track| {
        let distance = track.position.value.distance(world.ball.position.value);
        track.frozen == 0
            && distance < range + (track.position.spread + world.ball.position.spread).min(range)
    })
}

impl Perception {
    /// Weighs a look at the ball against the beliefs of the cycle before, which `self.world` still holds.
    pub(super) fn judge_back_pass(&mut self, course: Course, players: &[Sighting]) {
        let (world, range) = (&self.world, self.tuning.duel_range);
        let ball = self.ball.motion;
        let origin = ball.position - ball.velocity / world.params.server.ball_decay.max(0.1);
        let seen = |team, activity| {
            let was_down = |player: &Sighting| {
                let mut down = world.tracks(team).iter().filter(|track| track.frozen > 0);
                player.shirt.is_some() && down.any(|track| track.shirt == player.shirt)
            };
            players.iter().any(|player| {
                (player.team, player.activity) == (Some(team), Some(activity))
                    && player.seen.position.distance(origin) < range
                    && (activity == Activity::Kicked || !was_down(player))
            })
        };
        let unaccounted = |team| {
            within_reach(world, team, range).any(|track| {
                !players.iter().any(|player| {
                    (player.team, player.shirt, player.activity) == (Some(team), track.shirt, None)
                        && player.body.is_some()
                })
            })
        };
        let changed = course == Course::Changed;
        // From afar a kick shows late or never, since each vague look bends the believed course a little.
        let sharp = course != Course::Unclear
            && world.me.position.distance(ball.position) < self.tuning.sharp_range;
        // A bounce, which the referee does not count, never speeds the ball up.
        let struck =
            sharp && changed && ball.velocity.length() > world.ball.velocity.value.length();
        let their_chance = world.touch_chance(Team::Theirs);
        // A tackler who fouls the man on the ball stays on his feet, so no look can clear him.
        let may_have_fouled =
            their_chance > 0.0 && within_reach(world, Team::Ours, range).next().is_some();
        let stranger = !sharp
            && players.iter().any(|player| {
                player.team != Some(Team::Theirs) && player.seen.position.distance(origin) < range
            });
        let mate_may_have = may_have_fouled
            || stranger
            || unaccounted(Team::Ours)
            || seen(Team::Ours, Activity::Tackling);
        // A kick that misses shows like one that does not.
        let they_did = course != Course::Unplayed && seen(Team::Theirs, Activity::Kicked);
        let they_must_have = struck
            && ((their_chance > 0.5 && unaccounted(Team::Theirs))
                || seen(Team::Theirs, Activity::Tackling));
        let watch = &mut self.back_pass;
        let near = mate_may_have || (watch.near_earlier && !they_did);
        let may_be_ours = near && (changed || !sharp);
        if self.played || seen(Team::Ours, Activity::Kicked) || may_be_ours {
            watch.ours = true;
        } else if they_did || they_must_have {
            watch.ours = false;
        }
        (watch.near_lately, watch.near_earlier) = (false, false);
    }
}
