//! Where the ball could go on to, once a play has brought it somewhere.

use multiversion::multiversion;

use crate::geometry::{Metres, Point, Vec2, pitch};
use crate::maths::lanes::{self, LANES, Lanes};
use crate::maths::{exp, larger, smaller};
use crate::protocol::Shirt;
use crate::skills::planning::play::Play;
use crate::skills::planning::scene::Scene;
use crate::skills::planning::value::Values;

// These numbers define what the network sees. They are no settings: its weights would not fit others.
/// What an opponent reaches at once, and then for each metre that the ball rolls after the first few.
const REACH: Metres = 1.0;
const REACH_PER_METRE: f32 = 0.4;
const FREE_ROLL: Metres = 2.5;
/// The passes that count.
const SHORTEST: Metres = 3.0;
const LONGEST: Metres = 32.0;
/// How far behind the line a forward is sent, and from how far before it.
const THROUGH: Metres = 9.0;
const AT_THE_LINE: Metres = 6.0;

/// Places side by side. An empty lane has no weight.
#[derive(Clone, Copy)]
struct Places {
    x: Lanes,
    y: Lanes,
    weight: Lanes,
}

impl Places {
    const NONE: Self = Self {
        x: [0.0; LANES],
        y: [0.0; LANES],
        weight: [0.0; LANES],
    };

    #[inline(always)]
    fn at(&self, lane: usize) -> Point {
        Point::new(self.x[lane], self.y[lane])
    }

    fn set(&mut self, lane: usize, place: Point, weight: f32) {
        (self.x[lane], self.y[lane], self.weight[lane]) = (place.x, place.y, weight);
    }
}

/// The team in one scene, the holder included: at their feet, and behind the line for those who can run there.
pub(in crate::skills::planning) struct Support {
    shirts: [Option<Shirt>; LANES],
    feet: Places,
    runs: Places,
}

/// The next passes from the end of a play. Worths are in goals, weighed by how open each pass is.
pub(super) struct Onward {
    pub open_passes: f32,
    pub best_worth: f32,
    pub all_worth: f32,
    pub best_advance: Metres,
    pub best_run_worth: f32,
    pub open_runs: f32,
    /// From the end of the play to the nearest teammate but its receiver.
    pub nearest: Metres,
}

impl Support {
    pub(crate) fn of(scene: &Scene) -> Self {
        let mut support = Self {
            shirts: [None; LANES],
            feet: Places::NONE,
            runs: Places::NONE,
        };
        let team = std::iter::once(&scene.holder).chain(scene.mates.iter().flatten());
        for (lane, mate) in team.enumerate().take(LANES) {
            let place = mate.runner.position;
            support.shirts[lane] = Some(mate.shirt);
            support.feet.set(lane, place, 1.0);
            if (place.x - scene.offside_line).abs() < AT_THE_LINE {
                let ahead = pitch::FIELD.clamp(place + Vec2::X * THROUGH);
                let lead = scene.cycles_for_opponents(ahead) - mate.runner.cycles_to(ahead);
                support.runs.set(lane, ahead, soft_step(lead));
            }
        }
        support
    }

    #[inline(always)]
    pub(super) fn sum_over_team(&self, count: impl Fn(Point) -> f32) -> f32 {
        let counts = lanes::each(|lane| self.feet.weight[lane] * count(self.feet.at(lane)));
        counts.iter().sum()
    }

    pub(super) fn onward(&self, scene: &Scene, values: &Values, play: &Play) -> Onward {
        let receiver = Some(play.receiver.unwrap_or(scene.holder.shirt));
        let others = lanes::each(|lane| f32::from(self.shirts[lane] != receiver));
        onward(self, scene, values, play.target, &others)
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn onward(
    support: &Support,
    scene: &Scene,
    values: &Values,
    from: Point,
    others: &Lanes,
) -> Onward {
    let Support { feet, runs, .. } = support;
    let to_feet = openings(scene, from, feet, others);
    let to_runs = openings(scene, from, runs, others);
    let worths = |places: &Places, open: &Lanes| {
        lanes::each(
            #[inline(always)]
            |lane| open[lane] * values.of_possession(places.at(lane)),
        )
    };
    let at_feet = worths(feet, &to_feet);
    let advances = lanes::each(|lane| to_feet[lane] * (feet.x[lane] - from.x));
    let nearness = lanes::each(|lane| {
        (LONGEST - feet.at(lane).distance(from)) * feet.weight[lane] * others[lane]
    });
    Onward {
        open_passes: to_feet.iter().sum(),
        best_worth: lanes::highest(&at_feet),
        all_worth: at_feet.iter().sum(),
        best_advance: lanes::highest(&advances),
        best_run_worth: lanes::highest(&worths(runs, &to_runs)),
        open_runs: to_runs.iter().sum(),
        nearest: LONGEST - lanes::highest(&nearness),
    }
}

/// From 0 to 1, how open the pass from `from` to each of the places is.
#[inline(always)]
fn openings(scene: &Scene, from: Point, places: &Places, others: &Lanes) -> Lanes {
    let length = lanes::each(|lane| larger(places.at(lane).distance(from), f32::EPSILON));
    let x = lanes::each(|lane| (places.x[lane] - from.x) / length[lane]);
    let y = lanes::each(|lane| (places.y[lane] - from.y) / length[lane]);
    let mut room = lanes::each(|lane| smaller(length[lane] - SHORTEST, LONGEST - length[lane]));
    for opponent in scene.opponents.iter().flatten() {
        let offset = opponent.runner.position - from;
        room = lanes::each(|lane| {
            let direction = Vec2::new(x[lane], y[lane]);
            let along = smaller(larger(offset.dot(direction), 1.0), length[lane]);
            let reach = REACH + REACH_PER_METRE * larger(along - FREE_ROLL, 0.0);
            smaller((offset - direction * along).length() - reach, room[lane])
        });
    }
    lanes::each(
        #[inline(always)]
        |lane| soft_step(room[lane]) * places.weight[lane] * others[lane],
    )
}

#[inline(always)]
fn soft_step(x: f32) -> f32 {
    1.0 / (1.0 + exp(smaller(larger(-x, -20.0), 20.0)))
}
