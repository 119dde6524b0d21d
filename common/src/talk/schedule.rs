//! What to say, and whom to listen to.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres};
use crate::protocol::{BodyCommand, Shirt};
use crate::settings::{self, Settings};
use crate::world::{Call, Fact, Mode, Team, Track, World};

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    enabled: bool,
    ball_range: Metres,
    ball_period: Cycles,
    condition_period: Cycles,
    neighbours: usize,
    holder_warning: Cycles,
}

/// One player's part in the team's talk, as tuned in `[talk]`.
#[derive(Clone, Debug)]
pub struct Talker {
    tuning: Tuning,
    turns: Cycles,
    /// The turn in which each shirt of each team was last mentioned.
    mentioned: [[Cycles; Shirt::COUNT]; 2],
}

impl Talker {
    /// A player who has said nothing yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("talk")?,
            turns: 0,
            mentioned: Default::default(),
        })
    }

    /// What is most worth saying along with `command`: a call, then the ball, then players just seen.
    pub fn speak(
        &mut self,
        world: &World,
        command: &BodyCommand,
        call: Option<Call>,
        role: Option<u8>,
    ) -> Vec<Fact> {
        if !self.tuning.enabled || world.params.server.say_msg_size < super::codec::LENGTH as i32 {
            return Vec::new();
        }
        self.turns += 1;
        let turn = self.turns + Cycles::from(world.me.shirt.number());
        let me = Fact::Speaker(world.me_after(command).position);
        let ball = world.ball;
        let told_ball = Fact::Ball(
            world.ball_after(command),
            ball.position.spread + ball.velocity.spread,
        );
        let knows_ball = ball.position.age == 0
            && ball.velocity.spread < 0.3
            && world.ball_offset().length() < self.tuning.ball_range;
        let news = world.last_touch.is_some_and(|touch| touch.age <= 1)
            || turn.is_multiple_of(self.tuning.ball_period);
        let (mut facts, room) = match call {
            Some(call @ Call::Pass { .. }) => (vec![told_ball, Fact::Call(call)], 0),
            Some(call @ Call::Claim(_)) => (vec![told_ball, me, Fact::Call(call)], 0),
            None if world.ball_is_kickable() || (knows_ball && news) => (vec![told_ball], 1),
            None if turn.is_multiple_of(self.tuning.condition_period) => {
                (vec![me, Fact::Condition(role, world.me.stamina.level)], 1)
            }
            None => (vec![me], 2),
        };
        for _ in 0..room {
            facts.extend(self.next_player(world));
        }
        match facts[..] {
            [Fact::Ball(..)] => facts.push(me),
            [Fact::Speaker(_)] => facts.push(Fact::Condition(role, world.me.stamina.level)),
            _ => {}
        }
        facts
    }

    /// The player just seen who is nearest to us and the ball and has gone longest without a mention.
    fn next_player(&mut self, world: &World) -> Option<Fact> {
        let mates = world.mates.iter().map(|track| (Team::Ours, track));
        let seen = mates.chain(world.opponents.iter().map(|track| (Team::Theirs, track)));
        let fresh = seen
            .filter(|(_, track)| track.position.age == 0)
            .filter_map(|(team, track)| Some((team, track.shirt?, track)));
        let interest = |&(team, shirt, track): &(Team, Shirt, &Track)| {
            let silence = (self.turns - self.mentioned[team as usize][shirt.index()]).min(4) as f32;
            let place = track.position.value;
            let weight = if team == Team::Theirs { 1.5 } else { 1.0 };
            weight * silence
                / (10.0
                    + place.distance(world.me.position)
                    + 0.5 * place.distance(world.ball.position.value))
        };
        let (team, shirt, track) = fresh
            .filter(|entry| interest(entry) > 0.0)
            .max_by(|a, b| interest(a).total_cmp(&interest(b)))?;
        self.mentioned[team as usize][shirt.index()] = self.turns;
        Some(Fact::Player(team, Some(shirt), track.after(1)))
    }

    /// The teammate to hear next cycle: whoever has the ball or is about to, else each neighbour in turn.
    pub fn listen_to(&self, world: &World) -> Option<Shirt> {
        if !self.tuning.enabled {
            return None;
        }
        let ball = world.ball.position.value;
        let keeper = world
            .mates
            .iter()
            .find(|mate| mate.keeper && mate.position.value.distance(ball) < 3.0);
        let rival_claimant = world.race.me.cycles <= world.race.ours().cycles + 2
            && !world.ball_is_kickable()
            && self.turns.is_multiple_of(2);
        let holder = world.race.mate.filter(|entry| {
            entry.cycles <= self.tuning.holder_warning
                || (rival_claimant && world.mode == Mode::PlayOn)
        });
        if let Some(shirt) = keeper
            .or_else(|| world.mates.get(holder?.index))
            .and_then(|mate| mate.shirt)
        {
            return Some(shirt);
        }
        let mut near: Vec<(Metres, Shirt)> = world
            .mates
            .iter()
            .filter_map(|mate| Some((mate.position.value.distance(world.me.position), mate.shirt?)))
            .collect();
        near.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        near.truncate(self.tuning.neighbours);
        near.get(self.turns as usize % near.len().max(1))
            .map(|(_, shirt)| *shirt)
    }
}
