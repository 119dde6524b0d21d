//! How a team stands and plays as a whole.

use elftal_common::geometry::{Metres, Point, Side, pitch};
use serde::Serialize;

use crate::log::{Frame, Status};
use crate::play::Pass;
use crate::stats::Mean;

/// So many of the deepest field players are the back line.
const BACK_LINE: usize = 3;
pub(super) const PRESSING_RANGE: Metres = 12.0;

/// The field players in open play, in metres.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Shape {
    /// The x of the three deepest.
    pub line_height: Mean,
    /// Between the two widest.
    pub width: Mean,
    /// From the deepest to the highest.
    pub length: Mean,
}

/// The figures that the dials of the same names move.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Style {
    /// As in [`Shape`], with and without the ball.
    pub line_height: Mean,
    /// Likewise.
    pub width: Mean,
    /// The field players near the ball while the other team has it, outside this one's own third.
    pub pressing: Mean,
    /// The metres that a pass goes forward.
    pub directness: Mean,
    /// The share of passes that reach no teammate.
    pub risk: Mean,
}

impl Style {
    pub(super) fn add_pass(&mut self, pass: &Pass) {
        self.directness.add(pass.to.x - pass.spot.from.x);
        self.risk.add(pass.receiver.is_none());
    }

    /// Measures a frame of open play, for the `shape` of its phase too.
    pub(super) fn add_frame(
        &mut self,
        shape: &mut Shape,
        frame: &Frame,
        side: Side,
        has_ball: bool,
    ) {
        let field = frame
            .team(side)
            .filter(|player| !player.status.has(Status::GOALIE));
        let mut places: Vec<Point> = field.map(|it| it.motion.position.for_side(side)).collect();
        places.sort_by(|a, b| a.x.total_cmp(&b.x));
        let (Some(deepest), Some(highest)) = (places.first(), places.last()) else {
            return;
        };
        let backs = &places[..places.len().min(BACK_LINE)];
        let line = backs.iter().map(|place| place.x).sum::<f32>() / backs.len() as f32;
        let furthest = |sign: f32| {
            places
                .iter()
                .map(|place| sign * place.y)
                .fold(f32::MIN, f32::max)
        };
        let width = furthest(1.0) + furthest(-1.0);
        for (height, breadth) in [
            (&mut self.line_height, &mut self.width),
            (&mut shape.line_height, &mut shape.width),
        ] {
            height.add(line);
            breadth.add(width);
        }
        shape.length.add(highest.x - deepest.x);
        let ball = frame.ball.position.for_side(side);
        // Before its own goal, any team has many players round the ball.
        if !has_ball && ball.x > -pitch::HALF_LENGTH / 3.0 {
            let near = places
                .iter()
                .filter(|it| it.distance(ball) <= PRESSING_RANGE);
            self.pressing.add(near.count() as u32);
        }
    }
}
