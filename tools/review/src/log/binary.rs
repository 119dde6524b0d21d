//! The records of a binary game log, versions 1 to 3: big-endian C structs with their padding.

use elftal_common::geometry::{Absolute, Angle, Bearing, Heading, Point, Side};
use elftal_common::params::{PlayerTypeId, ServerParams};
use elftal_common::protocol::{Counters, PlayMode, Shirt};

use super::binary_params::{self, Fields};
use super::lines::Lines;
use super::record::Record;
use super::{Motion, PlayerState, Score, Status};

const SHOW: u16 = 1;
const MESSAGE: u16 = 2;
const DRAWING: u16 = 3;
const BLANK: u16 = 4;
const PLAY_MODE: u16 = 5;
const TEAMS: u16 = 6;
const PLAYER_TYPE: u16 = 7;
const SERVER_PARAMS: u16 = 8;
const PLAYER_PARAMS: u16 = 9;

/// Version 1 pads every record to the size of the longest.
const PADDED_BYTES: usize = 2050;
const COARSE_SHOW_BYTES: usize = 316;
const FINE_SHOW_BYTES: usize = 1428;
const DRAWING_BYTES: usize = 74;
const TEAM_BYTES: usize = 18;
const COARSE_OBJECT_BYTES: usize = 12;
const FINE_BALL_BYTES: usize = 16;
const FINE_PLAYER_BYTES: usize = 64;
/// Versions 1 and 2 count in these parts of a metre.
const COARSE_STEPS: f32 = 16.0;

/// Turns the structs into records, and works out what they lack from the frame before.
pub(super) struct Decoder {
    version: u8,
    /// What the last struct held and has not been given out, last first.
    waiting: Vec<Record>,
    mode: Option<PlayMode>,
    names: [String; 2],
    score: Score,
    earlier: Option<(Motion, Vec<PlayerState>)>,
}

impl Decoder {
    /// A decoder, if the log begins as a binary one does. Version 1 has no header.
    pub(super) fn start(lines: &mut Lines) -> Option<Self> {
        let version = match *lines.peek() {
            [b'U', b'L', b'G', version @ (2 | 3), ..] => version,
            [0, 1..=4, ..] => 1,
            _ => return None,
        };
        if version > 1 {
            lines.bytes(b"ULG2".len())?;
        }
        Some(Self {
            version,
            waiting: Vec::new(),
            mode: None,
            names: Default::default(),
            score: Score::default(),
            earlier: None,
        })
    }

    /// The next record; `None` at the end, or where the log is cut or damaged.
    pub(super) fn next(&mut self, lines: &mut Lines, server: &ServerParams) -> Option<Record> {
        if self.waiting.is_empty() {
            self.read_struct(lines)?;
            self.waiting.reverse();
        }
        let mut record = self.waiting.pop().unwrap_or(Record::Other);
        if let Record::Show { ball, players, .. } = &mut record {
            self.complete(ball, players, server);
        }
        Some(record)
    }

    fn read_struct(&mut self, lines: &mut Lines) -> Option<()> {
        let kind = Fields(lines.begin_record(size_of::<u16>())?).short(0);
        let size = match (self.version, kind) {
            (1, SHOW..=BLANK) => PADDED_BYTES,
            (2, SHOW) => COARSE_SHOW_BYTES,
            (3, SHOW) => FINE_SHOW_BYTES,
            // The board comes before the length.
            (_, MESSAGE) => Fields(lines.bytes(4)?).short(2).into(),
            (_, DRAWING) => DRAWING_BYTES,
            (_, BLANK) => 0,
            (3, PLAY_MODE) => 1,
            (3, TEAMS) => 2 * TEAM_BYTES,
            (3, PLAYER_TYPE) => binary_params::PLAYER_TYPE_BYTES,
            (3, SERVER_PARAMS) => binary_params::SERVER_BYTES,
            (3, PLAYER_PARAMS) => binary_params::PLAYER_BYTES,
            _ => {
                // With no lengths in the file, there is no way to find the next record.
                lines.stop(format!("there is no record of kind {kind}"));
                return None;
            }
        };
        let fields = Fields(lines.bytes(size)?);
        match kind {
            SHOW if self.version == 3 => self.waiting.push(fine_show(fields)),
            SHOW => {
                self.set_mode(fields.0[0]);
                self.set_teams(fields.from(2));
                self.waiting
                    .push(coarse_show(fields.from(2 + 2 * TEAM_BYTES)));
            }
            // In version 1 the board has not been passed yet.
            MESSAGE => {
                let text = fields.from(if self.version == 1 { 2 } else { 0 });
                self.waiting.push(Record::Message(text.text()));
            }
            PLAY_MODE => self.set_mode(fields.0[0]),
            TEAMS => self.set_teams(fields),
            PLAYER_TYPE => self.waiting.push(binary_params::player_type(fields)),
            SERVER_PARAMS => self.waiting.push(binary_params::server(fields)),
            PLAYER_PARAMS => self.waiting.push(binary_params::player(fields)),
            _ => {}
        }
        Some(())
    }

