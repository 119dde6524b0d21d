//! Who can play the ball, and who did.

use smallvec::SmallVec;

use crate::geometry::Metres;
use crate::maths::{larger, smaller};
use crate::protocol::{Activity, Shirt};
use crate::world::{Mode, Restart, ShootOutStage, Team, Touch, World};

use super::Perception;
use super::ball::Course;
use super::others::PerPlayer;
use super::sensor::Sighting;

/// The lead in chance that makes it clear which team played the ball.
const CLEAR_LEAD: f32 = 0.3;

impl World {
    /// The chance that a player of `team`, other than this one, can play the ball in this cycle.
    pub fn touch_chance(&self, team: Team) -> f32 {
        let allowed = self.chance_allowed(team);
        if allowed == 0.0 {
            return 0.0;
        }
        allowed * NearBall::of(self, team, 0.0).kickable_chance
    }

    /// The chance that the play mode lets `team` play a ball that it can reach.
    fn chance_allowed(&self, team: Team) -> f32 {
        match self.mode {
            Mode::PlayOn | Mode::ShootOut(ShootOutStage::Taken, _) => 1.0,
            Mode::Restart(_, taker) | Mode::ShootOut(_, taker) if taker != team => 0.0,
            Mode::Restart(Restart::GoalKick | Restart::KeepersBall, _) => 1.0,
            // A taker waits beside the ball for most of the time.
            Mode::Restart(..) | Mode::ShootOut(..) => 0.3,
            _ => 0.0,
        }
    }
}

/// The players of one team, other than this one, who are near enough to play the ball.
#[derive(Clone, Debug, Default)]
pub(super) struct NearBall {
    /// The chance that one of them has it in his kickable area.
    kickable_chance: f32,
    /// The shirts of those who could kick or tackle it.
    pub contenders: PerPlayer<Option<Shirt>>,
}

impl NearBall {
    /// A contender stands within `range` of the ball, or may do so for all that is known.
    pub(super) fn of(world: &World, team: Team, range: Metres) -> Self {
        let (ball, mut near) = (world.ball.position, Self::default());
        for track in world.tracks(team).iter().filter(|track| track.frozen == 0) {
            let distance = track.position.value.distance(ball.value);
            let spread = track.position.spread + ball.spread;
            let gap = distance - world.pace_of(track.kind).kickable;
            let blur = 0.2 + smaller(spread, 2.0);
            near.kickable_chance =
                larger(smaller(0.5 - 0.5 * gap / blur, 1.0), near.kickable_chance);
            if distance < range + smaller(spread, range) {
                near.contenders.push(track.shirt);
            }
        }
        near
    }

    /// The chance that one of them plays the ball, in the play mode that `world` has now.
    pub(super) fn touch_chance(&self, world: &World, team: Team) -> f32 {
        world.chance_allowed(team) * self.kickable_chance
    }
}

/// Per team, the chances that it played the ball.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TouchChances {
    /// In the last step.
    pub latest: [f32; 2],
    /// In any step since the ball's course was last known.
    open: [f32; 2],
}

impl TouchChances {
    pub(super) fn add(&mut self, chances: [f32; 2]) {
        let [ours, theirs] = chances;
        // Whoever had the ball later has probably undone the earlier touch.
        self.open = [
            ours.max(self.open[0] * (1.0 - theirs)),
            theirs.max(self.open[1] * (1.0 - ours)),
        ];
        self.latest = chances;
    }

    /// Starts afresh, and names the team that played the ball if that is clear.
    fn close(&mut self) -> Option<Team> {
        let [ours, theirs] = std::mem::take(&mut self.open);
        let clear = (ours - theirs).abs() > CLEAR_LEAD * ours.max(theirs);
        clear.then_some(if ours > theirs {
            Team::Ours
        } else {
            Team::Theirs
        })
    }
}

impl Perception {
    /// Those of `players` who stand near enough to where the ball's last step began to have played it.
    pub(super) fn near_origin(&self, players: &[Sighting]) -> SmallVec<[Sighting; 8]> {
        let origin = self.ball.motion.origin(self.world.params.server.ball_decay);
        let is_near =
            |player: &&Sighting| player.seen.position.distance(origin) < self.tuning.duel_range;
        players.iter().filter(is_near).copied().collect()
    }

    /// Works out who played the ball from its course and from the players seen where it came from.
    pub(super) fn judge_touch(&mut self, course: Course, near_origin: &[Sighting]) {
        let kickers = near_origin
            .iter()
            .filter(|player| player.activity == Some(Activity::Kicked));
        let mut teams = kickers.map(|player| player.team);
        if let Some(first) = teams.next() {
            let alone = teams.all(|team| team == first);
            let rivalled = self.kicked && first != Some(Team::Ours);
            self.touch_chances.close();
            return self.note_touch(first.filter(|_| alone && !rivalled));
        }
        if course != Course::Unclear {
            let toucher = self.touch_chances.close();
            if course == Course::Changed && !self.kicked {
                self.note_touch(toucher);
            }
        }
    }

    /// A teammate says that he kicked; what this player saw in the same cycle comes first.
    pub(super) fn hear_of_kick(&mut self) {
        self.touch_chances.close();
        let seen = self.world.last_touch.filter(|touch| touch.age == 0);
        match seen {
            Some(touch) if touch.team == Some(Team::Theirs) => self.note_touch(None),
            Some(touch) if touch.mine => {}
            _ => self.note_touch(Some(Team::Ours)),
        }
    }

    fn note_touch(&mut self, team: Option<Team>) {
        self.world.last_touch = Some(Touch {
            team,
            mine: false,
            age: 0,
        });
    }
}
