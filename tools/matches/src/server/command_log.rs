//! Follows a match through the command log as the server writes it.
//!
//! Unlike a monitor, this does not slow rcssserver down, and it shows the coaches too.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use elftal_common::geometry::Side;
use elftal_common::params::ServerParams;
use elftal_review::log::{MatchResult, Score};

/// A player who sends nothing for this many cycles is taken for dead.
const SILENCE: u32 = 300;

/// How a match stands. Pairs are left, right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scoreboard {
    /// The clock.
    pub cycle: u32,
    /// Goals, without the shoot-out.
    pub goals: [u32; 2],
    /// Kicks scored in the shoot-out.
    pub penalties: [u32; 2],
}

#[derive(Debug, Default)]
pub(super) struct JoinedTeam {
    pub name: String,
    /// The last cycle in which each player who should be playing sent a command.
    pub players: BTreeMap<u8, u32>,
    /// The step at which the coach joined.
    pub coach_joined: Option<u64>,
    /// The step at which he last chose a player type.
    pub coach_chose: Option<u64>,
    /// How many datagrams its agents have sent.
    pub datagrams: u64,
}

#[derive(Default)]
pub(super) struct CommandLog {
    path: PathBuf,
    file: Option<BufReader<File>>,
    line: Vec<u8>,
    time: String,
    /// Counts every step of the server, whether the clock runs or not.
    pub step: u64,
    pub board: Scoreboard,
    /// In order of joining, which is left, right.
    pub teams: Vec<JoinedTeam>,
    /// Those who join only to use up a shirt, as the log names them.
    pub excused: Vec<String>,
    pub kicked_off: bool,
    pub over: bool,
    /// The kicks of both teams in a shoot-out.
    kicks: u32,
    named_winner: Option<Side>,
    /// A shoot-out has ended. Some teams leave then, a step before the final whistle.
    decided: bool,
    /// The first agent who left early.
    departure: Option<String>,
}

impl CommandLog {
    pub(super) fn new(path: PathBuf, rules: &ServerParams) -> Self {
        let goals = [rules.start_goal_l, rules.start_goal_r].map(|goals| goals.max(0) as u32);
        Self {
            path,
            board: Scoreboard {
                goals,
                ..Scoreboard::default()
            },
            ..Self::default()
        }
    }

    pub(super) fn result(&self, rules: &ServerParams) -> MatchResult {
        let Scoreboard {
            goals, penalties, ..
        } = self.board;
        MatchResult::new(
            Score { goals, penalties },
            self.kicks,
            self.named_winner,
            rules,
        )
    }

    pub(super) fn has_begun(&self) -> bool {
        self.file.is_some()
    }

    /// Reads what has been written since the last call.
    pub(crate) fn catch_up(&mut self) {
        let open = || File::open(&self.path).ok().map(BufReader::new);
        let Some(mut file) = self.file.take().or_else(open) else {
            return;
        };
        let mut line = std::mem::take(&mut self.line);
        while file.read_until(b'\n', &mut line).is_ok() && line.ends_with(b"\n") {
            self.read(String::from_utf8_lossy(&line).trim_end());
            line.clear();
        }
        (self.file, self.line) = (Some(file), line);
    }

    /// An agent who has left or fallen silent while the match was on.
    pub(super) fn absentee(&self) -> Option<String> {
        self.departure.clone().or_else(|| {
            self.teams.iter().find_map(|team| {
                let mut players = team.players.iter();
                let (shirt, last) =
                    players.find(|&(_, &last)| self.board.cycle.saturating_sub(last) > SILENCE)?;
                Some(format!(
                    "{} {shirt} sent nothing after cycle {last}",
                    team.name
                ))
            })
        })
    }

    fn read(&mut self, line: &str) -> Option<()> {
        let (time, entry) = line.split_once('\t').filter(|_| !self.over)?;
        if time != self.time {
            self.board.cycle = time.split(',').next()?.parse().ok()?;
            time.clone_into(&mut self.time);
            self.step += 1;
        }
        match entry.strip_prefix("(referee ") {
            Some(call) => self.referee(call.trim_end_matches(')')),
            None => {
                let (sender, command) = entry.strip_prefix("Recv ")?.split_once(": ")?;
                if self.excused.iter().any(|excused| excused == sender) {
                    return None;
                }
                let (team, member) = sender.rsplit_once('_')?;
                self.command(team, member, command)
            }
        }
    }

