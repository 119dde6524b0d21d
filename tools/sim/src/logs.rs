//! The game log (`.rcg`, text version 6) and the command log (`.rcl`).

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use elftal_common::geometry::Cycles;
use elftal_common::protocol::{GameTime, PlayMode};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::log_files::stored_name;
use crate::show;
use crate::simulation::{ClientId, Scoreline, Simulation};

type Writer = BufWriter<Box<dyn Write + Send>>;

struct Log {
    path: PathBuf,
    file: Writer,
    compressed: bool,
}

impl Log {
    fn create(path: &Path, compression: i32) -> io::Result<Self> {
        let path = stored_name(path, compression);
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        let file = folder.and_then(|()| File::create(&path)).map_err(|error| {
            io::Error::new(
                error.kind(),
                format!("cannot create {}: {error}", path.display()),
            )
        })?;
        let file: Box<dyn Write + Send> = match compression.min(9) {
            level @ 1.. => Box::new(GzEncoder::new(file, Compression::new(level as u32))),
            _ => Box::new(file),
        };
        Ok(Self {
            path,
            file: BufWriter::with_capacity(1 << 16, file),
            compressed: compression > 0,
        })
    }
}

/// A log that fails is given up, and the match goes on.
fn write(log: &mut Option<Log>, write: impl FnOnce(&mut Writer) -> io::Result<()>) {
    if let Some(Log { path, file, .. }) = log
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
        simulation: &Simulation,
    ) -> io::Result<Self> {
        let rules = &simulation.params.server;
        let create = |path: Option<&Path>, compression| {
            path.map(|path| Log::create(path, compression)).transpose()
        };
        let mut logs = Self {
            game: create(game, rules.game_log_compression)?,
            commands: create(commands, rules.text_log_compression)?,
            ..Self::default()
        };
        write(&mut logs.game, |file| {
            writeln!(file, "ULG6")?;
            simulation
                .rules()
                .iter()
                .try_for_each(|rule| writeln!(file, "{rule}"))
        });
        Ok(logs)
    }

    /// Notes what a client sent.
    pub fn received(
        &mut self,
        simulation: &Simulation,
        client_id: ClientId,
        commands: impl Display,
    ) {
        write(&mut self.commands, |file| {
            write!(file, "{}\tRecv ", simulation.time)?;
            match client_id {
                ClientId::Player(index) => write!(
                    file,
                    "{}_{}",
                    simulation.name_for(simulation.players[index].side, None),
                    simulation.players[index].shirt
                ),
                ClientId::Coach(side) => write!(file, "{}_Coach", simulation.name_for(side, None)),
                ClientId::Trainer => write!(file, "Coach"),
            }?;
            writeln!(file, ": {commands}")
        });
    }

    /// Takes the referee's calls and the substitutions that the simulation has noted.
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
    pub fn show(&mut self, simulation: &Simulation) {
        let (cycle, before) = (simulation.time.cycle, self.shown);
        let idle = simulation.mode == PlayMode::BeforeKickOff
            || before.is_some_and(|(mode, _)| mode == PlayMode::TimeOver);
        if self.game.is_none() || idle {
            return;
        }
        self.shown = Some((simulation.mode, simulation.score));
        self.line.clear();
        show::objects(simulation, true, &mut self.line);
        write(&mut self.game, |file| {
            if before.is_none_or(|(mode, _)| mode != simulation.mode) {
                writeln!(file, "(playmode {cycle} {})", simulation.mode)?;
            }
            if before.is_none_or(|(_, score)| score != simulation.score) {
                writeln!(file, "(team {cycle} {})", show::teams(&simulation.score))?;
            }
            writeln!(file, "(show {cycle}{})", self.line)
        });
    }

    /// Makes the command log readable up to now, unless it is compressed.
    pub fn flush_commands(&mut self) {
        if self.commands.as_ref().is_some_and(|log| !log.compressed) {
            write(&mut self.commands, Write::flush);
        }
    }

    /// Makes both files readable up to now.
    pub fn flush(&mut self) {
        for log in [&mut self.commands, &mut self.game] {
            write(log, Write::flush);
        }
    }

    /// Writes out what is left, and ends both files.
    pub fn close(&mut self) {
        self.flush();
        (self.commands, self.game) = (None, None);
    }
}
