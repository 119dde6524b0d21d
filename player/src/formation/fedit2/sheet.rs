//! What a file of fedit2 holds.

use elftal_common::geometry::{Metres, Point};
use elftal_common::protocol::Shirt;
use serde::{Deserialize, Serialize};

use crate::formation::mesh::to_precision;

pub(super) const PLAYERS: usize = Shirt::COUNT;
/// librcsc refuses a file with more samples, or with two that are nearer to each other.
pub(super) const MOST_SAMPLES: usize = 128;
pub(super) const LEAST_GAP: Metres = 0.5;
const TRIANGULATED: &str = "DelaunayTriangulation";
const STATIC: &str = "Static";

/// A way of writing the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dialect {
    /// What today's fedit2 writes.
    Json,
    /// A row for each sample.
    Csv,
    /// The oldest text: a line of roles, and a line for each sample.
    Text1,
    /// The text of agent2d.
    Text2,
    /// The same, with a type and marking duties for each role.
    Text3,
}

/// One file of fedit2: eleven players in one shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    pub(super) dialect: Dialect,
    /// The places do not follow the ball, and there is one sample.
    pub(super) is_static: bool,
    pub(super) roles: [SheetRole; PLAYERS],
    pub(super) samples: Vec<SheetSample>,
    pub(super) notes: Notes,
}

/// What means nothing to us, and is written back as it was.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Notes {
    pub head: String,
    /// The JSON file's `version`, or the CSV file's other rows about roles.
    pub about: String,
    pub constraints: String,
    pub tail: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct SheetRole {
    pub name: String,
    /// `G`, `DF`, `MF` or `FW`, if the file says.
    pub kind: Option<String>,
    /// `L`, `C` or `R`, if the file says.
    pub side: Option<String>,
    /// The number on the other flank. 0 is a central role, and -1 one that the other role names.
    pub pair: i8,
    pub duties: String,
    pub comments: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct SheetSample {
    pub ball: Point,
    pub places: [Point; PLAYERS],
    #[serde(default)]
    pub comments: String,
}

impl SheetSample {
    /// The ball is rounded before it loses digits, since the triangles depend on it.
    pub(super) fn new(ball: [f64; 2], places: [[f64; 2]; PLAYERS], comments: String) -> Self {
        let point = |[x, y]: [f64; 2]| Point::new(x as Metres, y as Metres);
        Self {
            ball: point(ball.map(to_precision)),
            places: places.map(point),
            comments,
        }
    }
}

impl Sheet {
    pub(super) fn empty(dialect: Dialect, method: &str) -> Result<Self, String> {
        let is_static = method.eq_ignore_ascii_case(STATIC);
        if !is_static && !method.eq_ignore_ascii_case(TRIANGULATED) {
            let method = method.escape_debug();
            return Err(format!(
                "the method `{method}` cannot be read; only `{TRIANGULATED}` and `{STATIC}` can"
            ));
        }
        Ok(Self {
            dialect,
            is_static,
            roles: Default::default(),
            samples: Vec::new(),
            notes: Notes::default(),
        })
    }

    pub(super) fn method(&self) -> &'static str {
        if self.is_static { STATIC } else { TRIANGULATED }
    }

    /// The index of the role on the other flank, which is its own for a central one.
    pub(super) fn twin(&self, index: usize) -> usize {
        let named = |role: &SheetRole| usize::try_from(role.pair).ok()?.checked_sub(1);
        let names_it = || (self.roles.iter()).position(|other| named(other) == Some(index));
        let twin = named(&self.roles[index]).filter(|&twin| twin < PLAYERS);
        twin.or_else(names_it).unwrap_or(index)
    }

    pub(super) fn check_limits(&self) -> Result<(), String> {
        let samples = &self.samples;
        if !(1..=MOST_SAMPLES).contains(&samples.len()) {
            let count = samples.len();
            return Err(format!(
                "librcsc reads 1 to {MOST_SAMPLES} samples, not {count}"
            ));
        }
        let crowded = samples.iter().enumerate().find(|&(index, sample)| {
            (samples[..index].iter()).any(|other| other.ball.distance(sample.ball) < LEAST_GAP)
        });
        crowded.map_or(Ok(()), |(_, sample)| {
            let Point { x, y } = sample.ball;
            Err(format!(
                "librcsc refuses two samples within {LEAST_GAP} m of each other, as at [{x}, {y}]"
            ))
        })
    }
}
