//! A match on a page, from its start to the closing of the last page.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::web::Server;
use anyhow::{Context, Result, anyhow, bail};
use elftal_common::protocol::PlayMode;
use elftal_common::runtime::SHOW_PORT;
use elftal_matches::drill::{EPISODES_FILE, chapter};
use elftal_matches::interrupt;
use elftal_matches::server::{Onlooker, Ports};
use elftal_trainer::EpisodeReader;

use crate::live::breakpoints::Breakpoint;
use crate::live::debugged::Debugged;
use crate::live::game::{Game, Shared};
use crate::live::monitor::Monitor;
use crate::live::pace::Speed;
use crate::live::relay::Relay;
use crate::live::site::site;
use crate::live::summary::Logs;
use crate::live::terminal::note;
use crate::shell::shell_line;

const POLL: Duration = Duration::from_millis(100);
/// A page that is reloaded is back within this time.
const RELOAD: Duration = Duration::from_secs(3);
const EPISODES_POLL: Duration = Duration::from_millis(500);

/// Serves one match or drill, as its [`Onlooker`].
pub struct Broadcast {
    shared: Arc<Shared>,
    logs: Arc<Logs>,
    server: Server,
    show_ports: Vec<u16>,
    debugged: Option<Debugged>,
    run: Mutex<Run>,
}

/// What is kept of the processes that play.
#[derive(Default)]
struct Run {
    agents: usize,
    foreground: Option<Child>,
    episodes_file: PathBuf,
    /// When that file was last looked at, and its length then.
    looked: Option<(Instant, u64)>,
}

impl Broadcast {
    /// Serves the page. Its address is printed once the server has started.
    pub fn open(
        speed: Speed,
        breakpoints: Vec<Breakpoint>,
        debugged: Option<Debugged>,
    ) -> Result<Arc<Self>> {
        breakpoints
            .iter()
            .try_for_each(Breakpoint::check)
            .map_err(|why| anyhow!(why))?;
        let mut broadcast = Self::new(Ipv4Addr::LOCALHOST.into(), speed)?;
        let mut game = broadcast.shared.lock();
        (game.notices.refereed, game.notices.breakpoints) = (true, breakpoints);
        game.notices.debugged = debugged.as_ref().map(|debugged| debugged.seat);
        drop(game);
        broadcast.debugged = debugged;
        Ok(Arc::new(broadcast))
    }

    /// Runs `play`, with a broadcast in real time if one is `wanted`.
    pub fn around<T>(
        wanted: bool,
        play: impl FnOnce(Option<&Arc<Self>>) -> Result<T>,
    ) -> Result<T> {
        if !wanted {
            return play(None);
        }
        let broadcast = Self::open(Speed::REAL_TIME, Vec::new(), None)?;
        broadcast.finish(play(Some(&broadcast)))
    }

    /// It, as a match or a drill takes it.
    pub fn onlooker(self: &Arc<Self>) -> Arc<dyn Onlooker> {
        self.clone()
    }

    fn new(host: IpAddr, speed: Speed) -> Result<Self> {
        let game = Game::new(Monitor::new(host)?, speed).context("cannot make a temporary file")?;
        let (relay, shared) = Relay::new(game)?;
        let (show_ports, weak) = (relay.ports()?, Arc::downgrade(&shared));
        thread::Builder::new().spawn(move || relay.run(&weak))?;
        let logs = Arc::new(Logs::default());
        let server = site(&shared, logs.clone())?.serve(0)?;
        Ok(Self {
            shared,
            logs,
            server,
            show_ports,
            debugged: None,
            run: Mutex::default(),
        })
    }

    fn run(&self) -> MutexGuard<'_, Run> {
        self.run.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn join(&self, server: SocketAddr) {
        note(format_args!("Watch at {}", self.server.url()));
        let mut game = self.shared.lock();
        game.monitor.server = Some(server);
        game.monitor.keep_in_touch();
    }

    /// Tells the pages how it ended, and serves them until they are closed or Ctrl-C is pressed.
    pub fn finish<T>(&self, outcome: Result<T>) -> Result<T> {
        let mut game = self.shared.lock();
        game.leave();
        game.notices.result = Some(
            outcome
                .as_ref()
                .map_or_else(|error| format!("Stopped: {error:#}"), |_| "Finished".into()),
        );
        let is_watched = game.viewers > 0 && interrupt::check().is_ok();
        drop(game);
        if is_watched {
            note("The page is served until you close it or press Ctrl-C.");
        }
        let mut last_seen = Instant::now();
        while is_watched && last_seen.elapsed() < RELOAD && interrupt::check().is_ok() {
            thread::sleep(POLL);
            if self.shared.lock().viewers > 0 {
                last_seen = Instant::now();
            }
        }
        outcome
    }

