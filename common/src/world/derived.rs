//! Setting a [`World`] up, and what follows from the beliefs once a cycle.

use crate::geometry::{Heading, Metres, Point, Side, Vec2, pitch};
use crate::params::{Params, PlayerType, PlayerTypeId};
use crate::physics::Stamina;
use crate::protocol::{GameTime, Shirt};

use super::{Ball, Entry, Gait, Me, Mode, Pace, Race, Runner, Team, Track, World};

impl World {
    /// What a player knows before he has sensed anything.
    pub fn new(side: Side, shirt: Shirt, keeper: bool) -> Self {
        let params = Params::default();
        let me = Me {
            shirt,
            keeper,
            kind: PlayerTypeId::default(),
            position: Point::CENTRE,
            velocity: Vec2::ZERO,
            body: Heading::FORWARD,
            face: Heading::FORWARD,
            stamina: Stamina::fresh(&PlayerType::default(), &params.server),
            frozen: 0,
            booked: false,
        };
        Self {
            paces: paces(&params),
            params,
            gait: Gait::TwoLegged,
            arms: super::arms::Arms::default(),
            sketch: super::sketch::Sketch::default(),
            history: std::collections::VecDeque::new(),
            side,
            time: GameTime::default(),
            mode: Mode::LineUp,
            mode_age: 0,
            lead: 0,
            their_name: None,
            me,
            ball: Ball {
                lost: true,
                ..Ball::default()
            },
            mates: Vec::new(),
            opponents: Vec::new(),
            sent_off: Vec::new(),
            last_touch: None,
            back_pass: false,
            pass_call: None,
            claim: None,
            shoot_out_goal: None,
            advice: super::Advice::default(),
            race: Race::default(),
            attack_line: pitch::HALF_LENGTH,
            defence_line: -pitch::HALF_LENGTH,
        }
    }

    /// Takes over new rules or player types.
    pub fn set_params(&mut self, params: Params) {
        self.paces = paces(&params);
        self.params = params;
    }

    /// Works out the race for the ball and the offside lines from the current beliefs.
    pub fn derive(&mut self) {
        self.derive_knowing(None, None);
    }

    /// Like [`Self::derive`], where the fastest `mate` or `opponent` may be known already.
    pub fn derive_knowing(&mut self, mate: Option<Entry>, opponent: Option<Entry>) {
        self.race = super::race::run(self, mate, opponent);
        let ball = self.ball.position.value.x;
        let theirs = self
            .opponents
            .iter()
            .map(|track| (track.keeper, track.position.value.x));
        let ours = self
            .mates
            .iter()
            .map(|track| (track.keeper, -track.position.value.x));
        let me = (self.me.keeper, -self.me.position.x);
        (self.attack_line, self.defence_line) = if self.params.server.use_offside {
            (
                offside_line(theirs, ball),
                -offside_line(ours.chain([me]), -ball),
            )
        } else {
            (pitch::HALF_LENGTH, -pitch::HALF_LENGTH)
        };
    }

    /// The player type with this id; the default type if it is unknown.
    pub fn kind_of(&self, id: Option<PlayerTypeId>) -> &PlayerType {
        self.params.player_type(id.unwrap_or_default())
    }

    /// This player's own type.
    pub fn my_kind(&self) -> &PlayerType {
        self.kind_of(Some(self.me.kind))
    }

    /// The running table of this type, or of a typical team's player if it is unknown.
    #[inline]
    pub fn pace_of(&self, id: Option<PlayerTypeId>) -> &Pace {
        let unknown = self.paces.len() - 1;
        &self.paces[id.map_or(unknown, |id| id.index().min(unknown))]
    }

    /// This player in the reach model.
    pub fn my_runner(&self) -> Runner<'_> {
        let pace = self.pace_of(Some(self.me.kind));
        Runner {
            position: self.me.position,
            velocity: self.me.velocity,
            facing: Some(self.me.body.unit()),
            pace,
            gait: self.gait,
            vigour: self.vigour(self.me.stamina.effort, self.me.stamina.level),
            delay: self.me.frozen as f32,
            radius: pace.kickable,
        }
    }

    /// Another player in the reach model, starting at once from where we believe he is.
    #[inline]
    pub fn runner(&self, team: Team, track: &Track) -> Runner<'_> {
        let pace = self.pace_of(track.kind);
        Runner {
            position: track.position.value,
            velocity: track.velocity,
            facing: track.body.map(Heading::unit),
            pace,
            gait: if team == Team::Ours {
                self.gait
            } else {
                Gait::TurnThenDash
            },
            vigour: track
                .stamina
                .map_or(1.0, |level| self.vigour(self.my_kind().effort_max, level)),
            delay: track.frozen as f32,
            radius: pace.kickable,
        }
    }

    /// At the level where recovery would suffer, a player can spend only his refill.
    fn vigour(&self, effort: f32, level: f32) -> f32 {
        let (server, kind) = (&self.params.server, self.my_kind());
        let spare = level - server.recover_dec_thr * server.stamina_max;
        let power = (kind.stamina_inc_max + spare.max(0.0) / SPRINT_CYCLES) / server.max_dash_power;
        (power.min(1.0) * effort / kind.effort_max).clamp(0.1, 1.0)
    }
}

/// The length of a typical run for the ball.
const SPRINT_CYCLES: f32 = 8.0;

fn paces(params: &Params) -> Vec<Pace> {
    let pace = |kind: &PlayerType| Pace::new(kind, &params.server);
    let mut paces: Vec<Pace> = params.types.iter().map(pace).collect();
    let mut by_speed = paces.clone();
    by_speed.sort_by(|a, b| b.top_speed.total_cmp(&a.top_speed));
    // Coaches field the faster types, so a stranger is taken to be a third of the way down the list.
    let typical = by_speed.get(by_speed.len() / 3).cloned();
    let ordinary = pace(&PlayerType::default());
    paces.push(typical.map_or(ordinary.clone(), |fast| fast.with_reach_of(&ordinary)));
    paces
}

/// The offside line against defenders given as (keeps goal, x), for attackers who play towards +x.
fn offside_line(defenders: impl Iterator<Item = (bool, Metres)>, ball: Metres) -> Metres {
    let (mut last, mut second_last, mut keeper_known) = (0.0_f32, 0.0_f32, false);
    for (keeper, x) in defenders {
        keeper_known |= keeper;
        second_last = second_last.max(x.min(last));
        last = last.max(x);
    }
    // A keeper whom we have not found is most likely in his goal.
    let keeper_unseen = !keeper_known && last < -pitch::OUR_GOAL_AREA.max.x;
    ball.max(if keeper_unseen { last } else { second_last })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_offside_line_is_the_second_last_defender_the_ball_or_halfway() {
        let defenders = [(true, 50.0), (false, 30.0), (false, 20.0)];
        assert_eq!(offside_line(defenders.into_iter(), 10.0), 30.0);
        assert_eq!(offside_line(defenders.into_iter(), 35.0), 35.0);
        assert_eq!(offside_line(defenders[1..].iter().copied(), 10.0), 30.0);
        assert_eq!(offside_line(defenders[..1].iter().copied(), -10.0), 0.0);
        assert_eq!(offside_line(std::iter::empty(), -10.0), 0.0);
    }
}
