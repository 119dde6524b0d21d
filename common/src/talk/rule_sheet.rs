//! Which of the server's opening messages have come. The server never repeats one, so a player
//! asks his coach, who spells it out in freeform messages.

use std::fmt;

use crate::geometry::Cycles;
use crate::params::{ParamError, Params, PlayerParams, PlayerType, PlayerTypeId, ServerParams};
use crate::protocol::{Message, clang};

/// Starts a player's request.
const REQUEST: &str = "lack_";
/// The first word of `elftal-rule1 RULE INDEX COUNT NAME VALUE...`; its digit is the format's version.
const TAG: &str = "elftal-rule1";
/// The characters that the words before the first name can take.
const HEAD: usize = TAG.len() + 12;
const REQUEST_PERIOD: Cycles = 10;
/// The cycle of each period in which he asks; by the first, all that is only late has come.
const REQUEST_PHASE: Cycles = 3;
/// How often he asks after the kick-off. Before it he goes on, since the coach may yet join.
const LATE_REQUESTS: u32 = 3;

/// One of the opening messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rule {
    Server,
    Player,
    Type(PlayerTypeId),
}

type Entries = Vec<(&'static str, String)>;

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Server => write!(out, "server_param"),
            Self::Player => write!(out, "player_param"),
            Self::Type(id) => write!(out, "player_type {id}"),
        }
    }
}

impl Rule {
    fn word(self) -> String {
        match self {
            Self::Server => "s".into(),
            Self::Player => "p".into(),
            Self::Type(id) => id.to_string(),
        }
    }

    fn read(word: &str) -> Option<Self> {
        match word {
            "s" => Some(Self::Server),
            "p" => Some(Self::Player),
            _ => word.parse().ok().map(|id| Self::Type(PlayerTypeId(id))),
        }
    }

    /// The numbers that differ from the defaults. Texts are paths and names, which no player needs.
    fn changes(self, params: &Params) -> Entries {
        let (mut entries, defaults) = match self {
            Self::Server => (params.server.entries(), ServerParams::default().entries()),
            Self::Player => (params.player.entries(), PlayerParams::default().entries()),
            Self::Type(id) => (
                params.player_type(id).entries(),
                PlayerType::default().entries(),
            ),
        };
        entries.retain(|entry| !defaults.contains(entry) && !entry.1.starts_with('"'));
        entries
    }

    /// The message that has these names and values, in turn, and otherwise the defaults.
    fn message(self, words: &[String]) -> Option<Message> {
        fn filled<T: Default>(
            words: &[String],
            set: fn(&mut T, &str, &str) -> Result<(), ParamError>,
        ) -> Option<Box<T>> {
            let mut params = Box::<T>::default();
            for pair in words.chunks_exact(2) {
                set(&mut params, &pair[0], &pair[1]).ok()?;
            }
            Some(params)
        }
        match self {
            Self::Server => filled(words, ServerParams::set).map(Message::ServerParams),
            Self::Player => filled(words, PlayerParams::set).map(Message::PlayerParams),
            Self::Type(_) => filled(words, PlayerType::set).map(Message::PlayerType),
        }
    }
}

/// Ticks off `server_param`, `player_param` and each `player_type`.
#[derive(Clone, Debug, Default)]
pub struct RuleSheet {
    came: Vec<Rule>,
    /// How many types there are, once that is known.
    type_count: Option<i32>,
    /// The rule that the coach is spelling out, the index of the next part, and the words so far.
    spelt: Option<(Rule, usize, Vec<String>)>,
    turns: Cycles,
    late_requests: u32,
    warned: bool,
}

impl RuleSheet {
    /// Takes in any message.
    pub fn receive(&mut self, message: &Message) {
        let rule = match message {
            Message::ServerParams(_) => Rule::Server,
            Message::PlayerParams(params) => {
                self.type_count = Some(params.player_types);
                Rule::Player
            }
            Message::PlayerType(kind) => Rule::Type(kind.id),
            _ => return,
        };
        if !self.came.contains(&rule) {
            self.came.push(rule);
        }
    }

