//! Whether a catch could be a back pass. [`World::last_touch`] names the likeliest team; this gives
//! every doubt against the keeper.

use crate::protocol::Activity;
use crate::world::{Mode, Team, World};

use super::Perception;
use super::ball::Course;
use super::sensor::Sighting;
use super::touch::NearBall;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BackPassDoubt {
    /// One of us may have played the ball, and no opponent surely has since.
    ours: bool,
    /// This player kicked or tackled in the last step.
    played: bool,
    /// A teammate was near it in the last step, and no look has shown what came of that.
    near_lately: bool,
    /// Likewise, in the steps before.
    near_earlier: bool,
}

impl BackPassDoubt {
    pub(crate) fn forbids_catch(self, world: &World) -> bool {
        world.params.server.back_passes
            && world.mode == Mode::PlayOn
            && (self.ours || self.near_lately || self.near_earlier)
    }

    pub(crate) fn note_our_touch(&mut self) {
        self.ours = true;
    }

    /// The ball's course is replaced without a look, so no later look can show that it rolled on.
    pub(crate) fn lose_course(&mut self) {
        self.ours |= self.near_lately || self.near_earlier;
    }

    pub(super) fn step(&mut self, mates: &NearBall, played: bool) {
        self.played = played;
        self.ours |= played;
        self.near_earlier |= self.near_lately;
        self.near_lately = !mates.contenders.is_empty();
    }

    /// The referee forgets the last kicker whenever play stops, as it does for `mode`.
    pub(crate) fn start_over(&mut self, mode: Mode) {
        *self = Self {
            ours: matches!(mode, Mode::Restart(_, Team::Ours)),
            ..Self::default()
        };
    }
}

/// The players in one look, beside the beliefs of the cycle before.
struct Witnessed<'a> {
    world: &'a World,
    players: &'a [Sighting],
    near_ball: &'a [NearBall; 2],
    /// Those of `players` who stand where the ball's last step began.
    near_origin: &'a [Sighting],
}

impl Witnessed<'_> {
    /// Whether one of `team` did this in the last step. A tackler shows as one for as long as he is down.
    fn shows(&self, team: Team, activity: Activity) -> bool {
        let was_down = |player: &Sighting| {
            let mut down = self
                .world
                .tracks(team)
                .iter()
                .filter(|track| track.frozen > 0);
            player.shirt.is_some() && down.any(|track| track.shirt == player.shirt)
        };
        self.near_origin.iter().any(|player| {
            (player.team, player.activity) == (Some(team), Some(activity))
                && (activity == Activity::Kicked || !was_down(player))
        })
    }

    /// Whether one of `team` could reach the ball and is not plainly seen to have left it alone.
    fn leaves_suspect(&self, team: Team) -> bool {
        self.near_ball[team as usize]
            .contenders
            .iter()
            .any(|&shirt| {
                !self.players.iter().any(|player| {
                    (player.team, player.shirt, player.activity) == (Some(team), shirt, None)
                        && player.body.is_some()
                })
            })
    }
}

impl Perception {
    /// Weighs a look at the ball against the beliefs of the cycle before, which `self.world` still holds.
    pub(super) fn judge_back_pass(
        &mut self,
        course: Course,
        players: &[Sighting],
        near_origin: &[Sighting],
    ) {
        let (world, ball, doubt) = (&self.world, self.ball.motion, &mut self.back_pass);
        let look = Witnessed {
            world,
            players,
            near_ball: &self.near_ball,
            near_origin,
        };
        let changed = course == Course::Changed;
        // From afar a kick shows late or never, since each vague look bends the believed course a little.
        let sharp = course != Course::Unclear
            && world.me.position.distance(ball.position) < self.tuning.sharp_range;
        // A bounce, which the referee does not count, never speeds the ball up.
        let struck =
            sharp && changed && ball.velocity.length() > world.ball.velocity.value.length();
        let their_chance = self.near_ball[Team::Theirs as usize].touch_chance(world, Team::Theirs);
        // A kick that misses shows like one that does not.
        let they_did = course != Course::Unplayed && look.shows(Team::Theirs, Activity::Kicked);
        let they_must_have = struck
            && ((their_chance > 0.5 && look.leaves_suspect(Team::Theirs))
                || look.shows(Team::Theirs, Activity::Tackling));
        // A tackler who fouls the man on the ball stays on his feet, so no look can clear him. But if
        // that man kicked too, both teams touched the ball, and the referee counts neither.
        let may_have_fouled = their_chance > 0.0 && doubt.near_lately && !they_did;
        let stranger = !sharp
            && look
                .near_origin
                .iter()
                .any(|player| player.team != Some(Team::Theirs));
        let mate_may_have = may_have_fouled
            || stranger
            || look.leaves_suspect(Team::Ours)
            || look.shows(Team::Ours, Activity::Tackling);
        let near = mate_may_have || (doubt.near_earlier && !they_did);
        let may_be_ours = near && (changed || !sharp);
        if doubt.played || look.shows(Team::Ours, Activity::Kicked) || may_be_ours {
            doubt.ours = true;
        } else if they_did || they_must_have {
            doubt.ours = false;
        }
        (doubt.near_lately, doubt.near_earlier) = (false, false);
    }
}
