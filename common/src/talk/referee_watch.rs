//! Following the referee, and making up for a call whose datagram was lost.

use crate::geometry::{Cycles, Side};
use crate::protocol::{Card, GameTime, Notice, PlayMode, RefereeCall, Shirt};

use super::news::{News, Note, OLD, Ruling};

/// In a stoppage, old news is told once in so many cycles, for those who come back.
const REMINDER_PERIOD: Cycles = 4;
/// The cycles for which the clock must run before a stoppage is taken to be over. News comes sooner.
const RUNNING_PROOF: Cycles = 4;
/// The cycles for which it must stand still before open play is in doubt.
const STANDING_PROOF: Cycles = 2;
/// The cycles after the verdict by which `time_over` must have been called.
const FINAL_WAIT: Cycles = 3;

/// Counts down from the referee's verdict to the `time_over` that always follows it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FinalWhistle(Option<Cycles>);

impl FinalWhistle {
    pub(crate) fn hear(&mut self, call: RefereeCall) {
        use Notice::{PenaltyDraw, PenaltyWinner, TimeUp, TimeUpWithoutATeam};
        match call {
            RefereeCall::Notice(TimeUp | TimeUpWithoutATeam | PenaltyWinner(_) | PenaltyDraw) => {
                self.0 = Some(FINAL_WAIT)
            }
            RefereeCall::Mode(PlayMode::TimeOver) => self.0 = None,
            _ => {}
        }
    }

    /// Moves on one cycle, and tells whether the call is overdue.
    pub(crate) fn step(&mut self) -> bool {
        self.0 = self.0.and_then(|left| left.checked_sub(1));
        self.0 == Some(0)
    }
}

/// What an agent has heard of the referee. It finds the calls that he missed, by the clock and by
/// the players' talk, and gives them to him to take as the referee's own.
#[derive(Clone, Debug)]
pub struct RefereeWatch {
    ruling: Ruling,
    /// Whether the ruling is more than a guess.
    sure: bool,
    age: Cycles,
    cycle: Cycles,
    /// The cycles in a row, since the call, in which the clock has moved.
    running: Cycles,
    catcher: Option<Side>,
    sent_off: Vec<(Side, Shirt)>,
    /// The cycles since the last of those cards.
    card_age: Cycles,
    shoot_out_goal: Option<Side>,
    final_whistle: FinalWhistle,
}

impl Default for RefereeWatch {
    fn default() -> Self {
        Self {
            ruling: Ruling {
                mode: PlayMode::BeforeKickOff,
                caught: false,
            },
            sure: false,
            age: 0,
            cycle: 0,
            running: 0,
            catcher: None,
            sent_off: Vec::new(),
            card_age: 0,
            shoot_out_goal: None,
            final_whistle: FinalWhistle::default(),
        }
    }
}

fn stops_the_clock(mode: PlayMode) -> bool {
    use PlayMode as P;
    matches!(
        mode,
        P::BeforeKickOff
            | P::Goal(_)
            | P::Offside(_)
            | P::FoulCharge(_)
            | P::FoulPush(_)
            | P::BackPass(_)
            | P::FreeKickFault(_)
            | P::CatchFault(_)
            | P::IllegalDefense(_)
    )
}

impl RefereeWatch {
    /// The cycles since the play mode was called.
    pub fn age(&self) -> Cycles {
        self.age
    }

    /// Takes in a call that came from the referee himself.
    pub fn hear(&mut self, call: RefereeCall) {
        self.final_whistle.hear(call);
        match call {
            RefereeCall::Mode(PlayMode::Pause | PlayMode::HumanJudge) => {}
            RefereeCall::Mode(mode) => self.rule(mode),
            RefereeCall::Goal(side, _) => self.rule(PlayMode::Goal(side)),
            RefereeCall::Card(Card::Red, side, shirt)
                if !self.sent_off.contains(&(side, shirt)) =>
            {
                self.sent_off.push((side, shirt));
                self.card_age = 0;
            }
            RefereeCall::Notice(Notice::GoalieCatchBall(side)) => self.catcher = Some(side),
            RefereeCall::Notice(Notice::PenaltyOnfield(side)) => self.shoot_out_goal = Some(side),
            RefereeCall::Card(..) | RefereeCall::Notice(_) => {}
        }
    }

