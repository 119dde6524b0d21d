//! How a player with a world model gets what the server tells only once, and passes it on.

use crate::geometry::{Cycles, Side};
use crate::protocol::{Command, GameTime, Heard, Message, PlayMode, RefereeCall, Shirt, TeamRef};
use crate::talk::{self, DrillTypes, Facts, News, RefereeWatch, Squad};
use crate::world::{Fact, Perception};

use super::requests::answers;
use super::{Wish, Wishes};

/// The cycles between repeats of a request that the server has not acknowledged.
const REPEAT_PERIOD: Cycles = 10;
/// The same for the score.
const SCORE_PERIOD: Cycles = 3;
/// The cycle after his return in which a player announces himself to the coach once more.
const SECOND_ANNOUNCEMENT: Cycles = 5;

const CLANG: Command = Command::Clang([7, 8]);
const IGNORE_OPPONENTS: Command = Command::Ear {
    on: false,
    team: Some(TeamRef::Theirs),
    kind: None,
};

#[derive(Clone)]
pub(super) struct CatchingUp {
    rejoined: bool,
    /// The decisions since he joined.
    turns: Cycles,
    unacknowledged: Vec<Command>,
    /// Requests that wait for room among a cycle's commands.
    owed: Vec<Command>,
    doubts_score: bool,
    referee: RefereeWatch,
}

impl CatchingUp {
    pub(super) fn new(rejoined: bool) -> Self {
        Self {
            rejoined,
            turns: 0,
            unacknowledged: Vec::new(),
            owed: Vec::new(),
            doubts_score: false,
            referee: RefereeWatch::default(),
        }
    }

    /// Asks for the kind of vision, for no talk of opponents, for the coach's advice and for the score.
    pub(super) fn join(
        &mut self,
        mode: PlayMode,
        vision: Option<Command>,
        perception: &mut Perception,
        out: &mut Vec<Command>,
    ) {
        match mode {
            // That is also what he is given when the server's welcome was lost.
            PlayMode::PlayOn => self.referee.guess(mode),
            _ => self.referee.hear(RefereeCall::Mode(mode)),
        }
        let me = perception.world().me;
        if self.rejoined {
            perception.presume_keeper(me.keeper || me.shirt == Shirt::FIRST);
        } else if me.keeper {
            perception.name_keeper(me.shirt);
        }
        self.unacknowledged.extend(vision);
        self.unacknowledged.push(CLANG);
        out.extend_from_slice(&self.unacknowledged);
        out.push(IGNORE_OPPONENTS);
        self.doubts_score = self.rejoined || mode != PlayMode::BeforeKickOff;
        self.owed
            .extend(self.doubts_score.then_some(Command::Score));
    }

    pub(super) fn step(&mut self, time: GameTime, perception: &mut Perception) {
        if let Some(call) = self.referee.step(time) {
            self.make_up_for(call, perception);
        }
    }

    pub(super) fn sense(&mut self, message: &Message, perception: &mut Perception) {
        self.unacknowledged
            .retain(|request| !answers(message, request));
        match message {
            Message::Hear(_, Heard::Referee(call)) => {
                self.referee.hear(*call);
                self.doubts_score |= matches!(call, RefereeCall::Mode(PlayMode::KickOff(_)));
            }
            Message::Hear(_, Heard::Coach(side, said)) => hear_coach(*side, said, perception),
            Message::Score { .. } => self.doubts_score = false,
            Message::Hear(_, Heard::Trainer(said)) => hear_trainer(said, perception),
            _ => {}
        }
    }

    /// The facts in a teammate's message. Any news in it is taken in at once.
    pub(super) fn hear_mate(
        &mut self,
        text: &str,
        speaker: Shirt,
        cycle: Cycles,
        perception: &mut Perception,
    ) -> Option<Facts> {
        let Some((news, facts)) = News::decode(text, speaker, cycle) else {
            return talk::read_facts(text, speaker, cycle);
        };
        if let Some(keeper) = news.keeper() {
            perception.hear_of_keeper(keeper);
        }
        for call in self.referee.learn(&news) {
            self.make_up_for(call, perception);
        }
        Some(facts)
    }

    fn make_up_for(&mut self, call: RefereeCall, perception: &mut Perception) {
        perception.hear_referee_late(call, self.referee.age());
        self.doubts_score = true;
    }

    /// The message for these facts. When there is news, it takes the place of the last, unless that is a call.
    pub(super) fn say(
        &self,
        facts: &mut Facts,
        need: f32,
        perception: &Perception,
    ) -> Option<Wish> {
        let (time, me) = (perception.world().time, perception.world().me.shirt);
        let with_news = match &facts[..] {
            [] | [.., Fact::Call(_)] => None,
            [kept @ .., _] => (self.referee.news(time, perception.our_keeper()))
                .and_then(|news| news.encode(kept, me, time.cycle)),
        };
        if let Some(text) = with_news {
            facts.pop();
            return Some(Wish::urgent(Command::Say(text)));
        }
        let command = Command::Say(talk::encode(facts, me, time.cycle)?);
        Some(Wish { command, need })
    }

    /// Repeats what the server has not answered. Call it in each decision.
    pub(crate) fn ask_again(&mut self, time: GameTime, wishes: &mut Wishes) {
        self.turns = self.turns.saturating_add(1);
        let phase = time.cycle % REPEAT_PERIOD + time.stopped % REPEAT_PERIOD;
        if phase == REPEAT_PERIOD - 1 && !self.unacknowledged.is_empty() {
            // The last is never acknowledged, but was in the same datagram.
            self.owed = [&self.unacknowledged[..], &[IGNORE_OPPONENTS]].concat();
        } else if self.rejoined && self.turns == SECOND_ANNOUNCEMENT {
            self.owed.push(CLANG);
        }
        let asks_score = self.doubts_score && self.turns.is_multiple_of(SCORE_PERIOD);
        if asks_score && !self.owed.contains(&Command::Score) {
            self.owed.push(Command::Score);
        }
        wishes.extend(self.owed.first().cloned().map(Wish::urgent));
    }

    pub(crate) fn note_sent(&mut self, command: &Command) {
        self.owed.retain(|owed| owed != command);
    }
}

fn hear_trainer(said: &str, perception: &mut Perception) {
    let their_side = perception.world().side.opposite();
    if let Some(DrillTypes(types)) = DrillTypes::read(said) {
        for (shirt, kind) in Shirt::all().zip(types[their_side.index()]) {
            perception.learn_opponent_type(shirt, Some(kind));
        }
    }
}

fn hear_coach(side: Side, said: &str, perception: &mut Perception) {
    let ours = talk::freeform(said).filter(|_| side == perception.world().side);
    let Some(squad) = ours.and_then(|text| Squad::read(&text)) else {
        return;
    };
    for (shirt, kind) in Shirt::all().zip(squad.types) {
        if kind.is_some() {
            perception.receive(&Message::PlayerTypeChanged(shirt, kind));
        }
    }
    if let Some(keeper) = squad.keeper {
        perception.name_keeper(keeper);
    }
}
