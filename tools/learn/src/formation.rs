//! Fitting a formation to where a team stood.

use std::fmt::{self, Write};

use anyhow::{Result, bail};
use elftal_common::geometry::{Metres, Point, Side, Vec2, pitch};
use elftal_common::protocol::PlayMode;
use elftal_player::formation::{Line, ROLES, legal_at_kick_off};
use elftal_review::log::{Frame, GameLog, Status};

use crate::fit::{FOLDS, STRETCH};

const COLUMNS: [Metres; 7] = [-50.0, -34.0, -17.0, 0.0, 17.0, 34.0, 50.0];
const ROWS: [Metres; 5] = [-32.0, -16.0, 0.0, 16.0, 32.0];
/// How far from a sample's ball position a moment still says something about it.
const BANDWIDTH: Metres = 6.0;
/// The straight-line fit counts for this many moments at each sample, and so fills in where play never went.
const PRIOR_WEIGHT: f32 = 15.0;
const MIN_MOMENTS: usize = 200;
const PHASES: [&str; 2] = ["defend", "attack"];

type Places = [Vec2; ROLES];

/// The ball and the field players, from the centre spot.
struct Moment {
    ball: Vec2,
    places: Places,
    held_out: bool,
}

/// Where one team stood, gathered log by log.
pub struct Sightings {
    team: String,
    /// In the order of [`PHASES`].
    phases: [Vec<Moment>; 2],
    kick_offs: Vec<Places>,
}

/// A fitted formation. It prints as a report.
pub struct FittedFormation {
    /// The text of its file.
    pub file: String,
    moments: [usize; 2],
    /// By phase, the mean miss on held-out moments: of a fixed place for each player, and of the fit.
    misses: [[Metres; 2]; 2],
}

impl Sightings {
    /// For the team of this name.
    pub fn new(team: &str) -> Self {
        Self {
            team: team.to_owned(),
            phases: Default::default(),
            kick_offs: Vec::new(),
        }
    }

    /// Adds the open play in which the team on this side has ten field players. It attacks if it touched the ball last.
    pub fn add(&mut self, log: &GameLog, side: Side) {
        let mut attacking = false;
        for pair in log.frames.windows(2) {
            let (before, frame) = (&pair[0], &pair[1]);
            if let Some(toucher) =
                (frame.players.iter()).find(|player| player.contact(before).is_some())
            {
                attacking = toucher.side == side;
            }
            match (frame.mode, field_players(frame, side)) {
                (PlayMode::PlayOn, Some(places)) => {
                    self.phases[usize::from(attacking)].push(Moment {
                        ball: frame.ball.position.for_side(side) - Point::CENTRE,
                        places,
                        held_out: (frame.time.cycle / STRETCH) as usize % FOLDS == FOLDS - 1,
                    })
                }
                (PlayMode::KickOff(taker), Some(places)) if taker != side => {
                    self.kick_offs.push(places)
                }
                _ => {}
            }
        }
    }

    /// The formation, unless there was too little play in either phase.
    pub fn fit(&self) -> Result<FittedFormation> {
        let [Some(defend), Some(attack)] = self.phases.each_ref().map(|it| Shape::fit(it)) else {
            let [defend, attack] =
                (self.phases.each_ref()).map(|all| all.iter().filter(|it| !it.held_out).count());
            bail!(
                "{:?} played too little with ten field players: {attack} cycles in attack and {defend} in defence can be fitted, and a formation needs {MIN_MOMENTS} of each",
                self.team
            );
        };
        let shapes = [defend, attack];
        let mut file = String::from("version = 1\nname = \"fitted\"\n\nroles = [\n");
        let centred = shapes[0].at(Vec2::ZERO);
        let kick_off = mean(self.kick_offs.iter().copied()).unwrap_or(centred);
        for (role, line) in Line::by_depth(centred.map(|place| place.x))
            .into_iter()
            .enumerate()
        {
            let (line, need, shirt) = (line.name(), line.usual_need(), role + 2);
            let place = written(legal_at_kick_off(Point::CENTRE + kick_off[role]) - Point::CENTRE);
            writeln!(file, "    {{ name = \"number {shirt}\", line = \"{line}\", mirror = {shirt}, need = {need}, kick_off = {place} }},").ok();
        }
        file += "]\n";
        for (phase, shape) in PHASES.iter().zip(&shapes) {
            writeln!(file, "\n[{phase}]\nsamples = [").ok();
            for ball in COLUMNS.iter().flat_map(|&x| ROWS.map(|y| Vec2::new(x, y))) {
                let places = shape.at(ball).map(written).join(", ");
                writeln!(
                    file,
                    "    {{ ball = {}, places = [{places}] }},",
                    written(ball)
                )
                .ok();
            }
            file += "]\n";
        }
        Ok(FittedFormation {
            file,
            moments: self.phases.each_ref().map(Vec::len),
            misses: [0, 1].map(|phase| shapes[phase].misses(&self.phases[phase])),
        })
    }
}