    /// The scoreboard lacks the shoot-out, so its goals are counted from the referee's calls.
    fn set_mode(&mut self, number: u8) {
        let mode = PlayMode::from_number(number.into());
        let Some(mode) = mode.filter(|&mode| self.mode != Some(mode)) else {
            return;
        };
        self.mode = Some(mode);
        self.waiting.push(Record::Mode(mode));
        if let PlayMode::PenaltyScore(side) = mode {
            self.score.penalties[side.index()] += 1;
            self.give_scoreboard();
        }
    }

    fn set_teams(&mut self, fields: Fields) {
        for side in 0..2 {
            let team = fields.from(side * TEAM_BYTES);
            self.names[side] = Fields(&team.0[..TEAM_BYTES - 2]).text();
            // A side that nobody joined has no score either, only what was in the server's memory.
            let goals = team.short(TEAM_BYTES - 2).into();
            self.score.goals[side] = if self.names[side].is_empty() {
                0
            } else {
                goals
            };
        }
        self.give_scoreboard();
    }

    fn give_scoreboard(&mut self) {
        let (names, score) = (self.names.clone(), self.score);
        self.waiting.push(Record::Teams { names, score });
    }

    /// Counts tackles, which no version does, and gives versions 1 and 2 their velocities.
    fn complete(&mut self, ball: &mut Motion, players: &mut [PlayerState], server: &ServerParams) {
        let coarse = self.version < 3;
        let is_down =
            |player: &PlayerState| player.status.has(Status::TACKLE | Status::TACKLE_FAULT);
        if let Some((earlier_ball, earlier_players)) = &self.earlier {
            if coarse {
                infer_velocity(ball, earlier_ball, server.ball_decay, server.ball_speed_max);
            }
            for (player, earlier) in players.iter_mut().zip(earlier_players) {
                let tackled = is_down(player) && !is_down(earlier);
                player.counters.tackle = earlier.counters.tackle + u32::from(tackled);
                if coarse {
                    let (decay, limit) = (server.player_decay, server.player_speed_max);
                    infer_velocity(&mut player.motion, &earlier.motion, decay, limit);
                }
            }
        }
        self.earlier = Some((*ball, players.to_vec()));
    }
}

/// A step far beyond the speed limit was the referee's doing, and leaves the thing at rest.
fn infer_velocity(now: &mut Motion, earlier: &Motion, decay: f32, limit: f32) {
    let step = now.position.for_side(Side::Left) - earlier.position.for_side(Side::Left);
    if step.length() < 1.5 * limit {
        now.velocity = Absolute::new(step * decay);
    }
}

/// The players in the order in which every show holds them.
fn seats() -> impl Iterator<Item = (Side, Shirt)> {
    let team = |side| Shirt::all().map(move |shirt| (side, shirt));
    Side::BOTH.into_iter().flat_map(team)
}

/// Versions 1 and 2: places and body angles only.
fn coarse_show(objects: Fields) -> Record {
    let object = |index: usize| objects.from(index * COARSE_OBJECT_BYTES);
    let motion = |object: Fields| {
        let [x, y] = [8, 10].map(|at| object.signed(at) / COARSE_STEPS);
        Motion {
            position: Absolute::new(Point::new(x, y)),
            ..Motion::default()
        }
    };
    let players = seats().enumerate().map(|(index, seat)| {
        let fields = object(1 + index);
        let body = Absolute::new(Heading::from_degrees(fields.signed(6)));
        let status = Status(fields.short(0).into());
        PlayerState::new(seat, PlayerTypeId::default(), status, motion(fields), body)
    });
    Record::Show {
        cycle: object(1 + 2 * Shirt::COUNT).short(0).into(),
        ball: motion(object(0)),
        players: players.collect(),
    }
}

fn fine_show(fields: Fields) -> Record {
    let player = |index: usize| fields.from(FINE_BALL_BYTES + index * FINE_PLAYER_BYTES);
    let players = seats().enumerate();
    Record::Show {
        cycle: player(2 * Shirt::COUNT).short(0).into(),
        ball: fine_motion(fields),
        players: players
            .map(|(index, seat)| fine_player(seat, player(index)))
            .collect(),
    }
}

fn fine_motion(fields: Fields) -> Motion {
    Motion::new([0, 4, 8, 12].map(|at| fields.fixed(at)))
}

fn fine_player(seat: (Side, Shirt), fields: Fields) -> PlayerState {
    let degrees = |at| fields.fixed(at).to_degrees();
    let count = |at| fields.short(at).into();
    let kind = PlayerTypeId(fields.short(2).try_into().unwrap_or_default());
    let body = Absolute::new(Heading::from_degrees(degrees(20)));
    PlayerState {
        neck: Bearing::from_degrees(degrees(24)),
        view_width: Angle::from_degrees(degrees(28)),
        stamina: fields.fixed(36),
        effort: fields.fixed(40),
        recovery: fields.fixed(44),
        counters: Counters {
            kick: count(48),
            dash: count(50),
            turn: count(52),
            say: count(54),
            turn_neck: count(56),
            catch: count(58),
            moves: count(60),
            change_view: count(62),
            ..Counters::default()
        },
        ..PlayerState::new(
            seat,
            kind,
            Status(count(0)),
            fine_motion(fields.from(4)),
            body,
        )
    }
}
