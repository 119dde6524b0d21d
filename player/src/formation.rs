//! Formations: where each role stands for a given ball. Interpolating samples over a Delaunay
//! triangulation is the method of Akiyama and Noda (2008).

use elftal_common::geometry::{Metres, Point, Rect, Vec2, pitch};
use elftal_common::protocol::Shirt;
use elftal_common::settings::{self, Version};
use serde::Deserialize;
use spade::{DelaunayTriangulation, FloatTriangulation, HasPosition, Point2, Triangulation};

/// The number of field roles.
pub const ROLES: usize = 10;
/// How far beyond the lines the server lets a player stand.
const SURROUND: Metres = 5.0;
/// Keeps a query strictly inside the samples, where rounding cannot put it outside every triangle.
const INSET: Metres = 1e-3;

/// The part of the team that a role belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Line {
    /// Holds the defensive line.
    Back,
    /// Links the two others.
    Middle,
    /// Plays on the opponents' offside line.
    Front,
}

/// One of the ten jobs.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Role {
    /// What it is called.
    pub name: String,
    /// Its part of the team.
    pub line: Line,
    /// The shirt whose role is its mirror image.
    mirror: Shirt,
    /// How much it is missed; with a player short, the lowest goes unfilled.
    pub need: u8,
    /// Its place at a kick-off.
    pub kick_off: Point,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Home {
    home: Point,
    attraction: Vec2,
    x_range: [Metres; 2],
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Sample {
    ball: Point,
    places: [Point; ROLES],
}

impl HasPosition for Sample {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.ball.x.into(), self.ball.y.into())
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<Sample>")]
struct Samples {
    mesh: DelaunayTriangulation<Sample>,
    bounds: Rect,
}

impl TryFrom<Vec<Sample>> for Samples {
    type Error = String;
    fn try_from(samples: Vec<Sample>) -> Result<Self, String> {
        let area = pitch::FIELD.grown(SURROUND);
        let mut points = samples
            .iter()
            .flat_map(|sample| sample.places.into_iter().chain([sample.ball]));
        if let Some(Point { x, y }) = points.find(|&point| !area.contains(point)) {
            return Err(format!("[{x}, {y}] is off the pitch"));
        }
        let corners = samples.iter().map(|sample| sample.ball - Point::CENTRE);
        let (low, high) = corners.fold((Vec2::MAX, Vec2::MIN), |(low, high), ball| {
            (low.min(ball), high.max(ball))
        });
        let count = samples.len();
        let mesh = DelaunayTriangulation::bulk_load(samples).map_err(|error| error.to_string())?;
        if mesh.num_inner_faces() == 0 || mesh.num_vertices() != count {
            return Err(
                "samples need at least three ball positions, all different and not in one line"
                    .into(),
            );
        }
        Ok(Self {
            mesh,
            bounds: Rect {
                min: Point::CENTRE + low,
                max: Point::CENTRE + high,
            },
        })
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Shape {
    Homes(Box<[Home; ROLES]>),
    Samples(Samples),
}

/// A formation file.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Formation {
    #[serde(rename = "version")]
    _version: Version,
    name: String,
    roles: [Role; ROLES],
    defend: Shape,
    attack: Shape,
}

impl Formation {
    /// Reads a formation; `name` is for error messages.
    pub fn parse(name: &str, text: &str) -> Result<Self, settings::Error> {
        settings::parse_toml(name, text)
    }

    /// What it is called.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The roles, in the order of shirts 2 to 11.
    pub fn roles(&self) -> &[Role; ROLES] {
        &self.roles
    }

    /// Each role's place, `attack_share` of the way from the defending shape to the attacking one.
    pub fn places(&self, ball: Point, attack_share: f32) -> [Point; ROLES] {
        match attack_share {
            ..=0.0 => self.shaped(&self.defend, ball),
            1.0.. => self.shaped(&self.attack, ball),
            _ => {
                let (from, to) = (
                    self.shaped(&self.defend, ball),
                    self.shaped(&self.attack, ball),
                );
                std::array::from_fn(|role| from[role].lerp(to[role], attack_share))
            }
        }
    }

    fn shaped(&self, shape: &Shape, ball: Point) -> [Point; ROLES] {
        match shape {
            Shape::Homes(homes) => homes.each_ref().map(
                |Home {
                     home,
                     attraction,
                     x_range,
                 }| {
                    let place = *home + (ball - Point::CENTRE) * *attraction;
                    pitch::FIELD.clamp(Point::new(place.x.max(x_range[0]).min(x_range[1]), place.y))
                },
            ),
            Shape::Samples(samples) if ball.y < 0.0 && samples.bounds.min.y >= 0.0 => {
                let right = samples.at(Point::new(ball.x, -ball.y));
                self.roles.each_ref().map(|role| {
                    let twin = right[role.mirror.index().saturating_sub(1)];
                    Point::new(twin.x, -twin.y)
                })
            }
            Shape::Samples(samples) => samples.at(ball),
        }
    }
}

impl Samples {
    fn at(&self, ball: Point) -> [Point; ROLES] {
        // The triangulation refuses coordinates that are tiny but not zero.
        let inside = self.bounds.grown(-INSET).clamp(ball);
        let query =
            spade::mitigate_underflow(Point2::new(f64::from(inside.x), f64::from(inside.y)));
        let mut weights = Vec::with_capacity(3);
        self.mesh.barycentric().get_weights(query, &mut weights);
        if weights.is_empty() {
            weights.extend(
                self.mesh
                    .nearest_neighbor(query)
                    .map(|vertex| (vertex.fix(), 1.0)),
            );
        }
        std::array::from_fn(|role| {
            let pulls = weights.iter().map(|&(vertex, weight)| {
                (self.mesh.vertex(vertex).data().places[role] - Point::CENTRE) * weight as f32
            });
            Point::CENTRE + pulls.sum::<Vec2>()
        })
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::settings::Settings;

    use super::*;

    fn text(name: &str) -> String {
        Settings::default()
            .document(&format!("formations/{name}.toml"))
            .unwrap()
            .to_owned()
    }

    #[test]
    fn built_in_formations_kick_off_in_our_half_and_clear_of_the_circle() {
        for name in ["4-3-3", "4-4-2", "5-3-2"] {
            for role in Formation::parse(name, &text(name)).unwrap().roles() {
                assert!(
                    role.kick_off.x < -0.5
                        && role.kick_off.distance(Point::CENTRE) > pitch::CIRCLE_RADIUS + 0.3,
                    "{name} {}",
                    role.name
                );
            }
        }
    }

    #[test]
    fn a_ball_on_the_left_mirrors_the_samples_for_the_right() {
        let formation = Formation::parse("4-3-3", &text("4-3-3")).unwrap();
        let (left, right) = (
            formation.places(Point::new(7.0, -20.0), 1.0),
            formation.places(Point::new(7.0, 20.0), 1.0),
        );
        assert_eq!(left[2], Point::new(right[3].x, -right[3].y));
        assert!(right[4].y > 5.0);
    }

    #[test]
    fn a_newer_version_or_a_place_off_the_pitch_is_named() {
        let error = |from, to| {
            Formation::parse("f.toml", &text("4-3-3").replacen(from, to, 1))
                .unwrap_err()
                .to_string()
        };
        assert!(error("version = 1", "version = 2").contains("version 2"));
        assert!(error("[-50, 0]", "[-500, 0]").contains("off the pitch"));
    }
}
