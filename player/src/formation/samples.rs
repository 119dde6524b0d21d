//! A shape that is given by samples: one patch of them, or one for each wing.

use elftal_common::geometry::{Metres, Point, pitch};
use serde::{Deserialize, Serialize};

use super::patch::{Corner, Joins, Patch};
use super::role::{ROLES, Role};

/// How far beyond the lines the server lets a player stand.
const SURROUND: Metres = 5.0;
/// The furthest from the middle that two wings are eased into each other.
const WIDEST_SEAM: Metres = 5.0;
/// Wings that differ by less in the middle are left as they are.
const SEAMLESS: Metres = 0.01;
/// The share of the samples' length that those in the middle must span, to part the wings.
const PARTING: f32 = 0.8;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sample {
    pub ball: Point,
    pub places: [Point; ROLES],
}

/// How a shape's samples are joined, for a page that draws it.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Net {
    /// All the samples' or the right wing's, and then the left wing's if it has its own.
    pub patches: Vec<Joins>,
    /// How far from the middle two wings are eased into each other.
    pub seam: Metres,
}

#[derive(Clone, Debug)]
enum Wings {
    Joined(Patch),
    /// Only the right is given, and the left is its mirror image.
    Mirrored(Patch),
    /// The right, and the left turned over onto it. So a change to one leaves the other alone, and
    /// two that are mirror images are joined alike.
    Parted([Patch; 2]),
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<Sample>")]
pub(super) struct Samples {
    /// In the order of the file.
    pub list: Vec<Sample>,
    wings: Box<Wings>,
    seam: Metres,
}

/// The same place on the other wing.
pub(super) fn across(place: Point) -> Point {
    // Zero stays zero, and so keeps its place in an order.
    Point::new(place.x, 0.0 - place.y)
}

/// The patch of those samples whose ball `seen` gives a place.
fn patch(samples: &[Sample], seen: impl Fn(Point) -> Option<Point>) -> Option<Patch> {
    let corners = samples.iter().enumerate().filter_map(|(index, sample)| {
        Some(Corner {
            index,
            ball: seen(sample.ball)?,
            places: sample.places,
        })
    });
    Patch::new(corners.collect())
}

fn parted(samples: &[Sample]) -> Option<Wings> {
    let length = |counts: fn(&Point) -> bool| {
        let depths = samples
            .iter()
            .map(|it| it.ball)
            .filter(counts)
            .map(|ball| ball.x);
        depths.clone().fold(f32::MIN, f32::max) - depths.fold(f32::MAX, f32::min)
    };
    (length(|ball| ball.y == 0.0) >= PARTING * length(|_| true)).then_some(())?;
    let right = patch(samples, |ball| (ball.y >= 0.0).then_some(ball))?;
    let left = patch(samples, |ball| (ball.y <= 0.0).then(|| across(ball)))?;
    Some(Wings::Parted([right, left]))
}

impl TryFrom<Vec<Sample>> for Samples {
    type Error = String;
    fn try_from(list: Vec<Sample>) -> Result<Self, String> {
        let area = pitch::FIELD.grown(SURROUND);
        let mut points =
            (list.iter()).flat_map(|sample| sample.places.into_iter().chain([sample.ball]));
        if let Some(Point { x, y }) = points.find(|&point| !area.contains(point)) {
            return Err(format!("[{x}, {y}] is off the pitch"));
        }
        let wings = match list.iter().all(|sample| sample.ball.y >= 0.0) {
            true => patch(&list, Some).map(Wings::Mirrored),
            false => parted(&list).or_else(|| patch(&list, Some).map(Wings::Joined)),
        };
        let wings = wings.ok_or(
            "samples need at least three ball positions, all different and not in one line",
        )?;
        let widths = list.iter().map(|sample| sample.ball.y.abs());
        Ok(Self {
            seam: widths
                .filter(|&width| width > 0.0)
                .fold(WIDEST_SEAM, f32::min),
            wings: Box::new(wings),
            list,
        })
    }
}

impl Samples {
    pub(crate) fn are_one_sided(&self) -> bool {
        matches!(*self.wings, Wings::Mirrored(_))
    }

    pub(super) fn net(&self) -> Net {
        let patches = match &*self.wings {
            Wings::Joined(patch) | Wings::Mirrored(patch) => vec![patch.joins()],
            Wings::Parted(both) => both.iter().map(Patch::joins).collect(),
        };
        Net {
            patches,
            seam: self.seam,
        }
    }

    pub(super) fn at(&self, ball: Point, roles: &[Role; ROLES]) -> [Point; ROLES] {
        let on_wing = |is_left: bool, width: Metres| {
            let ball = Point::new(ball.x, width);
            match &*self.wings {
                Wings::Mirrored(right) if is_left => {
                    let places = right.at(ball);
                    (roles.each_ref())
                        .map(|role| across(places[role.mirror.index().saturating_sub(1)]))
                }
                Wings::Parted([_, left]) if is_left => left.at(ball),
                Wings::Joined(patch) | Wings::Mirrored(patch) | Wings::Parted([patch, _]) => {
                    patch.at(ball)
                }
            }
        };
        if let Wings::Joined(patch) = &*self.wings {
            return patch.at(ball);
        }
        let (is_left, width) = (ball.y < 0.0, ball.y.abs());
        let mut places = on_wing(is_left, width);
        if width < self.seam {
            let [own, other] = [is_left, !is_left].map(|is_left| on_wing(is_left, 0.0));
            for (role, place) in places.iter_mut().enumerate() {
                let gap = other[role] - own[role];
                if gap.length() > SEAMLESS {
                    *place += gap * (0.5 * (1.0 - width / self.seam));
                }
            }
        }
        places
    }
}