fn field_players(frame: &Frame, side: Side) -> Option<Places> {
    let field = frame
        .team(side)
        .filter(|player| !player.status.has(Status::GOALIE));
    let places = field.map(|player| player.motion.position.for_side(side) - Point::CENTRE);
    places.collect::<Vec<_>>().try_into().ok()
}

fn mean(all: impl Iterator<Item = Places>) -> Option<Places> {
    let (mut mean, mut count) = ([Vec2::ZERO; ROLES], 0.0);
    for places in all {
        count += 1.0;
        mean = std::array::from_fn(|role| mean[role] + (places[role] - mean[role]) / count);
    }
    (count > 0.0).then_some(mean)
}

/// Each player follows the ball in a straight line, corrected by the moments near each ball position.
struct Shape<'a> {
    moments: Vec<&'a Moment>,
    ball: Vec2,
    homes: Places,
    attractions: Places,
}

impl<'a> Shape<'a> {
    fn fit(all: &'a [Moment]) -> Option<Self> {
        let moments: Vec<_> = all.iter().filter(|moment| !moment.held_out).collect();
        if moments.len() < MIN_MOMENTS {
            return None;
        }
        let homes = mean(moments.iter().map(|moment| moment.places))?;
        let ball = moments.iter().map(|moment| moment.ball).sum::<Vec2>() / moments.len() as f32;
        let along = |part: &dyn Fn(&Moment) -> Vec2| {
            let products = moments
                .iter()
                .map(|moment| (moment.ball - ball) * part(moment));
            products.sum::<Vec2>()
        };
        let variance = along(&|moment| moment.ball - ball).max(Vec2::ONE);
        let attractions = std::array::from_fn(|role| {
            along(&|moment| moment.places[role] - homes[role]) / variance
        });
        Some(Self {
            moments,
            ball,
            homes,
            attractions,
        })
    }

    fn straight(&self, ball: Vec2, role: usize) -> Vec2 {
        self.homes[role] + (ball - self.ball) * self.attractions[role]
    }

    fn at(&self, ball: Vec2) -> Places {
        let (mut corrections, mut total) = ([Vec2::ZERO; ROLES], PRIOR_WEIGHT);
        for moment in &self.moments {
            let weight = (-0.5 * moment.ball.distance_squared(ball) / BANDWIDTH.powi(2)).exp();
            total += weight;
            for (role, correction) in corrections.iter_mut().enumerate() {
                *correction += weight * (moment.places[role] - self.straight(moment.ball, role));
            }
        }
        let corner = Vec2::new(pitch::HALF_LENGTH, pitch::HALF_WIDTH);
        std::array::from_fn(|role| {
            (self.straight(ball, role) + corrections[role] / total).clamp(-corner, corner)
        })
    }

    fn misses(&self, all: &[Moment]) -> [Metres; 2] {
        const MOST_JUDGED: usize = 500;
        let held_out: Vec<_> = all.iter().filter(|moment| moment.held_out).collect();
        let judged = || held_out.iter().step_by(held_out.len() / MOST_JUDGED + 1);
        let miss = |predict: &dyn Fn(Vec2) -> Places| {
            let gaps =
                judged().flat_map(|moment| predict(moment.ball).into_iter().zip(moment.places));
            gaps.map(|(predicted, real)| predicted.distance(real))
                .sum::<f32>()
                / (judged().count() * ROLES) as f32
        };
        [miss(&|_| self.homes), miss(&|ball| self.at(ball))]
    }
}

fn written(place: Vec2) -> String {
    format!("[{:.1}, {:.1}]", place.x, place.y)
}

impl fmt::Display for FittedFormation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for ((phase, moments), [fixed, fitted]) in PHASES.iter().zip(self.moments).zip(self.misses)
        {
            write!(out, "{phase}: {moments} cycles")?;
            match fitted.is_finite() {
                true => writeln!(
                    out,
                    "; in held-out ones a player is {fitted:.1} m from his fitted place, and {fixed:.1} m from his mean place"
                )?,
                false => writeln!(out, ", too few to hold any out")?,
            }
        }
        Ok(())
    }
}
