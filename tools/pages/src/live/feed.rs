//! What a server sends its monitors, gathered into a game log.

use std::collections::BTreeMap;
use std::io::Cursor;

use anyhow::Result;
use elftal_common::protocol::PlayMode;
use elftal_review::log::{Frame, GameLog, GameReader};

/// Beyond these, only the newest frame changes.
const MAX_FRAMES: usize = 250_000;
const MAX_RULES_BYTES: usize = 100_000;

pub(super) struct Feed {
    /// Until the server has shown something, it has one frame of an empty pitch.
    pub log: GameLog,
    /// Counts the matches, since a server may be started anew.
    pub generation: u64,
    /// Counts the changes to the log.
    pub revision: u64,
    /// Lines of parameters that are not in the log yet.
    rules: String,
    /// Those that the log has. A server that starts anew draws other player types.
    known_rules: String,
    /// By index, the frames as the server logged them, before the user moved something.
    unmoved: BTreeMap<usize, Frame>,
    /// Whether the next frame takes the place of the last.
    provisional: bool,
}

fn read(lines: &str) -> Result<GameLog> {
    let mut log = GameLog::collect(GameReader::new(
        "",
        Cursor::new(format!("ULG6\n{lines}\n")),
    )?)?;
    log.warnings.clear();
    Ok(log)
}

/// The inside of the first list that starts with `opening`.
fn inside<'a>(text: &'a str, opening: &str) -> Option<&'a str> {
    Some(text.split_once(opening)?.1.split_once(')')?.0)
}

impl Feed {
    pub(super) fn new() -> Result<Self> {
        Ok(Self {
            log: read("(show 0 ((b) 0 0 0 0))")?,
            generation: 0,
            revision: 0,
            rules: String::new(),
            known_rules: String::new(),
            unmoved: BTreeMap::new(),
            provisional: true,
        })
    }

    pub(crate) fn newest_index(&self) -> usize {
        self.log.frames.len() - 1
    }

    pub(super) fn newest(&self) -> &Frame {
        &self.log.frames[self.newest_index()]
    }

    /// Whether a server has shown its rules.
    pub(super) fn has_rules(&self) -> bool {
        !self.known_rules.is_empty()
    }

    /// A copy of the log, with each frame as the server logged it.
    pub(super) fn unmoved_log(&self) -> GameLog {
        let mut log = self.log.clone();
        for (&index, frame) in &self.unmoved {
            log.frames[index] = frame.clone();
        }
        log
    }

    /// Takes in one datagram. What is not understood is passed over.
    pub(super) fn take(&mut self, text: &str) {
        match text.split(' ').next() {
            Some("(show") => drop(self.show(text)),
            Some("(again)") => {
                let newest = self.newest().clone();
                self.unmoved.entry(self.newest_index()).or_insert(newest);
                self.provisional = true;
            }
            Some("(server_param") => self.rules = format!("{text}\n"),
            Some("(player_param" | "(player_type") if self.rules.len() < MAX_RULES_BYTES => {
                self.rules.extend([text, "\n"]);
            }
            _ => {}
        }
    }

    fn show(&mut self, text: &str) -> Option<()> {
        let mode = PlayMode::from_number(inside(text, "(pm ")?.parse().ok()?)?;
        let (rules, teams) = (&self.rules, inside(text, "(tm ")?);
        let mut shown = read(&format!(
            "{rules}(playmode 0 {mode})\n(team 0 {teams})\n{text}"
        ))
        .ok()?;
        let (mut frame, last) = (shown.frames.pop()?, self.newest());
        // As in a game log, the waits before a half and after the end take no room.
        let goes_on = |waiting| last.mode == waiting && mode == waiting;
        let (is_idle, is_over) = (
            goes_on(PlayMode::BeforeKickOff),
            goes_on(PlayMode::TimeOver),
        );
        let (last_time, rules) = (last.time, std::mem::take(&mut self.rules));
        let has_rules = !rules.is_empty();
        let has_other_rules = has_rules && self.has_rules() && rules != self.known_rules;
        if frame.time.cycle < last_time.cycle || has_other_rules {
            // Only a server that was greeted anew can have begun another match; else this one is late.
            has_rules.then_some(())?;
            self.log.frames.clear();
            self.unmoved.clear();
            self.generation += 1;
        } else if is_over {
            return None;
        } else if self.provisional || is_idle || self.log.frames.len() >= MAX_FRAMES {
            frame.time = frame.time.max(last_time);
            self.log.frames.pop();
        } else {
            frame.time = last_time.stepped_to(frame.time.cycle);
        }
        if has_rules {
            (self.log.params, self.known_rules) = (shown.params, rules);
        }
        self.log.teams = shown.teams;
        self.log.frames.push(frame);
        (self.provisional, self.revision) = (false, self.revision + 1);
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn show(cycle: u32, mode: usize) -> String {
        format!("(show {cycle} (pm {mode}) (tm A null 2 0) ((b) {cycle} 0 0 0))")
    }

    fn times(feed: &Feed) -> String {
        feed.log
            .frames
            .iter()
            .map(|frame| format!("{} ", frame.time))
            .collect()
    }

    #[test]
    fn waits_and_corrections_take_no_room_and_nonsense_is_passed_over() {
        let mut feed = Feed::new().unwrap();
        let nonsense = [
            "",
            "(show",
            "(show 9 (pm 999) (tm A B 0 0))",
            "(show 9 (pm 3) (tm",
        ]
        .map(String::from);
        let shown = [
            show(0, 1),
            show(0, 1),
            show(1, 3),
            show(1, 14),
            "(again)".into(),
            show(1, 14),
            show(2, 3),
            show(1, 3),
        ];
        nonsense
            .iter()
            .chain(&shown)
            .for_each(|text| feed.take(text));
        assert_eq!(times(&feed), "0,0 1,0 1,1 2,0 ");
        assert_eq!(
            (&feed.log.teams, feed.newest().score.goals),
            (&["A", ""].map(String::from), [2, 0])
        );
    }

    #[test]
    fn a_server_that_starts_anew_begins_another_match() {
        let mut feed = Feed::new().unwrap();
        for text in [
            show(70, 3),
            show(71, 3),
            "(server_param (goal_width 10))".into(),
            show(0, 1),
        ] {
            feed.take(&text);
        }
        assert_eq!((times(&feed).as_str(), feed.generation), ("0,0 ", 1));
        assert_eq!(feed.log.params.server.goal_width, 10.0);
    }
}
