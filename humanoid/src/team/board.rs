//! Talk in time slots, and the belief of the ball that the reports add up to.

use elftal_common::geometry::{Cycles, Point, Side, Vec2};
use elftal_common::protocol::Shirt;

use crate::config::Teamwork;
use crate::field::{Field, Moment, TEAM_SIZE};
use crate::protocol::Heard;
use crate::world::World;

use super::Report;
use super::report::Turn;

/// A message takes two cycles to arrive, and one more if it was sent late. A report goes on the board
/// only then, also the speaker's own, so that all boards are the same.
const DELAY: Cycles = 3;

/// The latest report of each teammate.
pub(crate) struct Board {
    tuning: Teamwork,
    reports: [Option<(Moment, Report)>; TEAM_SIZE],
    waiting: Vec<(Turn, Report)>,
}

impl Board {
    pub(crate) fn new(tuning: Teamwork) -> Self {
        Self {
            tuning,
            reports: [None; TEAM_SIZE],
            waiting: Vec::new(),
        }
    }

    /// The message to say now, if this is the robot's slot.
    pub(crate) fn speak(&mut self, report: Report, world: &World) -> Option<Vec<u8>> {
        let turn = self
            .turn(world.side, world.now)
            .filter(|turn| turn.speaker == world.shirt)?;
        let bytes = report
            .moved(|place| world.field().shrunk(place))
            .encode(turn);
        self.accept(&bytes, turn, world.field());
        Some(bytes)
    }

    /// Takes in this cycle's messages, and gives the place of each teammate who spoke.
    pub(crate) fn listen(&mut self, heard: &[Heard], world: &World) -> Vec<(Shirt, Point)> {
        let World { side, now, .. } = *world;
        let mut speakers = Vec::new();
        for delay in 1..=DELAY {
            let Some(turn) = self.turn(side, Moment(now.0.wrapping_sub(delay))) else {
                continue;
            };
            let report = heard
                .iter()
                .find_map(|it| self.accept(&it.bytes, turn, world.field()));
            speakers.extend(report.map(|report| (turn.speaker, report.position)));
        }
        let is_due = |(turn, _): &mut (Turn, Report)| now.0.wrapping_sub(turn.moment.0) >= DELAY;
        for (turn, report) in self.waiting.extract_if(.., is_due) {
            self.reports[turn.speaker.index()] = Some((turn.moment, report));
        }
        for slot in &mut self.reports {
            slot.take_if(|(said, _)| now.since(*said) > self.tuning.missing_after);
        }
        speakers
    }

    /// The teammates who are there, this robot included.
    pub(crate) fn reports(&self) -> impl Iterator<Item = (Shirt, Report)> + Clone {
        let reports = Shirt::all().zip(&self.reports);
        reports.filter_map(|(shirt, slot)| Some((shirt, slot.as_ref()?.1)))
    }

    /// The team's belief: the mean of the heaviest group of sightings that agree. A near sighting weighs more.
    pub(crate) fn ball(&self) -> Option<Point> {
        let sightings = self.reports().filter_map(|(_, report)| {
            let ball = report.ball?;
            Some((ball, 1.0 / (1.0 + report.position.distance(ball))))
        });
        let group_round = |(centre, _): (Point, f32)| {
            let agrees =
                |(ball, _): &(Point, f32)| ball.distance(centre) <= self.tuning.ball_agreement;
            let (mut pull, mut total) = (Vec2::ZERO, 0.0);
            for (ball, weight) in sightings.clone().filter(agrees) {
                pull += (ball - centre) * weight;
                total += weight;
            }
            (centre + pull / total, total)
        };
        let groups = sightings.clone().map(group_round);
        Some(groups.max_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }

    /// The turn that starts at this moment, if one does.
    fn turn(&self, side: Side, moment: Moment) -> Option<Turn> {
        let slot = self.tuning.slot;
        let speaker = Shirt::all().nth((moment.0 / slot) as usize % TEAM_SIZE)?;
        moment.0.is_multiple_of(slot).then_some(Turn {
            side,
            speaker,
            moment,
        })
    }

    fn accept(&mut self, bytes: &[u8], turn: Turn, field: &Field) -> Option<Report> {
        let report = Report::decode(bytes, turn)?.moved(|place| field.stretched(place));
        self.waiting.retain(|(earlier, _)| *earlier != turn);
        self.waiting.push((turn, report));
        Some(report)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;
    use crate::team::Job;

    #[test]
    fn a_report_that_the_others_contradict_does_not_move_the_ball() {
        let mut board = Board::new(Config::default().tuning.teamwork);
        for (slot, x) in board.reports.iter_mut().zip([5.0, 5.5, -4.0]) {
            let ball = Some(Point::new(x, 0.0));
            let report = Report {
                position: Point::CENTRE,
                ball,
                time_to_ball: None,
                job: Job::Idle,
            };
            *slot = Some((Moment(0), report));
        }
        let believed = board.ball().unwrap().x;
        assert!(5.0 < believed && believed < 5.25, "{believed}");
    }
}