    fn referee(&mut self, call: &str) -> Option<()> {
        let side = |letter| ["l", "r"].iter().position(|&side| side == letter);
        match call.split('_').collect::<Vec<_>>()[..] {
            ["kick", "off", _] => self.kicked_off = true,
            ["time", "over"] => self.over = true,
            ["goal", letter, total] => self.board.goals[side(letter)?] = total.parse().ok()?,
            ["penalty", kick @ ("score" | "miss"), letter] => {
                self.board.penalties[side(letter)?] += u32::from(kick == "score");
                self.kicks += 1;
            }
            ["penalty", "winner", letter] => {
                (self.named_winner, self.decided) = (Some(Side::BOTH[side(letter)?]), true);
            }
            ["penalty", "draw"] => self.decided = true,
            ["red", "card", letter, shirt] => {
                self.teams
                    .get_mut(side(letter)?)?
                    .players
                    .remove(&shirt.parse().ok()?);
            }
            _ => {}
        }
        Some(())
    }

    fn command(&mut self, name: &str, member: &str, command: &str) -> Option<()> {
        let joins = command.starts_with("(init");
        if joins && self.teams.iter().all(|team| team.name != name) {
            self.teams.push(JoinedTeam {
                name: name.to_owned(),
                ..JoinedTeam::default()
            });
        }
        let team = self.teams.iter_mut().find(|team| team.name == name)?;
        let cycle = self.board.cycle;
        team.datagrams += 1;
        match member.parse() {
            Ok(shirt) if joins => drop(team.players.insert(shirt, cycle)),
            Ok(shirt) => *team.players.get_mut(&shirt)? = cycle,
            Err(_) if joins => team.coach_joined = Some(self.step),
            Err(_) if command.contains("(change_player_type") => team.coach_chose = Some(self.step),
            Err(_) => {}
        }
        if command.starts_with("(bye") && !self.decided {
            self.departure
                .get_or_insert(format!("{name} {member} left at cycle {cycle}"));
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(lines: &str) -> CommandLog {
        let mut log = CommandLog::default();
        let joining = "0,1\tRecv A_b_1: (init A_b (goalie))\n0,2\tRecv C_1: (init C)\n";
        for line in joining.lines().chain(lines.lines()) {
            log.read(line);
        }
        log
    }

    #[test]
    fn keeps_the_score_and_ignores_what_players_say() {
        let end = after(
            "5,0\t(referee goal_r_1)\n6,0\t(referee goal_kick_l)\n7,0\tRecv C_1: (say \"(bye)\")\n\
             8,0\t(referee penalty_score_l)\n9,0\t(referee time_over)\n9,0\tRecv C_1: (bye)",
        );
        assert_eq!((end.board.goals, end.board.penalties), ([0, 1], [1, 0]));
        assert_eq!((end.over, end.absentee()), (true, None));
    }

    #[test]
    fn misses_those_who_leave_or_fall_silent_unless_sent_off() {
        assert_eq!(
            after("7,0\tRecv C_1: (bye)").absentee().unwrap(),
            "C 1 left at cycle 7"
        );
        assert_eq!(
            after("400,0\tRecv C_1: (turn 1)").absentee().unwrap(),
            "A_b 1 sent nothing after cycle 0"
        );
        for verdict in ["penalty_winner_r", "penalty_draw"] {
            let end = format!("7,0\t(referee {verdict})\n7,0\tRecv C_Coach: (bye)");
            assert_eq!(after(&end).absentee(), None);
        }
        let sent_off =
            "5,0\t(referee red_card_l_1)\n6,0\tRecv A_b_1: (bye)\n400,0\tRecv C_1: (turn 1)";
        assert_eq!(after(sent_off).absentee(), None);
    }
}
