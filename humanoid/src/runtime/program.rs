//! `elftal-humanoid`: its command line, and the loop that answers the server.

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use argh::FromArgs;
use elftal_common::protocol::{Shirt, TeamName};
use elftal_common::runtime::{parse_flags, resolve_host, start_logging};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::body::Seconds;
use crate::config::Connection;
use crate::field::TEAM_SIZE;
use crate::protocol::greeting;
use crate::{Config, Humanoid, Identity, Task};

use super::recording::Recorder;
use super::{Figures, Link, LinkError};

/// The longest sleep, so that a signal that comes just before it is still noticed.
const LONGEST_SLEEP: Duration = Duration::from_millis(200);

type Failure = Box<dyn Error>;

/// Joins RCSSServerMJ, the RoboCup 3D server, as one robot. RUST_LOG takes the targets wire and decision.
#[derive(FromArgs)]
#[argh(help_triggers("--help"))]
struct Flags {
    /// the server's name or address (default 127.0.0.1)
    #[argh(option, short = 'h', default = "String::from(\"127.0.0.1\")")]
    host: String,
    /// its port for agents (default 60000)
    #[argh(option, short = 'p', default = "60000")]
    port: u16,
    /// the team's name (default Elftal)
    #[argh(option, short = 't', default = "TeamName::default()")]
    team: TeamName,
    /// the shirt number, from 1 to 7; the keeper wears 1 (default 1)
    #[argh(option, short = 'u', default = "Shirt::FIRST", from_str_fn(shirt))]
    unum: Shirt,
    /// a file of etc/humanoid with your changes, or a folder arranged like it
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// only line up for each kick-off, and stand
    #[argh(switch)]
    stand: bool,
    /// write a recording to this file, or into this folder
    #[argh(option)]
    record: Option<PathBuf>,
    /// at the end, write decision times and the error of the landmark fix to this file, as JSON
    #[argh(option)]
    figures: Option<PathBuf>,
}

fn shirt(text: &str) -> Result<Shirt, String> {
    let shirt = text
        .parse()
        .ok()
        .filter(|it: &Shirt| it.index() < TEAM_SIZE);
    shirt.ok_or_else(|| format!("a shirt number is from 1 to {TEAM_SIZE}"))
}

/// Plays until the server goes away or a signal comes, and reports any failure in one line.
pub fn main() -> ExitCode {
    start_logging();
    let flags: Flags = parse_flags();
    let Err(error) = flags.run() else {
        return ExitCode::SUCCESS;
    };
    // Printing must not panic when standard error is closed.
    writeln!(io::stderr(), "{} {}: {error}", flags.team, flags.unum).ok();
    ExitCode::FAILURE
}

struct Session {
    robot: Humanoid,
    recorder: Option<Recorder>,
    figures: Figures,
    stop: Arc<AtomicBool>,
}

impl Flags {
    fn run(&self) -> Result<(), Failure> {
        let config = self
            .config
            .as_deref()
            .map(Config::load)
            .transpose()?
            .unwrap_or_default();
        let task = if self.stand { Task::Stand } else { Task::Play };
        let identity = Identity {
            team: self.team,
            shirt: self.unum,
            task,
        };
        let record = |path| Recorder::create(path, identity, &config);
        let mut session = Session {
            robot: Humanoid::new(identity, &config),
            recorder: self.record.as_deref().map(record).transpose()?,
            figures: Figures::default(),
            stop: Arc::default(),
        };
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, Arc::clone(&session.stop))?;
        }
        let timeouts = config.tuning.connection;
        let Some(mut link) = self.connect(&session, timeouts)? else {
            return Ok(());
        };
        link.send(&greeting(self.team, self.unum))?;
        let played = session.play(&mut link, timeouts.silence_timeout);
        if let Some(path) = &self.figures {
            elftal_common::files::write(path, serde_json::to_string(&session.figures)?)?;
        }
        played
    }

    /// `None` if a signal came first.
    fn connect(&self, session: &Session, tuning: Connection) -> Result<Option<Link>, Failure> {
        let timeout = tuning.join_timeout;
        let server = resolve_host(&self.host, self.port)
            .ok_or_else(|| format!("cannot find the host {:?}", self.host))?;
        let (started, mut has_waited) = (Instant::now(), false);
        while !session.must_stop() {
            let why = match Link::connect(server) {
                Ok(link) => {
                    // A server that has only just come up fails if a robot joins before its first step.
                    if has_waited {
                        session.pause(tuning.server_start);
                    }
                    return Ok((!session.must_stop()).then_some(link));
                }
                Err(why) => why,
            };
            if started.elapsed().as_secs_f32() > timeout {
                return Err(
                    format!("no server answered at {server} within {timeout} s: {why}").into(),
                );
            }
            if !std::mem::replace(&mut has_waited, true) {
                log::warn!(target: "wire", "{} {} is waiting for a server at {server}", self.team, self.unum);
            }
            thread::sleep(LONGEST_SLEEP);
        }
        Ok(None)
    }
}

impl Session {
    fn must_stop(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    fn pause(&self, time: Seconds) {
        let since = Instant::now();
        while since.elapsed().as_secs_f32() < time && !self.must_stop() {
            thread::sleep(LONGEST_SLEEP);
        }
    }

    /// Answers every message once: a server in sync mode counts the answers.
    fn play(&mut self, link: &mut Link, silence_timeout: f32) -> Result<(), Failure> {
        let (mut last_heard, mut has_joined) = (Instant::now(), false);
        while !self.must_stop() {
            let message = match link.receive(LONGEST_SLEEP) {
                Ok(Some(message)) => message,
                Ok(None) if last_heard.elapsed().as_secs_f32() <= silence_timeout => continue,
                Ok(None) => {
                    return Err(
                        format!("the server has been silent for {silence_timeout} s").into(),
                    );
                }
                Err(LinkError::Closed) if self.robot.game_is_over() => break,
                Err(LinkError::Closed) if !has_joined => {
                    return Err("the server refused this robot; is its number taken, or do two other teams play?".into());
                }
                Err(error) => return Err(error.into()),
            };
            (last_heard, has_joined) = (Instant::now(), true);
            let answer = self.figures.answer(&mut self.robot, &message);
            link.send(&answer)?;
            log::trace!(target: "wire", "{message} -> {answer}");
            if let Some(recorder) = &mut self.recorder {
                recorder.note(&message, &answer);
            }
        }
        Ok(())
    }
}
