//! A server process with three scripted players a side and a trainer, stepped cycle by cycle over UDP.

use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use elftal_matches::server::Ports;
use tempfile::TempDir;

const TIMEOUT: Duration = Duration::from_secs(60);
/// A server goes on by itself after 1.25 s.
const STALL: Duration = Duration::from_secs(1);
const RULES: &str = "synch_mode=true coach_w_referee=true game_logging=false text_logging=false \
    nr_normal_halfs=0 nr_extra_halfs=0 player_rand=0 ball_rand=0 pen_setup_wait=6 pen_ready_wait=5 \
    pen_taken_wait=9 pen_before_setup_wait=2";

/// A team, by its part in the first kick.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    First,
    Second,
}

struct Client {
    socket: UdpSocket,
    server: SocketAddr,
}

impl Client {
    fn join(port: u16, greeting: &str) -> Self {
        let socket = UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        socket.set_read_timeout(Some(TIMEOUT)).unwrap();
        let mut client = Self {
            socket,
            server: (Ipv4Addr::LOCALHOST, port).into(),
        };
        client.send(greeting);
        client.server = client
            .socket
            .peek_from(&mut [0; 8192])
            .expect("no answer to init")
            .1;
        client
    }

    fn send(&self, text: &str) {
        self.socket
            .send_to(format!("{text}\0").as_bytes(), self.server)
            .unwrap();
    }

    /// Everything up to the next message that starts with `head`.
    fn read_until(&self, head: &str) -> Vec<String> {
        let mut messages: Vec<String> = Vec::new();
        while !messages.last().is_some_and(|last| last.starts_with(head)) {
            let mut buffer = [0; 8192];
            let length = self.socket.recv(&mut buffer).expect("the server is silent");
            messages.push(String::from_utf8_lossy(&buffer[..length]).replace('\0', ""));
        }
        messages
    }
}

/// Places are given with the goal in use at +x, whichever the referee has drawn.
pub struct Script {
    server: Child,
    _home: TempDir,
    _ports: Ports,
    trainer: Client,
    /// The left team's shirts 1 to 3, then the right team's.
    players: Vec<Client>,
    /// Each call with its cycle.
    calls: Vec<(u32, String)>,
    first_is_left: bool,
    /// 1 if the goal in use is the right one, else -1.
    sign: f32,
    last_step: Instant,
    /// The machine was so busy that the server may have stepped unasked.
    pub stalled: bool,
}

impl Drop for Script {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}

impl Script {
    /// In the first set-up, with the keepers where they belong and the others in the centre circle.
    pub fn start(mut command: Command, options: &str) -> Self {
        let (ports, home) = (Ports::free().unwrap(), TempDir::new().unwrap());
        let (player, trainer, coach) = (ports.player(), ports.trainer(), ports.coach());
        let options =
            format!("{RULES} {options} port={player} coach_port={trainer} olcoach_port={coach}");
        command.args(
            options
                .split_whitespace()
                .map(|option| format!("server::{option}")),
        );
        command.arg("player::allow_mult_default_type=true");
        command
            .env("RCSS_CONF_DIR", home.path())
            .current_dir(home.path());
        let server = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        wait_until_bound(coach);
        let mut script = Self {
            server,
            trainer: Client::join(trainer, "(init (version 19))"),
            _home: home,
            _ports: ports,
            players: Vec::new(),
            calls: Vec::new(),
            first_is_left: true,
            sign: 1.0,
            last_step: Instant::now(),
            stalled: false,
        };
        for team in ["L", "R"] {
            for role in ["(goalie)", "", ""] {
                script.admit(player, &format!("(init {team} (version 19){role})"));
            }
        }
        script.train("(start)");
        script.until("penalty_setup");
        let left = |head: &str| {
            script
                .calls
                .iter()
                .any(|(_, call)| *call == format!("{head}_l"))
        };
        (script.first_is_left, script.sign) = (
            left("penalty_setup"),
            if left("penalty_onfield") { -1.0 } else { 1.0 },
        );
        script.line_up(Part::First);
        script
    }

    /// The server answers between two cycles, so those who have joined keep it going meanwhile.
    fn admit(&mut self, port: u16, greeting: &str) {
        let player = Client::join(port, greeting);
        self.players.iter().for_each(|other| other.send("(done)"));
        self.players.push(player);
        self.listen();
    }