    /// Takes a play mode as a guess, which any news corrects.
    pub(crate) fn guess(&mut self, mode: PlayMode) {
        self.rule(mode);
        self.sure = false;
    }

    fn rule(&mut self, mode: PlayMode) {
        let caught = self.catcher.take().map(PlayMode::FreeKick) == Some(mode);
        self.ruling = Ruling { mode, caught };
        (self.sure, self.age, self.running) = (true, 0, 0);
    }

    /// Moves on one cycle, and gives the call that the clock shows to have been missed.
    pub fn step(&mut self, time: GameTime) -> Option<RefereeCall> {
        self.age = self.age.saturating_add(1);
        self.card_age = self.card_age.saturating_add(1);
        let moved = time.cycle > std::mem::replace(&mut self.cycle, time.cycle);
        self.running = if moved { self.running + 1 } else { 0 };
        if self.ruling.mode == PlayMode::PlayOn && time.stopped >= STANDING_PROOF {
            self.sure = false;
        }
        let mode = if self.final_whistle.step() {
            PlayMode::TimeOver
        } else if self.sure && stops_the_clock(self.ruling.mode) && self.running >= RUNNING_PROOF {
            PlayMode::PlayOn
        } else {
            return None;
        };
        log::info!(target: "world", "a call of the referee was lost; taking it to be {mode}");
        self.guess(mode);
        Some(RefereeCall::Mode(mode))
    }

    /// For a coach or trainer: takes in what a player of the team has said, and gives the calls in it
    /// that were missed. A goal comes as its play mode, without the score.
    pub fn overhear(&mut self, speaker: Shirt, text: &str) -> Vec<RefereeCall> {
        // It may have been said just before the last step.
        let cycles = [self.cycle, self.cycle.saturating_sub(1)];
        let news = cycles
            .into_iter()
            .find_map(|cycle| News::decode(text, speaker, cycle));
        news.map_or_else(Vec::new, |(news, _)| self.learn(&news))
    }

    /// Takes in a teammate's news, and gives the calls in it that were missed.
    pub(crate) fn learn(&mut self, news: &News) -> Vec<RefereeCall> {
        let mut missed = Vec::new();
        missed.extend(match news.note {
            Some(Note::SentOff(side, shirt)) if !self.sent_off.contains(&(side, shirt)) => {
                Some(RefereeCall::Card(Card::Red, side, shirt))
            }
            Some(Note::ShootOutGoal(side)) if self.shoot_out_goal.is_none() => {
                Some(RefereeCall::Notice(Notice::PenaltyOnfield(side)))
            }
            _ => None,
        });
        let corrects = self.is_corrected_by(news);
        if corrects {
            if let (PlayMode::FreeKick(side), true) = (news.ruling.mode, news.ruling.caught) {
                missed.push(RefereeCall::Notice(Notice::GoalieCatchBall(side)));
            }
            missed.push(RefereeCall::Mode(news.ruling.mode));
        }
        for call in &missed {
            log::info!(target: "world", "a teammate passes on the referee's {call}");
            self.hear(*call);
        }
        if corrects {
            self.age = news.age + 1;
        }
        missed
    }

    /// News is a cycle old when it is heard, and its speaker may be the one who missed a call. So
    /// only a call that is younger than the known one counts.
    fn is_corrected_by(&self, news: &News) -> bool {
        if !self.sure {
            true
        } else if news.ruling.mode == self.ruling.mode {
            news.ruling.caught && !self.ruling.caught
        } else {
            // A kick can open play, and the step that follows stop it again.
            let follows_at_once = self.ruling.mode == PlayMode::PlayOn
                && news.ruling.mode != PlayMode::DropBall
                && news.age > 0;
            news.age < OLD && news.age + 1 < self.age.saturating_add(follows_at_once.into())
        }
    }

