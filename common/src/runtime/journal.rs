//! Writing the flight recording and the beliefs file while an agent plays.

use std::borrow::Cow;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::time::Duration;

use crate::agent::{Agent, BelievedPlayer, Explanation, Identity, Insight, Setup, Status};
use crate::protocol::{Command, Message, TeamName};

use super::recording::{self, Entry, Header};
use super::{Role, feed};

/// Small enough that a killed agent loses only its last second or two.
const BUFFER: usize = 32 * 1024;

/// A file that may be named only once the agent knows who he is, and whose failure stops nobody.
struct Output {
    path: PathBuf,
    extension: &'static str,
    /// A player who comes back must not overwrite the record of how he left.
    keep_earlier: bool,
    pending: Vec<u8>,
    file: Option<BufWriter<File>>,
}

impl Output {
    fn write(
        slot: &mut Option<Self>,
        name: impl FnOnce() -> Option<String>,
        write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
    ) {
        let Some(output) = slot else { return };
        if let Err(error) = write(&mut output.pending).and_then(|()| output.store(name)) {
            log::warn!(
                "cannot write {}: {error}; playing on without it",
                output.path.display()
            );
            output.file = None;
            *slot = None;
        }
    }

    fn store(&mut self, name: impl FnOnce() -> Option<String>) -> io::Result<()> {
        if self.file.is_none() {
            if self.path.is_dir() {
                let Some(name) = name() else { return Ok(()) };
                self.path.push(format!("{name}.{}", self.extension));
            }
            while self.keep_earlier && self.path.is_file() {
                let mut name = OsString::from("again-");
                name.extend(self.path.file_name());
                self.path.set_file_name(name);
            }
            self.file = Some(BufWriter::with_capacity(BUFFER, File::create(&self.path)?));
        }
        self.file
            .as_mut()
            .map_or(Ok(()), |file| file.write_all(&self.pending))?;
        self.pending.clear();
        Ok(())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(Err(error)) = self.file.as_mut().map(Write::flush) {
            log::warn!("{} is incomplete: {error}", self.path.display());
        }
    }
}

/// The files that one agent leaves behind. In a folder they are named by team, side and shirt.
pub struct Journal {
    role: Role,
    team: TeamName,
    recording: Option<Output>,
    beliefs: Option<Output>,
}

impl Journal {
    /// A journal that writes the files that are named; with none it costs nothing.
    pub fn new(
        role: Role,
        setup: &Setup,
        record: Option<PathBuf>,
        beliefs: Option<PathBuf>,
    ) -> Self {
        let output = |path, extension| Output {
            path,
            extension,
            keep_earlier: setup.reconnect.is_some(),
            pending: Vec::new(),
            file: None,
        };
        let mut recording = record.map(|path| output(path, recording::EXTENSION));
        Output::write(
            &mut recording,
            || None,
            |out| Header::new(role, setup).write(out),
        );
        let beliefs = beliefs.map(|path| output(path, "beliefs.jsonl"));
        Self {
            role,
            team: setup.team,
            recording,
            beliefs,
        }
    }

    /// Whether it writes anything.
    pub fn is_kept(&self) -> bool {
        self.recording.is_some() || self.beliefs.is_some()
    }

    /// Notes one call of the agent: the datagram or the wake-up that it got, and its commands with their wire text.
    pub fn note(
        &mut self,
        agent: &dyn Agent,
        message: Option<&str>,
        now: Duration,
        commands: &[Command],
        command_text: &str,
    ) {
        if !self.is_kept() {
            return;
        }
        let decided = commands
            .iter()
            .any(|command| matches!(command, Command::Body(_)));
        let insight = decided.then(|| agent.insight()).flatten();
        let name = || {
            let Identity { side, shirt, .. } = agent.identity()?;
            let team = self.team.as_str().replace(
                |letter: char| !letter.is_alphanumeric() && letter != '-',
                "_",
            );
            let who = shirt.map_or_else(
                || format!("{:?}", self.role).to_lowercase(),
                |shirt| shirt.to_string(),
            );
            Some(format!("{team}-{}-{who}", side.letter()))
        };
        if let Some(insight) = &insight {
            Output::write(&mut self.beliefs, name, |out| {
                writeln!(out, "{}", belief_line(insight))
            });
        }
        Output::write(&mut self.recording, name, |out| {
            let commands = command_text.to_owned();
            recording::write(
                &Entry {
                    now,
                    message: message.map(Cow::Borrowed),
                    commands,
                    insight,
                },
                out,
            )
        });
    }
}

/// One line of a beliefs file.
pub fn belief_line(insight: &Insight) -> String {
    let places = |players: &[BelievedPlayer]| {
        players
            .iter()
            .map(|player| player.position)
            .collect::<Vec<_>>()
    };
    let Insight {
        time,
        ball,
        ball_velocity,
        ..
    } = *insight;
    #[derive(serde::Serialize)]
    struct Line<P> {
        cycle: u32,
        stopped: u32,
        side: char,
        number: u8,
        #[serde(rename = "self")]
        position: P,
        ball: [f32; 4],
        mates: Vec<P>,
        opponents: Vec<P>,
    }
    let line = Line {
        cycle: time.cycle,
        stopped: time.stopped,
        side: insight.side.letter(),
        number: insight.shirt.number(),
        position: insight.position,
        ball: [ball.x, ball.y, ball_velocity.x, ball_velocity.y],
        mates: places(&insight.mates),
        opponents: places(&insight.opponents),
    };
    serde_json::to_string(&line).unwrap_or_default()
}

/// An agent that keeps its own journal, for matches without the event loop.
pub struct Journalled {
    /// The agent.
    pub agent: Box<dyn Agent>,
    /// Its journal.
    pub journal: Journal,
}

impl Journalled {
    fn note(&mut self, message: Option<&str>, now: Duration, commands: &[Command]) {
        let recorded = commands.iter().filter(|_| self.journal.recording.is_some());
        let text: String = recorded.map(Command::to_string).collect();
        self.journal
            .note(&*self.agent, message, now, commands, &text);
    }
}

impl Agent for Journalled {
    fn greeting(&self) -> Command {
        self.agent.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        let first = out.len();
        feed(&mut *self.agent, Some(message), now, out);
        let text = self
            .journal
            .recording
            .is_some()
            .then(|| message.to_string());
        self.note(text.as_deref(), now, &out[first..]);
    }

    fn learn_protocol(&mut self, version: u8) {
        self.agent.learn_protocol(version);
    }

    fn deadline(&self) -> Option<Duration> {
        self.agent.deadline()
    }

    fn wake(&mut self, now: Duration, out: &mut Vec<Command>) {
        let first = out.len();
        feed(&mut *self.agent, None, now, out);
        self.note(None, now, &out[first..]);
    }

    fn status(&self) -> Status {
        self.agent.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.agent.identity()
    }

    fn insight(&self) -> Option<Insight> {
        self.agent.insight()
    }

    fn start_explaining(&mut self) {
        self.agent.start_explaining();
    }

    fn explanation(&self) -> Option<Explanation> {
        self.agent.explanation()
    }
}
