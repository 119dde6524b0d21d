//! What to say, and whom to listen to.

use serde::Deserialize;
use smallvec::smallvec;

use crate::geometry::{Cycles, Metres, Point};
use crate::maths::lanes::{self, LANES};
use crate::maths::smaller;
use crate::protocol::{BodyCommand, Shirt};
use crate::settings::{self, Settings};
use crate::world::{Call, Fact, Mode, Team, Track, Witness, World};

use super::Facts;

/// The metres of doubt about a player between which news of him gains worth.
const MIN_NEED: Metres = 0.2;
const MAX_NEED: Metres = 6.0;

#[derive(Clone, Debug, Deserialize)]
struct Tuning {
    enabled: bool,
    ball_range: Metres,
    ball_period: Cycles,
    news_cycles: Cycles,
    condition_period: Cycles,
    mention_range: Metres,
    mention_gap: Cycles,
    mention_ball: f32,
    mention_opponent: f32,
    listen_range: Metres,
    listen_gap: Cycles,
    company_range: Metres,
    company_weight: f32,
    holder_warning: Cycles,
    need: Needs,
}

/// What a message or a change of attention is worth, against a call or listening to the holder.
#[derive(Clone, Debug, Deserialize)]
struct Needs {
    ball: f32,
    condition: f32,
    players: f32,
    listening: f32,
}

/// One player's part in the team's talk, as tuned in `[talk]`.
#[derive(Clone, Debug)]
pub struct Talker {
    tuning: Tuning,
    turns: Cycles,
    /// The turn in which each shirt of each team was last mentioned.
    mentioned: [[Cycles; Shirt::COUNT]; 2],
    /// The turn in which each teammate was last listened to.
    heeded: [Cycles; Shirt::COUNT],
}

