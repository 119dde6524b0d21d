//! A player who stands still while the test moves everything round him.

use elftal_common::geometry::{Angle, Bearing, Heading, Point, Side, Vec2};
use elftal_common::physics::Motion;
use elftal_common::protocol::{
    Activity, BallSighting, Change, Flag, FlagSighting, GameTime, PlayMode, PlayerSighting, Polar,
    See, SenseBody, Shirt, TeamName,
};
use elftal_common::settings::Settings;
use elftal_common::world::{Perception, Team, World};

pub fn shirt(number: u8) -> Shirt {
    Shirt::new(number).unwrap()
}

pub fn moving(x: f32, y: f32, vx: f32, vy: f32) -> Motion {
    Motion {
        position: Point::new(x, y),
        velocity: Vec2::new(vx, vy),
    }
}

#[derive(Clone, Copy)]
pub struct Figure {
    pub team: Team,
    /// `None` hides his number and his velocity, as distance does.
    pub number: Option<u8>,
    pub motion: Motion,
    pub activity: Option<Activity>,
}

pub fn standing(team: Team, number: u8, x: f32, y: f32) -> Figure {
    Figure {
        team,
        number: Some(number),
        motion: moving(x, y, 0.0, 0.0),
        activity: None,
    }
}

/// Our number 5, on the left, with a narrow view and no noise but rounding.
pub struct Scene {
    pub eyes: Perception,
    pub position: Point,
    pub face: Heading,
    pub ball: Option<Motion>,
    pub figures: Vec<Figure>,
    pub body: SenseBody,
}

impl Scene {
    pub fn new() -> Self {
        let mut eyes =
            Perception::new(TeamName::default(), false, &Settings::default(), 1).unwrap();
        eyes.join(Side::Left, shirt(5), PlayMode::PlayOn, true);
        let body = SenseBody {
            view: elftal_common::protocol::ViewWidth::Narrow,
            stamina: 8000.0,
            effort: 1.0,
            ..SenseBody::default()
        };
        Self {
            eyes,
            position: Point::CENTRE,
            face: Heading::FORWARD,
            ball: None,
            figures: Vec::new(),
            body,
        }
    }

    /// A cycle without a look, in which the ball rolls on.
    pub fn blink(&mut self) {
        self.body.cycle += 1;
        self.ball = self.ball.map(|ball| ball.rolled(0.94));
        self.eyes.step(
            GameTime {
                cycle: self.body.cycle,
                stopped: 0,
            },
            Some(&self.body),
        );
    }

    /// A cycle with a look.
    pub fn look(&mut self) -> &World {
        self.blink();
        self.eyes.see(&self.see());
        self.figures
            .iter_mut()
            .for_each(|figure| figure.activity = None);
        self.eyes.conclude()
    }

    fn sight(&self, motion: Motion) -> Option<(Polar, Change)> {
        let way = motion.position - self.position;
        let (degrees, ray) = ((Heading::of(way) - self.face).degrees(), way.normalize());
        let place = Polar {
            distance: way.length(),
            bearing: Bearing::from_degrees(degrees.round()),
        };
        let change = Change {
            distance: ray.dot(motion.velocity),
            bearing: Angle::from_radians(ray.perp_dot(motion.velocity) / way.length()),
        };
        (degrees.abs() < 30.0 && place.distance > 0.0).then_some((place, change))
    }

    pub fn see(&self) -> See {
        let flags = Flag::all().filter_map(|flag| {
            let position = flag.position().for_side(Side::Left);
            let (place, _) = self.sight(Motion {
                position,
                velocity: Vec2::ZERO,
            })?;
            Some(FlagSighting {
                flag: Some(flag),
                goal: flag.is_goal(),
                place,
                change: None,
            })
        });
        let players = self.figures.iter().filter_map(|figure| {
            let (place, change) = self.sight(figure.motion)?;
            Some(PlayerSighting {
                in_view: true,
                team: Some([TeamName::default(), "Rivals".parse().unwrap()][figure.team as usize]),
                shirt: figure.number.map(shirt),
                place,
                change: figure.number.map(|_| change),
                facing: figure.number.map(|_| [Bearing::AHEAD; 2]),
                activity: figure.activity,
                ..PlayerSighting::default()
            })
        });
        let ball = self.ball.and_then(|ball| self.sight(ball));
        See {
            cycle: self.body.cycle,
            flags: flags.collect(),
            ball: ball.map(|(place, change)| BallSighting {
                in_view: true,
                place,
                change: Some(change),
            }),
            players: players.collect(),
            lines: Vec::new(),
        }
    }
}
