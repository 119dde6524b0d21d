//! A flight recording: what one agent believed, heard from the referee, decided and sent.

use anyhow::Result;
use elftal_common::agent::Insight;
use elftal_common::geometry::{Absolute, Cycles, Side};
use elftal_common::protocol::{GameTime, Heard, Message, PlayMode, RefereeCall, Shirt};
use elftal_common::runtime::Role;
use elftal_common::runtime::recording::{Entry, Reader};

use super::datagram;
use super::events::side_in;
use crate::tables::batches::Batches;
use crate::tables::rows::{Event, Sent, Tracking, When, Who};

/// What the recording has told so far.
struct Flight<'a> {
    log: &'a str,
    sender: &'a str,
    team: &'a str,
    side: Option<Side>,
    shirt: Option<Shirt>,
    mode: Option<PlayMode>,
    time: GameTime,
    /// `None` until the first step begins.
    frame: Option<usize>,
    /// With the mode that he then knew. It is held until the step ends, since he may decide again.
    decision: Option<(Insight, Option<PlayMode>)>,
}

pub(super) fn add(log: &str, mut reader: Reader, batches: &mut Batches) -> Result<()> {
    let team = reader.header.setup().team;
    let mut flight = Flight {
        log,
        sender: match reader.header.role {
            Role::Coach => "coach",
            Role::Trainer => "trainer",
            _ => "player",
        },
        team: team.as_str(),
        side: None,
        shirt: None,
        mode: None,
        time: GameTime::default(),
        frame: None,
        decision: None,
    };
    for entry in reader.by_ref() {
        flight.follow(entry, batches)?;
    }
    if reader.was_cut_short() {
        let warning = format!("{log}: the recording is cut short");
        batches.output.warn(warning);
    }
    flight.add_decision(batches)
}

impl<'a> Flight<'a> {
    fn when(&self) -> When<'a> {
        When::new(self.log, self.frame, self.time)
    }

    /// He is not told the opponents' name.
    fn who(&self, side: Option<Side>, player: Option<Shirt>) -> Who<'a> {
        let team = (side.is_some() && side == self.side).then_some(self.team);
        Who { side, team, player }
    }

    fn follow(&mut self, entry: Entry, batches: &mut Batches) -> Result<()> {
        if let Some(Ok(message)) = entry.message.as_deref().map(str::parse) {
            self.receive(message, batches)?;
        }
        if let Some(insight) = entry.insight {
            (self.side, self.shirt) = (Some(insight.side), Some(insight.shirt));
            self.decision = Some((insight, self.mode));
        }
        let sender = Sent {
            when: self.when(),
            sender: self.sender,
            who: self.who(self.side, self.shirt),
            ..Sent::default()
        };
        datagram::add(sender, &entry.commands, batches)
    }

    fn receive(&mut self, message: Message, batches: &mut Batches) -> Result<()> {
        match message {
            Message::Init { side, shirt, mode } => {
                (self.side, self.shirt, self.mode) = (Some(side), Some(shirt), Some(mode));
            }
            Message::Reconnect { side, mode } => (self.side, self.mode) = (Some(side), Some(mode)),
            Message::CoachInit(side) => self.side = side,
            Message::SenseBody(body) => self.step_to(body.cycle, batches)?,
            Message::SeeGlobal(view) => self.step_to(view.cycle, batches)?,
            Message::Hear(cycle, Heard::Referee(call)) => self.hear(cycle, call, batches)?,
            _ => {}
        }
        Ok(())
    }

    fn step_to(&mut self, cycle: Cycles, batches: &mut Batches) -> Result<()> {
        self.add_decision(batches)?;
        self.time = match self.frame {
            Some(_) => self.time.stepped_to(cycle),
            None => GameTime { cycle, stopped: 0 },
        };
        self.frame = Some(self.frame.map_or(0, |frame| frame + 1));
        Ok(())
    }

    fn hear(&mut self, cycle: Cycles, call: RefereeCall, batches: &mut Batches) -> Result<()> {
        let mut when = self.when();
        // A call can come just before the message that begins its step.
        if cycle > self.time.cycle {
            self.add_decision(batches)?;
            let next = self.frame.map(|frame| frame + 1);
            when = When::new(self.log, next, self.time.stepped_to(cycle));
        }
        match call {
            RefereeCall::Mode(mode) => self.mode = Some(mode),
            RefereeCall::Goal(side, _) => self.mode = Some(PlayMode::Goal(side)),
            _ => {}
        }
        let words = call.to_string();
        let who = self.who(side_in(&words), None);
        batches.add(Event::new(when, "call", who).detailed(&words))
    }

    fn add_decision(&mut self, batches: &mut Batches) -> Result<()> {
        let Some((insight, mode)) = self.decision.take() else {
            return Ok(());
        };
        let side = insight.side;
        let absolute = |place| Absolute::from_side(side, place);
        let me = self.who(Some(side), Some(insight.shirt));
        let decision = Event::new(self.when(), "decision", me).at(absolute(insight.ball));
        let decision = decision.towards(insight.target.map(absolute));
        batches.add(decision.detailed(&insight.reason))?;

        let (mode, observer) = (mode.map(|mode| mode.to_string()), me.object());
        let belief = Tracking {
            when: self.when(),
            mode: mode.as_deref(),
            object: "ball",
            observer: Some(&observer),
            ..Tracking::default()
        };
        let velocity = Absolute::from_side(side, insight.ball_velocity);
        batches.add(belief.at(absolute(insight.ball)).moving(velocity))?;
        let body = Absolute::from_side(side, insight.body).for_side(Side::Left);
        batches.add(Tracking {
            object: &observer,
            who: me,
            body: Some(body.degrees()),
            ..belief.at(absolute(insight.position))
        })?;
        let mates = insight.mates.iter().map(|mate| (side, mate));
        let opponents = insight.opponents.iter().map(|man| (side.opposite(), man));
        for (side, player) in mates.chain(opponents) {
            let who = self.who(Some(side), player.shirt);
            batches.add(Tracking {
                object: &who.object(),
                who,
                age: Some(player.age),
                ..belief.at(absolute(player.position))
            })?;
        }
        Ok(())
    }
}
