//! The truth, as the server shows it to a monitor: a whole scene at times, and only the changes in between.

use elftal_common::geometry::Metres;
use elftal_humanoid::body::Seconds;
use elftal_humanoid::field::Pose;
use elftal_humanoid::protocol::{Malformed, Node};
use glam::{Affine3A, Mat4, Vec3};

/// A walking torso is about 0.65 m up, and a lying one 0.15 m.
const UPRIGHT_HEIGHT: Metres = 0.45;
const LYING_HEIGHT: Metres = 0.3;
/// The cosine of the most that an upright torso leans: 45 degrees.
const UPRIGHT_LEAN: f32 = std::f32::consts::FRAC_1_SQRT_2;
/// By the referee's numbers.
const FOULS: [&str; 11] = [
    "crowding",
    "touching",
    "illegal defence",
    "illegal attack",
    "lying too long",
    "kick-off",
    "charging",
    "self-collision",
    "ball holding",
    "double touch",
    "handball",
];

#[derive(Clone, Debug, Default)]
pub(crate) struct Robot {
    pub team: String,
    pub number: u8,
    pub torso: Affine3A,
    /// Its place among the scene's top nodes.
    pub node: usize,
}

impl Robot {
    pub(crate) fn pose(&self) -> Pose {
        Pose::under(self.torso)
    }

    pub(crate) fn is_upright(&self) -> bool {
        self.torso.translation.z > UPRIGHT_HEIGHT && self.torso.z_axis.z > UPRIGHT_LEAN
    }

    pub(crate) fn is_lying(&self) -> bool {
        self.torso.translation.z < LYING_HEIGHT
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Foul {
    pub name: &'static str,
    /// 0 for the left team.
    pub side: usize,
    pub number: u8,
}

/// In the server's frame.
#[derive(Clone, Debug, Default)]
pub(crate) struct Picture {
    /// The clock of the simulation, which never stops.
    pub time: f64,
    /// The clock of the game.
    pub play_time: Seconds,
    pub mode: String,
    pub score: [u32; 2],
    pub ball: Vec3,
    pub robots: Vec<Robot>,
    /// Those of this cycle. A monitor is shown every second cycle, so it misses some.
    pub fouls: Vec<Foul>,
    pub ball_node: usize,
    pub modes: Vec<String>,
}

impl Picture {
    pub(crate) fn update(&mut self, message: &str) -> Result<(), Malformed> {
        let message = Node::parse(message)?;
        let parts = message.items().first().map_or(&[][..], Node::items);
        let part = |name| parts.iter().find(|part| part.child(name).is_some());
        self.time = part("gt").and_then(|it| it.number(1)).unwrap_or(self.time);
        if let Some(modes) = part("ge").and_then(|it| it.child("play_modes")) {
            self.modes = (1..)
                .map_while(|index| modes.word(index))
                .map(str::to_owned)
                .collect();
        }
        if let Some(game) = part("gs") {
            self.read_game(game);
        }
        if let Some(scene) = part("sg") {
            self.read_scene(scene);
        }
        Ok(())
    }

    fn read_game(&mut self, game: &Node) {
        let number = |name| game.numbers_of(name).map_or(0.0, |[number]| number);
        self.play_time = number("time");
        self.score = ["score_left", "score_right"].map(|name| number(name) as u32);
        self.mode = self
            .modes
            .get(number("play_mode") as usize)
            .cloned()
            .unwrap_or_default();
        let fouls = game
            .items()
            .iter()
            .filter(|item| item.word(0) == Some("foul"));
        let foul = |foul: &Node| {
            Some(Foul {
                name: FOULS.get(foul.number(1)? as usize)?,
                side: usize::from(foul.number(2)? > 1.0),
                number: foul.number(3)? as u8,
            })
        };
        self.fouls = fouls.filter_map(foul).collect();
    }

    fn read_scene(&mut self, scene: &Node) {
        let world = scene.child("nd").map_or(&[][..], Node::items);
        let nodes: Vec<_> = world
            .iter()
            .filter(|item| item.word(0) == Some("nd"))
            .collect();
        if scene.word(1) == Some("full") {
            let robot = |(node, item): (usize, &&Node)| {
                let agent = item.child("agent")?;
                let (team, number) = (agent.word(1)?.to_owned(), agent.number(2)? as u8);
                Some(Robot {
                    team,
                    number,
                    node,
                    ..Robot::default()
                })
            };
            self.robots = nodes.iter().enumerate().filter_map(robot).collect();
            self.ball_node = nodes
                .iter()
                .position(|it| it.child("ball").is_some())
                .unwrap_or_default();
        }
        let moved = |node: usize| {
            let columns = nodes.get(node)?.child("nd")?.numbers_of("SLT")?;
            Some(Affine3A::from_mat4(Mat4::from_cols_array(&columns)))
        };
        self.ball = moved(self.ball_node).map_or(self.ball, |ball| ball.translation.into());
        for robot in &mut self.robots {
            robot.torso = moved(robot.node).unwrap_or(robot.torso);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(x: f32, z: f32) -> String {
        format!("(nd TRF(SLT 0 1 0 0 -1 0 0 0 0 0 1 0 {x} 2 {z} 1)(nd))")
    }

    #[test]
    fn changes_are_laid_over_the_last_whole_scene() {
        let (mut picture, ball, robot) = (Picture::default(), at(1.0, 0.11), at(-5.0, 0.66));
        let whole = format!(
            "((RSMP 1 0)((gt 1 0)0.08)((sg 1 0)full(nd TRF(SLT 1)(nd TRF)(nd DSC(ball){ball})(nd DSC(agent A 3){robot})))\
             ((gs 1 0)(time 0.0)(play_mode 0))((ge 1 0)(play_modes BeforeKickOff PlayOn)))"
        );
        picture.update(&whole).unwrap();
        assert!(picture.robots[0].is_upright());
        assert_eq!(picture.robots[0].pose().heading.degrees(), 90.0);
        let changes = format!(
            "((RSMP 1 0)((gt 1 0)0.12)((sg 1 0)diff(nd(nd)(nd(nd(nd)))(nd{})))\
             ((gs 1 0)(time 4.5)(score_left 0)(score_right 2)(play_mode 1)(foul 9 2 3)))",
            at(-4.0, 0.15)
        );
        picture.update(&changes).unwrap();
        assert_eq!(
            (picture.time, picture.play_time, picture.score),
            (0.12, 4.5, [0, 2])
        );
        assert_eq!((picture.mode.as_str(), picture.ball.x), ("PlayOn", 1.0));
        assert_eq!(
            picture.fouls,
            [Foul {
                name: "double touch",
                side: 1,
                number: 3
            }]
        );
        let robot = &picture.robots[0];
        assert_eq!(
            (robot.number, robot.pose().position.x, robot.is_lying()),
            (3, -4.0, true)
        );
    }
}
