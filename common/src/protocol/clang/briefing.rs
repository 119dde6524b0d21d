//! Elftal's own freeform message, for what the standard language cannot say.

use crate::protocol::Shirt;

use super::Message;

/// The first word; its digit is the format's version.
const TAG: &str = "elftal1";
/// Stands for no formation.
const USUAL: &str = "?";

/// The coach's tactics: `elftal1 LEAD FORMATION RISK SHIRT...`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Briefing {
    /// Our goals minus theirs when it was given. Formation and risk hold only for that score.
    pub lead: i32,
    /// The name of the formation to play, if not the usual one.
    pub formation: Option<String>,
    /// From -1, for keeping a lead, to 1, for a goal at any cost.
    pub risk: f32,
    /// The most dangerous opponents, the worst first.
    pub dangerous: Vec<Shirt>,
}

impl Briefing {
    /// Whether a formation's name can travel in a briefing.
    pub fn can_name(formation: &str) -> bool {
        let allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.+".contains(&byte);
        (1..=32).contains(&formation.len()) && formation.bytes().all(allowed)
    }

    /// The name under which the `formation_file` of the plan at this place in `coach.tactics.plans` travels.
    pub fn formation_of_plan(index: usize) -> String {
        format!("plan-{}", index + 1)
    }

    /// The briefing in a freeform message's text, if it is one.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = text.split(' ');
        words.next().filter(|&tag| tag == TAG)?;
        Some(Self {
            lead: words.next()?.parse().ok()?,
            formation: Some(words.next()?.to_owned()).filter(|name| name != USUAL),
            risk: words
                .next()?
                .parse()
                .ok()
                .filter(|risk: &f32| risk.abs() <= 1.0)?,
            dangerous: words.map(|word| word.parse().ok()).collect::<Option<_>>()?,
        })
    }

    /// The message that carries it.
    pub fn message(&self) -> Message {
        let formation = self.formation.as_deref().unwrap_or(USUAL);
        let start = format!("{TAG} {} {formation} {:.2}", self.lead, self.risk);
        let shirts = self.dangerous.iter();
        Message::Freeform(shirts.fold(start, |text, shirt| format!("{text} {shirt}")))
    }
}
