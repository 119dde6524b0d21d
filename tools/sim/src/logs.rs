//! The game log (`.rcg`, text version 6) and the command log (`.rcl`).

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use elftal_common::files;
use elftal_common::geometry::Cycles;
use elftal_common::protocol::{GameTime, PlayMode};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::log_files::stored_name;
use crate::show;
use crate::simulation::{ClientId, Scoreline, Simulation};

/// A file, compressed or not.
enum Sink {
    Plain(File),
    Compressed(GzEncoder<File>),
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(file) => file.write(bytes),
            Self::Compressed(file) => file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(file) => file.flush(),
            Self::Compressed(file) => file.flush(),
        }
    }
}

type Writer = BufWriter<Sink>;

/// One that fails is given up, and keeps the cause until it is closed.
#[derive(Default)]
enum Log {
    #[default]
    Unwanted,
    Open(PathBuf, Writer),
    Failed(io::Error),
}

impl Log {
    fn create(path: Option<&Path>, compression: i32) -> io::Result<Self> {
        let Some(path) = path.map(|path| stored_name(path, compression)) else {
            return Ok(Self::Unwanted);
        };
        path.parent().map(files::make_folder).transpose()?;
        let file = File::create(&path).map_err(files::blame(&path))?;
        let sink = match compression.min(9) {
            level @ 1.. => Sink::Compressed(GzEncoder::new(file, Compression::new(level as u32))),
            _ => Sink::Plain(file),
        };
        Ok(Self::Open(path, BufWriter::with_capacity(1 << 16, sink)))
    }

    fn write(&mut self, write: impl FnOnce(&mut Writer) -> io::Result<()>) {
        if let Self::Open(path, file) = self
            && let Err(error) = write(file).map_err(files::blame(path))
        {
            *self = Self::Failed(error);
        }
    }

    fn close(&mut self) {
        self.write(|file| {
            file.flush()?;
            match file.get_mut() {
                Sink::Plain(_) => Ok(()),
                Sink::Compressed(file) => file.try_finish(),
            }
        });
        if matches!(self, Self::Open(..)) {
            *self = Self::Unwanted;
        }
    }
}

#[derive(Default)]
pub(crate) struct Logs {
    game: Log,
    commands: Log,
    shown: Option<(PlayMode, Scoreline)>,
    line: String,
}

impl Logs {
    pub(crate) fn create(
        game: Option<&Path>,
        commands: Option<&Path>,
        simulation: &Simulation,
    ) -> io::Result<Self> {
        let rules = &simulation.params.server;
        let mut logs = Self {
            game: Log::create(
                game.filter(|_| rules.game_logging),
                rules.game_log_compression,
            )?,
            commands: Log::create(
                commands.filter(|_| rules.text_logging),
                rules.text_log_compression,
            )?,
            ..Self::default()
        };
        logs.game.write(|file| {
            writeln!(file, "ULG6")?;
            simulation
                .rules()
                .iter()
                .try_for_each(|rule| writeln!(file, "{rule}"))
        });
        Ok(logs)
    }

    /// Notes what a client sent.
    pub(crate) fn received(
        &mut self,
        simulation: &Simulation,
        client_id: ClientId,
        commands: impl Display,
    ) {
        self.commands.write(|file| {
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
    pub(crate) fn remarks(&mut self, remarks: &mut Vec<(GameTime, String)>) {
        for (time, remark) in remarks.drain(..) {
            self.commands
                .write(|file| writeln!(file, "{time}\t{remark}"));
        }
    }

    /// Adds a message for the game log's readers: a logo tile or the result.
    pub(crate) fn note(&mut self, cycle: Cycles, text: &str) {
        self.game
            .write(|file| writeln!(file, "(msg {cycle} 1 \"{text}\")"));
    }

    /// Notes the state after a step. The waits before kick-off and after the end are left out.
    pub(crate) fn show(&mut self, simulation: &Simulation) {
        let (cycle, before) = (simulation.time.cycle, self.shown);
        let idle = simulation.mode == PlayMode::BeforeKickOff
            || before.is_some_and(|(mode, _)| mode == PlayMode::TimeOver);
        if !matches!(self.game, Log::Open(..)) || idle {
            return;
        }
        self.shown = Some((simulation.mode, simulation.score));
        self.line.clear();
        show::objects(simulation, true, &mut self.line);
        self.game.write(|file| {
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
    pub(crate) fn flush_commands(&mut self) {
        if matches!(&self.commands, Log::Open(_, file) if matches!(file.get_ref(), Sink::Plain(_)))
        {
            self.commands.write(Write::flush);
        }
    }

    /// Makes both files readable up to now.
    pub(crate) fn flush(&mut self) {
        for log in [&mut self.commands, &mut self.game] {
            log.write(Write::flush);
        }
    }

    /// Writes out what is left, and ends both files.
    pub(crate) fn close(&mut self) {
        self.commands.close();
        self.game.close();
    }

    /// Fails if either file could not be written.
    pub(crate) fn check(&self) -> io::Result<()> {
        match [&self.game, &self.commands] {
            [Log::Failed(error), _] | [_, Log::Failed(error)] => {
                Err(io::Error::new(error.kind(), error.to_string()))
            }
            _ => Ok(()),
        }
    }
}