    /// A server that has announced no type at all is not one that announces its rules.
    fn missing(&self) -> Vec<Rule> {
        let ids = self.came.iter().filter_map(|rule| match rule {
            Rule::Type(id) => Some(id.0),
            _ => None,
        });
        let Some(highest) = ids.max() else {
            return Vec::new();
        };
        let count = self.type_count.unwrap_or(highest.into());
        let types = (0..=u8::MAX).take_while(|id| i32::from(*id) < count);
        [Rule::Server, Rule::Player]
            .into_iter()
            .chain(types.map(|id| Rule::Type(PlayerTypeId(id))))
            .filter(|rule| !self.came.contains(rule))
            .collect()
    }

    /// Whether nothing is known to be missing.
    pub fn is_whole(&self) -> bool {
        self.missing().is_empty()
    }

    /// Warns once of what is missing, and of what is done `instead`.
    pub fn warn(&mut self, instead: &str) {
        let names: Vec<_> = self.missing().iter().map(Rule::to_string).collect();
        if !names.is_empty() && !std::mem::replace(&mut self.warned, true) {
            let names = names.join(", ");
            log::warn!(target: "wire", "the server's {names} never came, and it sends that only once; {instead}");
        }
    }

    /// What a player should say to the coach in this cycle, if anything. Call it in each.
    pub(crate) fn request(&mut self, kicked_off: bool) -> Option<String> {
        self.turns = self.turns.wrapping_add(1);
        if self.turns % REQUEST_PERIOD != REQUEST_PHASE || self.warned {
            return None;
        }
        let missing = self.missing();
        let round = (self.turns / REQUEST_PERIOD) as usize;
        let rule = missing.get(round.checked_rem(missing.len())?)?;
        self.late_requests += u32::from(kicked_off);
        if self.late_requests > LATE_REQUESTS {
            self.warn("no coach has passed it on, so the defaults stand in");
            return None;
        }
        Some(format!("{REQUEST}{}", rule.word()))
    }

    /// The coach's answer to what a player has said; none unless it asks for something that he has.
    pub fn answer(&self, said: &str, params: &Params) -> Vec<clang::Message> {
        let rule = said.strip_prefix(REQUEST).and_then(Rule::read);
        let Some(rule) = rule.filter(|rule| self.came.contains(rule)) else {
            return Vec::new();
        };
        let room = usize::try_from(params.server.say_coach_msg_size).unwrap_or(0);
        let mut parts = vec![String::new()];
        for (name, value) in rule.changes(params) {
            let entry = format!(" {name} {value}");
            match parts.last_mut() {
                Some(part) if HEAD + part.len() + entry.len() <= room => part.push_str(&entry),
                _ => parts.push(entry),
            }
        }
        let (word, count) = (rule.word(), parts.len());
        let texts = (0..)
            .zip(parts)
            .map(|(index, part)| format!("{TAG} {word} {index} {count}{part}"));
        texts.map(clang::Message::Freeform).collect()
    }

    /// Takes in the text of a freeform message. With the last part of a missing rule, it gives the lost message.
    pub(crate) fn assemble(&mut self, text: &str) -> Option<Message> {
        let mut words = text.split(' ');
        words.next().filter(|&tag| tag == TAG)?;
        let rule = Rule::read(words.next()?).filter(|rule| !self.came.contains(rule))?;
        let index: usize = words.next()?.parse().ok()?;
        let count: usize = words.next()?.parse().ok()?;
        let mut so_far = match self.spelt.take() {
            _ if index == 0 => Vec::new(),
            Some((spelt, next, so_far)) if (spelt, next) == (rule, index) => so_far,
            _ => return None,
        };
        so_far.extend(words.map(String::from));
        if index + 1 < count {
            self.spelt = Some((rule, index + 1, so_far));
            return None;
        }
        log::info!(target: "wire", "the coach has passed on the server's {rule}");
        rule.message(&so_far)
    }
}