    /// What to pass on in this cycle, if anything, for a team whose goal `keeper` keeps.
    pub(crate) fn news(&self, time: GameTime, keeper: Option<Shirt>) -> Option<News> {
        let turn = time.cycle.wrapping_add(time.stopped);
        let reminds = self.ruling.mode != PlayMode::PlayOn && turn.is_multiple_of(REMINDER_PERIOD);
        (self.sure && (self.age < OLD || reminds)).then(|| News {
            ruling: self.ruling,
            age: self.age.min(OLD),
            note: self.note((turn / REMINDER_PERIOD) as usize, keeper),
        })
    }

    /// A fresh card or shoot-out first. Else the keeper takes turns with each of the rest.
    fn note(&self, round: usize, keeper: Option<Shirt>) -> Option<Note> {
        let cards = self.sent_off.iter();
        let cards = cards.map(|&(side, shirt)| Note::SentOff(side, shirt));
        let goal = self.shoot_out_goal.map(Note::ShootOutGoal);
        let rest: Vec<Note> = cards.chain(goal).collect();
        let is_fresh = self.card_age < OLD || (goal.is_some() && self.age < OLD);
        match rest[..] {
            [] => keeper.map(Note::Keeper),
            [.., latest] if is_fresh => Some(latest),
            _ if round.is_multiple_of(2) => keeper.map(Note::Keeper),
            _ => Some(rest[round / 2 % rest.len()]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A watch that has heard these calls, each followed by so many cycles of a running clock.
    fn watch(history: &[(&str, Cycles)]) -> (RefereeWatch, Vec<String>) {
        let (mut watch, mut time, mut inferred) =
            (RefereeWatch::default(), GameTime::default(), Vec::new());
        for &(call, cycles) in history {
            watch.hear(call.parse().unwrap());
            for _ in 0..cycles {
                time = time.stepped_to(time.cycle + 1);
                inferred.extend(watch.step(time).map(|call| call.to_string()));
            }
        }
        (watch, inferred)
    }

    fn learnt(listener: &[(&str, Cycles)], speaker: &[(&str, Cycles)]) -> String {
        let news = watch(speaker).0.news(GameTime::default(), None).unwrap();
        let calls = watch(listener).0.learn(&news);
        let words: Vec<_> = calls.iter().map(RefereeCall::to_string).collect();
        words.join(" ")
    }

    #[test]
    fn only_a_younger_call_is_believed() {
        assert_eq!(learnt(&[("play_on", 50)], &[("kick_in_l", 1)]), "kick_in_l");
        assert_eq!(learnt(&[("kick_in_l", 3)], &[("play_on", 1)]), "play_on");
        assert_eq!(learnt(&[("play_on", 2)], &[("goal_l_1", 1)]), "goal_l");
        // He spoke just before the next call, or has missed it himself.
        assert_eq!(learnt(&[("play_on", 1)], &[("kick_in_l", 0)]), "");
        assert_eq!(learnt(&[("play_on", 30)], &[("kick_in_l", 40)]), "");
    }

    #[test]
    fn catches_cards_and_the_goal_of_a_shoot_out_are_passed_on() {
        let catch = [("goalie_catch_ball_r", 0), ("free_kick_r", 1)];
        assert_eq!(
            learnt(&[("free_kick_r", 2)], &catch),
            "goalie_catch_ball_r free_kick_r"
        );
        assert_eq!(learnt(&catch, &[("free_kick_r", 1)]), "");
        let card = [("red_card_l_4", 0), ("foul_charge_l", 1)];
        assert_eq!(learnt(&[("foul_charge_l", 2)], &card), "red_card_l_4");
        let shoot_out = [("penalty_onfield_l", 0), ("penalty_setup_r", 1)];
        assert_eq!(learnt(&shoot_out[1..], &shoot_out), "penalty_onfield_l");
    }

    #[test]
    fn a_running_clock_ends_a_stoppage_and_a_verdict_the_match() {
        assert_eq!(watch(&[("goal_l_1", 20)]).1, ["play_on"]);
        assert_eq!(watch(&[("kick_in_l", 20)]).1, [""; 0]);
        assert_eq!(watch(&[("play_on", 1), ("time_up", 20)]).1, ["time_over"]);
        assert_eq!(watch(&[("time_up", 1), ("time_over", 20)]).1, [""; 0]);
    }
}