impl Talker {
    /// A player who has said nothing yet.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: settings.section("talk")?,
            turns: 0,
            mentioned: Default::default(),
            heeded: Default::default(),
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
        self.choose_facts(world, command, call, role).into_vec()
    }

    pub(crate) fn choose_facts(
        &mut self,
        world: &World,
        command: &BodyCommand,
        call: Option<Call>,
        role: Option<u8>,
    ) -> Facts {
        if !self.tuning.enabled || world.params.server.say_msg_size < super::codec::LENGTH as i32 {
            return Facts::new();
        }
        self.turns += 1;
        let turn = self.turns + Cycles::from(world.me.shirt.number());
        let me = Fact::Speaker(world.me_after(command).position);
        let ball = world.ball;
        let witness = match command {
            BodyCommand::Kick { .. } => Witness::Kicker,
            BodyCommand::Tackle { .. } | BodyCommand::Catch(_) | BodyCommand::Move(_) => {
                Witness::Distant
            }
            _ if ball.position.spread + ball.velocity.spread > 0.3 => Witness::Distant,
            _ if world.ball_is_kickable() => Witness::Holder,
            _ => Witness::Close,
        };
        let told_ball = Fact::Ball(world.ball_after(command), witness);
        let knows_ball = ball.position.age == 0
            && ball.velocity.spread < 0.3
            && world.ball_offset().length() < self.tuning.ball_range;
        let reporter = world
            .race
            .mate
            .is_none_or(|mate| world.race.me.time < mate.time);
        let news = reporter
            || world
                .last_touch
                .is_some_and(|touch| touch.age <= self.tuning.news_cycles)
            || turn.is_multiple_of(self.tuning.ball_period);
        let (mut facts, room): (Facts, _) = match call {
            Some(call @ Call::Pass { .. }) => (smallvec![told_ball, Fact::Call(call)], 0),
            Some(call @ Call::Claim(_)) => (smallvec![told_ball, me, Fact::Call(call)], 0),
            None if witness == Witness::Kicker
                || world.ball_is_kickable()
                || (knows_ball && news) =>
            {
                (smallvec![told_ball], 1)
            }
            None if turn.is_multiple_of(self.tuning.condition_period) => (
                smallvec![me, Fact::Condition(role, world.me.stamina.level)],
                1,
            ),
            None => (smallvec![me], 2),
        };
        for _ in 0..room {
            facts.extend(self.next_player(world, &facts));
        }
        match facts[..] {
            [Fact::Ball(..)] => facts.push(me),
            [Fact::Speaker(_)] => facts.push(Fact::Condition(role, world.me.stamina.level)),
            _ => {}
        }
        facts
    }

    /// How much it matters that `facts` are said, from 0 to 1.
    pub(crate) fn need_to_say(&self, facts: &[Fact]) -> f32 {
        let needs = &self.tuning.need;
        let need = |fact: &Fact| match fact {
            Fact::Call(_) | Fact::Ball(_, Witness::Kicker | Witness::Holder) => 1.0,
            Fact::Ball(..) => needs.ball,
            Fact::Condition(..) => needs.condition,
            Fact::Speaker(_) | Fact::Player(..) => needs.players,
        };
        facts.iter().map(need).fold(0.0, f32::max)
    }

    /// Takes note of what he did say in this turn, and of whom he will hear.
    pub(crate) fn note_turn(&mut self, said: &[Fact], listens_to: Option<Shirt>) {
        for fact in said {
            if let Fact::Player(team, Some(shirt), _) = *fact {
                self.mentioned[team as usize][shirt.index()] = self.turns;
            }
        }
        if let Some(mate) = listens_to {
            self.heeded[mate.index()] = self.turns;
        }
    }

    /// The player just seen who is nearest to us and the ball and has gone longest without a mention.
    fn next_player(&self, world: &World, chosen: &[Fact]) -> Option<Fact> {
        let mates = world.mates.iter().map(|track| (Team::Ours, track));
        let seen = mates.chain(world.opponents.iter().map(|track| (Team::Theirs, track)));
        let in_range = |track: &Track| {
            (track.position.value - world.me.position).length_squared()
                < self.tuning.mention_range.powi(2)
        };
        let fresh = seen
            .filter(|(_, track)| (track.position.age == 0) & in_range(track))
            .filter_map(|(team, track)| Some((team, track.shirt?, track)))
            .filter(|&(team, shirt, _)| !chosen.iter().any(|fact| is_about(fact, team, shirt)));
        let interest = |&(team, shirt, track): &(Team, Shirt, &Track)| {
            let silence = (self.turns - self.mentioned[team as usize][shirt.index()])
                .min(self.tuning.mention_gap) as f32;
            let place = track.position.value;
            let weight = if team == Team::Theirs {
                self.tuning.mention_opponent
            } else {
                1.0
            };
            weight * silence
                / (10.0
                    + place.distance(world.me.position)
                    + self.tuning.mention_ball * place.distance(world.ball.position.value))
        };
        let (_, (team, shirt, track)) = fresh
            .map(|entry| (interest(&entry), entry))
            .filter(|(interest, _)| *interest > 0.0)
            .max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Fact::Player(team, Some(shirt), track.after(1)))
    }

    /// The teammate to hear next cycle: whoever has the ball or is about to, else the most informative.
    /// With him comes the need, from 0 to 1, to turn to him from the one who is `attended` now.
    pub fn listen_to(&self, world: &World, attended: Option<Shirt>) -> Option<(Shirt, f32)> {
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
        keeper
            .or_else(|| world.mates.get(holder?.index))
            .and_then(|mate| Some((mate.shirt?, 1.0)))
            .or_else(|| self.most_informative(world, attended))
    }

    /// A teammate tells of himself and of those round him, so he is worth our doubt about them.
    fn most_informative(&self, world: &World, attended: Option<Shirt>) -> Option<(Shirt, f32)> {
        let (tuning, me) = (&self.tuning, world.me.position);
        let need = |track: &Track| {
            smaller(track.position.spread, MAX_NEED) * track.nearness(me, tuning.listen_range)
        };
        let everyone = world.mates.iter().chain(&world.opponents);
        // What each teammate could tell of those round him, all teammates at once.
        let place = |lane: usize| world.mates.get(lane).map_or(me, |mate| mate.position.value);
        let (xs, ys) = (
            lanes::each(|lane| place(lane).x),
            lanes::each(|lane| place(lane).y),
        );
        let mut companies = [0.0; LANES];
        for (track, need) in everyone
            .map(|track| (track, need(track)))
            .filter(|(_, need)| *need > MIN_NEED)
        {
            let nearness =
                |lane: usize| track.nearness(Point::new(xs[lane], ys[lane]), tuning.company_range);
            companies = lanes::each(|lane| companies[lane] + need * nearness(lane));
        }
        let offers = world
            .mates
            .iter()
            .zip(companies)
            .filter_map(|(mate, company)| {
                let (shirt, place) = (mate.shirt?, mate.position.value);
                let pause = (self.turns - self.heeded[shirt.index()]).min(tuning.listen_gap);
                let audible = place.distance(me) < world.params.server.audio_cut_dist;
                audible.then_some((
                    shirt,
                    pause as f32 * (need(mate) + tuning.company_weight * company),
                ))
            });
        let (mut best, mut kept) = (None::<(Shirt, f32)>, 0.0);
        for (shirt, offer) in offers {
            best = best
                .filter(|&(_, most)| most > offer)
                .or(Some((shirt, offer)));
            kept = if Some(shirt) == attended { offer } else { kept };
        }
        let gain = |offer: f32| 1.0 - kept / offer.max(f32::EPSILON);
        best.map(|(shirt, offer)| (shirt, tuning.need.listening * gain(offer)))
    }
}

fn is_about(fact: &Fact, team: Team, shirt: Shirt) -> bool {
    matches!(*fact, Fact::Player(his, Some(number), _) if (his, number) == (team, shirt))
}
