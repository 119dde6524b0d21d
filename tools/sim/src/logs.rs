//! The game log (`.rcg`, text version 6) and the command log (`.rcl`).

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use elftal_common::geometry::Cycles;
use elftal_common::protocol::{GameTime, PlayMode};

use crate::show;
use crate::stadium::{Scoreline, Seat, Stadium};

struct Log {
    path: PathBuf,
    file: BufWriter<File>,
}

/// A log that fails is given up, and the match goes on.
fn write(log: &mut Option<Log>, write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) {
    if let Some(Log { path, file }) = log
        && let Err(error) = write(file)
    {
        log::warn!("cannot write {}: {error}", path.display());
        *log = None;
    }
}

#[derive(Default)]
pub(crate) struct Logs {
    game: Option<Log>,
    commands: Option<Log>,
    shown: Option<(PlayMode, Scoreline)>,
    line: String,
}

impl Logs {
    pub fn create(
        game: Option<&Path>,
        commands: Option<&Path>,
        stadium: &Stadium,
    ) -> io::Result<Self> {
        let create = |path: &Path| match File::create(path) {
            Ok(file) => Ok(Log {
                path: path.to_owned(),
                file: BufWriter::with_capacity(1 << 16, file),
            }),
            Err(error) => Err(io::Error::new(
                error.kind(),
                format!("cannot create {}: {error}", path.display()),
            )),
        };
        let mut logs = Self {
            game: game.map(create).transpose()?,
            commands: commands.map(create).transpose()?,
            ..Self::default()
        };
        write(&mut logs.game, |file| {
            writeln!(file, "ULG6")?;
            stadium
                .rules()
                .iter()
                .try_for_each(|rule| writeln!(file, "{rule}"))
        });
        Ok(logs)
    }

    /// Notes what a client sent.
    pub fn received(&mut self, stadium: &Stadium, seat: Seat, commands: impl Display) {
        write(&mut self.commands, |file| {
            write!(file, "{}\tRecv ", stadium.time)?;
            match seat {
                Seat::Player(index) => write!(
                    file,
                    "{}_{}",
                    stadium.name_for(stadium.players[index].side, None),
                    stadium.players[index].shirt
                ),
                Seat::Coach(side) => write!(file, "{}_Coach", stadium.name_for(side, None)),
                Seat::Trainer => write!(file, "Coach"),
            }?;
            writeln!(file, ": {commands}")
        });
    }

    /// Takes the referee's calls and the substitutions that the stadium has noted.
    pub fn remarks(&mut self, remarks: &mut Vec<(GameTime, String)>) {
        for (time, remark) in remarks.drain(..) {
            write(&mut self.commands, |file| {
                writeln!(file, "{time}\t{remark}")
            });
        }
    }

    /// Adds a message for the game log's readers: a logo tile or the result.
    pub fn note(&mut self, cycle: Cycles, text: &str) {
        write(&mut self.game, |file| {
            writeln!(file, "(msg {cycle} 1 \"{text}\")")
        });
    }

    /// Notes the state after a step. The waits before kick-off and after the end are left out.
    pub fn show(&mut self, stadium: &Stadium) {
        let (cycle, before) = (stadium.time.cycle, self.shown);
        let idle = stadium.mode == PlayMode::BeforeKickOff
            || before.is_some_and(|(mode, _)| mode == PlayMode::TimeOver);
        if self.game.is_none() || idle {
            return;
        }
        self.shown = Some((stadium.mode, stadium.score));
        self.line.clear();
        show::objects(stadium, true, &mut self.line);
        write(&mut self.game, |file| {
            if before.is_none_or(|(mode, _)| mode != stadium.mode) {
                writeln!(file, "(playmode {cycle} {})", stadium.mode)?;
            }
            if before.is_none_or(|(_, score)| score != stadium.score) {
                writeln!(file, "(team {cycle} {})", show::teams(&stadium.score))?;
            }
            writeln!(file, "(show {cycle}{})", self.line)
        });
    }

    /// Makes the command log readable up to now.
    pub fn flush_commands(&mut self) {
        write(&mut self.commands, Write::flush);
    }

    /// Writes out what is left.
    pub fn close(&mut self) {
        self.flush_commands();
        write(&mut self.game, Write::flush);
    }
}
