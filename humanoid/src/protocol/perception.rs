//! What the server sends a robot each cycle.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use elftal_common::geometry::Angle;
use glam::{Quat, Vec3};

use crate::body::{Joint, Seconds, Senses};
use crate::field::{Landmark, Moment};

use super::{Malformed, Mode, Node};

/// Every perceptor of one message. One that is missing, unknown or unreadable is left out.
#[derive(Clone, Debug, Default)]
pub struct Perception {
    /// The server's clock.
    pub time: Option<Moment>,
    /// The state of the game.
    pub game: Option<GameState>,
    /// The joints, gyro and accelerometer, and the torso's true orientation in the server's frame.
    pub senses: Senses,
    /// The torso's true position in the server's frame.
    pub position: Option<Vec3>,
    /// The touch sensors that are pressed. The T1 has none.
    pub touches: Vec<String>,
    /// What others have said.
    pub heard: Vec<Heard>,
    /// What the camera saw, in every second cycle.
    pub sight: Option<Sight>,
}

/// The scoreboard.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct GameState {
    /// The time played.
    pub play_time: Seconds,
    /// The play mode, unless it is one that we do not know.
    pub mode: Option<Mode>,
    /// The names of the left and the right team, once they have joined.
    pub teams: [Option<String>; 2],
    /// Their goals.
    pub score: [u32; 2],
}

/// A message from another robot, of either team.
#[derive(Clone, Debug, PartialEq)]
pub struct Heard {
    /// Where it came from, to the left of where the head faces.
    pub direction: Angle,
    /// What was said.
    pub bytes: Vec<u8>,
}

/// One picture. Its points are in the camera's frame.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sight {
    /// Each landmark, and where it was seen.
    pub landmarks: Vec<(Landmark, Vec3)>,
    /// The ball's centre.
    pub ball: Option<Vec3>,
    /// The robots, which may include the one who looks.
    pub robots: Vec<SeenRobot>,
}

/// A robot in a picture.
#[derive(Clone, Debug, PartialEq)]
pub struct SeenRobot {
    /// Its team's name.
    pub team: String,
    /// Its shirt number.
    pub number: u8,
    /// Those of its head and feet that were seen.
    pub parts: Vec<Vec3>,
}

impl Perception {
    /// Reads a message.
    pub fn parse(text: &str) -> Result<Self, Malformed> {
        let mut perception = Self::default();
        for perceptor in Node::parse(text)?.items() {
            if perception.read(perceptor).is_none() {
                log::debug!(target: "wire", "skipped {perceptor:?}");
            }
        }
        Ok(perception)
    }

    fn read(&mut self, node: &Node) -> Option<()> {
        let vector = |name| node.numbers_of(name).map(Vec3::from_array);
        match node.word(0)? {
            "time" => self.time = Some(Moment::at(node.child("now")?.number(1)?)),
            "GS" => self.game = Some(game_state(node)),
            "HJ" => {
                let joint = Joint::from_perceptor(node.word_of("n")?)?;
                let ([angle], [speed]) = (node.numbers_of("ax")?, node.numbers_of("vx")?);
                self.senses.angles[joint] = angle.to_radians();
                self.senses.speeds[joint] = speed.to_radians();
            }
            "GYR" => self.senses.gyro = vector("rt")?.map(f32::to_radians),
            "ACC" => self.senses.acceleration = vector("a")?,
            "pos" => self.position = Some(vector("p")?),
            "quat" => {
                let [w, x, y, z] = node.numbers_of("q")?;
                let unit = glam::vec4(x, y, z, w).try_normalize()?;
                self.senses.orientation = Some(Quat::from_vec4(unit));
            }
            "TCH" if node.number(4)? == 0.0 => {}
            "TCH" => self.touches.push(node.word(2)?.to_owned()),
            "MIC" => self.heard.extend(node.items().iter().filter_map(heard)),
            "See" => self.sight = Some(sight(node)),
            _ => return None,
        }
        Some(())
    }
}

fn game_state(node: &Node) -> GameState {
    let number = |name| node.numbers_of(name).map_or(0.0, |[number]| number);
    GameState {
        play_time: number("t"),
        mode: node.word_of("pm").and_then(Mode::named),
        teams: ["tl", "tr"].map(|name| node.word_of(name).map(str::to_owned)),
        score: ["sl", "sr"].map(|name| number(name) as u32),
    }
}

fn heard(node: &Node) -> Option<Heard> {
    Some(Heard {
        direction: Angle::from_degrees(node.number(0)? as f32),
        bytes: STANDARD.decode(node.word(1)?).ok()?,
    })
}

fn sight(node: &Node) -> Sight {
    let mut sight = Sight::default();
    for object in node.items() {
        match object.word(0) {
            Some("B") => sight.ball = point(object),
            Some("P") => sight.robots.extend(robot(object)),
            name => sight
                .landmarks
                .extend(name.and_then(Landmark::named).zip(point(object))),
        }
    }
    sight
}

fn robot(node: &Node) -> Option<SeenRobot> {
    Some(SeenRobot {
        team: node.word_of("team")?.to_owned(),
        number: node.word_of("id")?.parse().ok()?,
        parts: node.items().iter().filter_map(point).collect(),
    })
}

fn point(object: &Node) -> Option<Vec3> {
    /// The server cuts distances off after two decimals, which loses this much on average.
    const CUT_OFF: f32 = 0.005;
    let [distance, left, up] = object.numbers_of("pol")?;
    let (rise, level) = up.to_radians().sin_cos();
    let direction = (glam::Vec2::from_angle(left.to_radians()) * level).extend(rise);
    Some(direction * (distance + CUT_OFF))
}
