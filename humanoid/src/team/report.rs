//! What a robot says, in eight bytes.

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::Shirt;
use elftal_common::talk::digits::{Grid, check_value};

use crate::body::Seconds;
use crate::field::{Field, Moment};

use super::Job;

/// Places are said as on the league's pitch.
const CORNER: Point = Field::LEAGUE.bounds().max;
/// Robots that are sent off stand 3 metres outside the pitch.
const PLACES: Grid = Grid::covering(CORNER.x + 3.5, CORNER.y + 3.5, 0.25);
const BALLS: Grid = Grid::covering(CORNER.x + 1.5, CORNER.y + 1.0, 0.125);
const TIME_STEP: Seconds = 0.25;
const TIMES: u64 = 400;
/// A fact that may be missing has one digit more: the highest.
const RADIXES: [u64; 4] = [PLACES.radix(), BALLS.radix() + 1, TIMES + 1, Job::COUNT];
/// The room that is left over holds a check value, which tells our messages from the opponents'.
const CHECKS: u64 = u64::MAX / (RADIXES[0] * RADIXES[1] * RADIXES[2] * RADIXES[3]);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Report {
    pub position: Point,
    /// Where the ball that he sees will stop.
    pub ball: Option<Point>,
    /// How soon he could play it, if he may.
    pub time_to_ball: Option<Seconds>,
    pub job: Job,
}

/// Who speaks and when. It is not said, but goes into the check value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Turn {
    pub side: Side,
    pub speaker: Shirt,
    pub moment: Moment,
}

impl Turn {
    fn check(self, content: u64) -> u64 {
        let with_side = content.wrapping_mul(2) | self.side.index() as u64;
        check_value(with_side, self.speaker, self.moment.0) % CHECKS
    }
}

impl Report {
    /// With its places changed by `change`.
    pub(super) fn moved(self, change: impl Fn(Point) -> Point) -> Self {
        Self {
            position: change(self.position),
            ball: self.ball.map(change),
            ..self
        }
    }

    pub(super) fn encode(&self, turn: Turn) -> Vec<u8> {
        let steps = |time: Seconds| ((time / TIME_STEP).round() as u64).min(TIMES - 1);
        let digits = [
            PLACES.place_digit(self.position),
            self.ball
                .map_or(BALLS.radix(), |ball| BALLS.place_digit(ball)),
            self.time_to_ball.map_or(TIMES, steps),
            self.job.digit(),
        ];
        let digits = digits.into_iter().zip(RADIXES).rev();
        let content = digits.fold(0, |number, (digit, radix)| number * radix + digit);
        (content * CHECKS + turn.check(content))
            .to_be_bytes()
            .into()
    }

    /// The report in a message, if it was said in this turn.
    pub(super) fn decode(bytes: &[u8], turn: Turn) -> Option<Self> {
        let number = u64::from_be_bytes(bytes.try_into().ok()?);
        let mut content = number / CHECKS;
        if number % CHECKS != turn.check(content) {
            return None;
        }
        let [position, ball, time, job] = RADIXES.map(|radix| {
            let digit = content % radix;
            content /= radix;
            digit
        });
        Some(Self {
            position: PLACES.point(position),
            ball: (ball < BALLS.radix()).then(|| BALLS.point(ball)),
            time_to_ball: (time < TIMES).then_some(time as Seconds * TIME_STEP),
            job: Job::from_digit(job),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TURN: Turn = Turn {
        side: Side::Left,
        speaker: Shirt::FIRST,
        moment: Moment(700),
    };
    const REPORT: Report = Report {
        position: Point::new(-2.1, 21.0),
        ball: Some(Point::new(27.3, -1.06)),
        time_to_ball: Some(12.25),
        job: Job::Support(3),
    };

    #[test]
    fn a_report_comes_back_to_within_its_grid() {
        let heard = Report::decode(&REPORT.encode(TURN), TURN).unwrap();
        assert!(heard.position.distance(REPORT.position) < 0.18);
        assert!(heard.ball.unwrap().distance(REPORT.ball.unwrap()) < 0.09);
        assert_eq!(
            (heard.time_to_ball, heard.job),
            (Some(12.25), Job::Support(3))
        );
        let blind = Report {
            ball: None,
            time_to_ball: None,
            ..heard
        };
        assert_eq!(Report::decode(&blind.encode(TURN), TURN), Some(blind));
    }

    #[test]
    fn the_same_words_from_the_other_side_or_at_another_time_are_not_believed() {
        let (side, moment) = (Side::Right, Moment(714));
        for turn in [Turn { side, ..TURN }, Turn { moment, ..TURN }] {
            assert_eq!(Report::decode(&REPORT.encode(turn), TURN), None);
        }
        const { assert!(CHECKS > 500_000) };
    }
}
