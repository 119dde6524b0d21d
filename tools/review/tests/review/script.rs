//! Writes small game logs from a description of the play. Places are in the server's frame.

use std::io::Cursor;

use elftal_common::geometry::{Point, Side, Vec2};
use elftal_review::log::{GameLog, GameReader, LogError, Status};
use elftal_review::stats::Report;

const BALL_DECAY: f32 = 0.94;

pub type Who = (Side, u8);

pub const fn left(shirt: u8) -> Who {
    (Side::Left, shirt)
}

pub const fn right(shirt: u8) -> Who {
    (Side::Right, shirt)
}

pub fn read(bytes: impl Into<Vec<u8>>) -> Result<GameLog, LogError> {
    GameLog::collect(GameReader::new("test.rcg", Cursor::new(bytes.into()))?)
}

struct Player {
    who: Who,
    place: Point,
    /// Set for the next frame only.
    doing: u32,
    tackles: u32,
}

pub struct Script {
    text: String,
    pub cycle: u32,
    pub capacity: f32,
    ball: Point,
    velocity: Vec2,
    goals: [u32; 2],
    players: Vec<Player>,
}

impl Script {
    /// Open play, with everybody lined up along a touchline near halfway, out of the way.
    pub fn ball_at(x: f32, y: f32) -> Self {
        let lined_up = |who: Who| Player {
            who,
            place: Point::new(-f32::from(who.1), 36.0),
            doing: 0,
            tackles: 0,
        };
        let mut script = Self {
            text: "ULG6\n(server_param (half_time 10))\n(team 1 Home Away 0 0)\n".into(),
            cycle: 0,
            capacity: 1000.0,
            ball: Point::new(x, y),
            velocity: Vec2::ZERO,
            goals: [0, 0],
            players: (1..=11)
                .map(left)
                .chain((1..=11).map(right))
                .map(lined_up)
                .collect(),
        };
        script.place(right(2), 51.0, 36.0).call("play_on");
        script
    }

    fn player(&mut self, who: Who) -> &mut Player {
        self.players
            .iter_mut()
            .find(|player| player.who == who)
            .unwrap()
    }

    pub fn place(&mut self, who: Who, x: f32, y: f32) -> &mut Self {
        self.player(who).place = Point::new(x, y);
        self
    }

    pub fn wait(&mut self, cycles: u32) -> &mut Self {
        for _ in 0..cycles {
            self.cycle += 1;
            self.ball += self.velocity;
            self.velocity *= BALL_DECAY;
            let (Point { x, y }, Vec2 { x: vx, y: vy }) = (self.ball, self.velocity);
            self.text += &format!("(show {} ((b) {x} {y} {vx} {vy})", self.cycle);
            for Player {
                who: (side, shirt),
                place: Point { x, y },
                doing,
                tackles,
            } in &mut self.players
            {
                let status =
                    1 | std::mem::take(doing) | if *shirt == 1 { Status::GOALIE.0 } else { 0 };
                self.text += &format!(
                    " (({} {shirt}) 0 {status:#x} {x} {y} 0 0 0 0 (v h 60) (s 8000 1 1 {}) (c 0 0 0 0 0 0 0 0 {tackles} 0 0))",
                    side.letter(),
                    self.capacity
                );
            }
            self.text += ")\n";
        }
        self
    }

    fn touch(&mut self, who: Who, how: Status, velocity: Vec2) {
        let ball = self.ball;
        self.place(who, ball.x, ball.y).player(who).doing = how.0;
        self.velocity = velocity;
    }

    /// The player appears at the ball and kicks it.
    pub fn kick(&mut self, who: Who, vx: f32, vy: f32) -> &mut Self {
        self.touch(who, Status::KICK, Vec2::new(vx, vy));
        self.wait(1)
    }

    pub fn trap(&mut self, who: Who) -> &mut Self {
        self.kick(who, 0.0, 0.0)
    }

    pub fn tackle(&mut self, who: Who, vx: f32, vy: f32) -> &mut Self {
        self.touch(who, Status::TACKLE, Vec2::new(vx, vy));
        self.player(who).tackles += 1;
        self.wait(1)
    }

    pub fn catch(&mut self, who: Who, call: &str) -> &mut Self {
        self.touch(who, Status::CATCH, Vec2::ZERO);
        self.call(call)
    }

    /// Changes the play mode as of the next frame.
    pub fn announce(&mut self, mode: &str) -> &mut Self {
        self.text += &format!("(playmode {} {mode})\n", self.cycle + 1);
        self
    }

    pub fn call(&mut self, mode: &str) -> &mut Self {
        self.velocity = Vec2::ZERO;
        self.announce(mode).wait(1)
    }

    pub fn goal(&mut self, side: Side) -> &mut Self {
        // From far away, it would count as put into the goal.
        self.ball.x = if side == Side::Left { 52.0 } else { -52.0 };
        self.wait(1);
        self.goals[side.index()] += 1;
        self.text += &format!(
            "(team {} Home Away {} {})\n",
            self.cycle + 1,
            self.goals[0],
            self.goals[1]
        );
        self.call(&format!("goal_{}", side.letter()))
    }

    /// Blows the final whistle and gives the log's text.
    pub fn end(&mut self) -> String {
        self.call("time_over").text.clone()
    }

    pub fn log(&mut self) -> GameLog {
        read(self.end()).unwrap()
    }

    pub fn report(&mut self) -> Report {
        Report::new(&self.log(), None)
    }
}

/// A pass, a turnover and two goals.
pub fn short_match() -> Script {
    let mut script = Script::ball_at(20.0, 0.0);
    script
        .wait(40)
        .kick(left(7), 2.0, 0.0)
        .wait(10)
        .kick(left(9), 3.0, 0.0)
        .wait(7)
        .goal(Side::Left);
    script
        .wait(40)
        .call("play_on")
        .trap(left(4))
        .trap(right(5))
        .kick(right(5), -3.0, 0.0)
        .wait(20)
        .goal(Side::Right);
    script
}