    fn listen(&mut self) {
        for (index, player) in self.players.iter().enumerate() {
            let messages = player.read_until("(think)");
            let calls = messages
                .iter()
                .filter(|_| index == 0)
                .filter_map(|message| {
                    let (cycle, call) = message.strip_prefix("(hear ")?.split_once(" referee ")?;
                    Some((cycle.parse().ok()?, call.trim_end_matches(')').to_owned()))
                });
            self.calls.extend(calls);
        }
        self.stalled |= std::mem::replace(&mut self.last_step, Instant::now()).elapsed() > STALL;
    }

    pub fn step(&mut self) -> &mut Self {
        self.players.iter().for_each(|player| player.send("(done)"));
        self.listen();
        self
    }

    /// Steps until a call that starts with `head` is made, or is long overdue.
    pub fn until(&mut self, head: &str) -> &mut Self {
        let known = self.calls.len();
        for _ in 0..60 {
            if self.step().calls[known..]
                .iter()
                .any(|(_, call)| call.starts_with(head))
            {
                break;
            }
        }
        self
    }

    fn train(&mut self, command: &str) -> &mut Self {
        self.trainer.send(command);
        self.trainer.read_until("(ok");
        self
    }

    fn is_left(&self, part: Part) -> bool {
        (part == Part::First) == self.first_is_left
    }

    pub fn line_up(&mut self, kicking: Part) -> &mut Self {
        for (part, x) in [(Part::First, -3.0), (Part::Second, 0.0)] {
            let keeper = if part == kicking {
                [54.0, 25.0]
            } else {
                [50.0, 0.0]
            };
            self.put(part, 1, keeper)
                .put(part, 2, [x, 2.0])
                .put(part, 3, [x, -4.0]);
        }
        self
    }

    /// He faces the goal in use.
    pub fn put(&mut self, part: Part, shirt: usize, [x, y]: [f32; 2]) -> &mut Self {
        let (team, sign) = (if self.is_left(part) { "L" } else { "R" }, self.sign);
        let body = 90.0 - 90.0 * sign;
        self.train(&format!(
            "(move (player {team} {shirt}) {} {} {body} 0 0)",
            x * sign,
            y * sign
        ))
    }

    /// The ball rolls along the pitch at `speed`.
    pub fn ball(&mut self, [x, y]: [f32; 2], speed: f32) -> &mut Self {
        let sign = self.sign;
        self.train(&format!(
            "(move (ball) {} {} 0 {} 0)",
            x * sign,
            y * sign,
            speed * sign
        ))
    }

    /// Gives a player's command, and plays the cycle.
    pub fn act(&mut self, part: Part, shirt: usize, command: &str) -> &mut Self {
        self.players[if self.is_left(part) {
            shirt - 1
        } else {
            shirt + 2
        }]
        .send(command);
        self.step()
    }

    /// The calls after the first set-up, each with the cycles since it, and with 1 and 2 for the teams.
    pub fn calls(&self) -> String {
        let mut calls = self
            .calls
            .iter()
            .skip_while(|(_, call)| !call.starts_with("penalty_setup"));
        let start = calls.next().map_or(0, |(cycle, _)| *cycle);
        let [first, second] = if self.first_is_left {
            ["_l", "_r"]
        } else {
            ["_r", "_l"]
        };
        let named = calls.map(|(cycle, call)| {
            let call = call
                .trim_start_matches("penalty_")
                .replace(first, "1")
                .replace(second, "2");
            format!("{call}@{}", cycle - start)
        });
        named.collect::<Vec<_>>().join(" ")
    }
}

/// A datagram to a port that nobody has bound comes back as an error.
fn wait_until_bound(port: u16) {
    let (probe, start) = (
        UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)).unwrap(),
        Instant::now(),
    );
    probe.connect((Ipv4Addr::LOCALHOST, port)).unwrap();
    while start.elapsed() < TIMEOUT {
        let sent = probe.send(b"(bye)\0");
        std::thread::sleep(Duration::from_millis(10));
        if sent.is_ok() && probe.take_error().unwrap().is_none() {
            return;
        }
    }
    panic!("the server did not start");
}