    /// A drill's trainer writes each episode as it ends.
    fn read_episodes(&self) {
        let mut run = self.run();
        let length = fs::metadata(&run.episodes_file).map_or(0, |file| file.len());
        let before = run.looked.replace((Instant::now(), length));
        let game = self.shared.lock();
        // Until play begins, the file may be an earlier drill's.
        let (known, has_begun) = (game.episodes.len(), game.feed.newest().time.cycle > 0);
        drop(game);
        if has_begun && before.is_none_or(|(_, before)| before != length) {
            let episodes = EpisodeReader::open(&run.episodes_file)
                .into_iter()
                .flatten()
                .flatten();
            let new: Vec<_> = episodes
                .skip(known)
                .map(|episode| chapter(&episode))
                .collect();
            self.shared.lock().episodes.extend(new);
        }
    }
}

impl Onlooker for Broadcast {
    fn server_started(&self, ports: &Ports, out: &Path) -> Result<()> {
        let episodes_file = out.join(EPISODES_FILE);
        let length = fs::metadata(&episodes_file).map_or(0, |file| file.len());
        let mut run = self.run();
        (run.episodes_file, run.looked) = (episodes_file, Some((Instant::now(), length)));
        self.logs.begin(out);
        self.join((Ipv4Addr::LOCALHOST, ports.player()).into());
        Ok(())
    }

    fn server_ended(&self) {
        let may_have_drawn_lots = self.shared.lock().feed.log.params.server.penalty_shoot_outs;
        self.logs.end(may_have_drawn_lots);
        self.read_episodes();
    }

    fn seat(&self) -> Option<u8> {
        self.debugged
            .as_ref()
            .map(|debugged| debugged.seat.number())
    }

    fn prepare(&self, command: &mut Command) {
        let mut run = self.run();
        run.agents += 1;
        command.env(
            SHOW_PORT,
            self.show_ports[run.agents % self.show_ports.len()].to_string(),
        );
    }

    fn take_seat(&self, mut command: Command) -> Result<()> {
        match &self.debugged {
            Some(Debugged {
                seat,
                external: true,
                ..
            }) => {
                let [plain, in_gdb] =
                    ["", "gdb --args "].map(|wrapper| shell_line(&command, wrapper));
                note(format_args!(
                    "Everyone waits for {seat}. Start him with\n\n    {plain}\n\nor\n\n    {in_gdb}\n"
                ));
                self.shared.lock().notices.invitation = Some(plain);
            }
            _ => {
                let started = command.stdin(Stdio::null()).spawn();
                self.run().foreground = Some(started.with_context(|| {
                    format!("cannot start {}", command.get_program().display())
                })?);
            }
        }
        Ok(())
    }

    fn is_holding(&self) -> Result<bool> {
        let mut run = self.run();
        let exit = run
            .foreground
            .as_mut()
            .and_then(|child| child.try_wait().ok()?);
        let is_time_to_look = run
            .looked
            .is_some_and(|(at, _)| at.elapsed() > EPISODES_POLL);
        drop(run);
        if let Some(status) = exit.filter(|status| !status.success()) {
            interrupt::check()?;
            bail!("the agent in the foreground has ended ({status})");
        }
        if is_time_to_look {
            self.read_episodes();
        }
        let mut game = self.shared.lock();
        // What another build knows shows only once he has come.
        let mut breakpoints = game.notices.breakpoints.iter();
        if game.notices.invitation.is_none() && game.feed.newest().time.cycle == 0 {
            breakpoints
                .try_for_each(|it| game.check(it))
                .map_err(|why| anyhow!(why))?;
        }
        // An agent who shows no mind has come all the same.
        if game.feed.newest().time.cycle > 0 {
            game.notices.invitation = None;
        }
        let is_held = game
            .hold
            .as_ref()
            .is_some_and(|hold| game.pace.paused || !hold.thinkers.is_empty());
        Ok(is_held || game.notices.invitation.is_some())
    }
}

impl Drop for Broadcast {
    fn drop(&mut self) {
        self.shared.lock().leave();
        if let Some(mut child) = self.run().foreground.take() {
            child.kill().ok();
            child.wait().ok();
        }
    }
}

/// Shows the matches of a server that someone else runs, until Ctrl-C is pressed.
/// With `kick_off`, it starts the first as soon as it has joined.
pub fn watch(server: SocketAddr, mut kick_off: bool) -> Result<()> {
    let broadcast = Broadcast::new(server.ip(), Speed::MAX)?;
    interrupt::check()?;
    broadcast.shared.lock().monitor.rejoins = true;
    broadcast.join(server);
    note(format_args!(
        "To see the minds of agents on this machine, start them with {SHOW_PORT}={}",
        broadcast.show_ports[0]
    ));
    let (began, mut was_connected) = (Instant::now(), None);
    while interrupt::check().is_ok() {
        thread::sleep(POLL);
        let game = broadcast.shared.lock();
        let connected = game.monitor.is_connected() && game.feed.revision > 0;
        if connected
            && std::mem::take(&mut kick_off)
            && game.feed.newest().mode == PlayMode::BeforeKickOff
        {
            game.monitor.send("(dispstart)");
        }
        drop(game);
        if (connected || began.elapsed() > 10 * POLL)
            && was_connected.replace(connected) != Some(connected)
        {
            let state = if connected {
                "Joined the"
            } else {
                "Waiting for a"
            };
            note(format_args!("{state} server at {server}"));
        }
    }
    Ok(())
}
