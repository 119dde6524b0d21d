//! What happened in a match, and the page that shows it from above.

use std::path::Path;

use anyhow::Result;
use elftal_common::geometry::{Absolute, Metres, Mirror, Point, Rect, Side};
use elftal_humanoid::body::Seconds;
use elftal_humanoid::field::{self, ground_under};
use elftal_humanoid::protocol::Mode;
use serde::Serialize;
use serde_json::json;

use crate::picture::{Picture, Robot};
use crate::tally::Tally;

const FRAME_TIME: Seconds = 0.19;

/// Its team, its shirt, x and y in centimetres, its heading in degrees, and whether it is down.
type Figure = (usize, u8, i32, i32, i32, bool);

/// In our team's frame, so that we always attack to the right.
#[derive(Serialize)]
struct Frame {
    time: Seconds,
    score: [u32; 2],
    ball: [i32; 2],
    robots: Vec<Figure>,
}

#[derive(Serialize)]
struct Event {
    time: Seconds,
    team: Option<usize>,
    text: String,
}

#[derive(Default)]
pub(crate) struct Replay {
    teams: [&'static str; 2],
    frames: Vec<Frame>,
    events: Vec<Event>,
    /// The goals of each half.
    goals: [[u32; 2]; 2],
    mode: String,
    pub tally: Tally,
}

impl Replay {
    pub(crate) fn new(teams: [&'static str; 2]) -> Self {
        Self {
            teams,
            ..Self::default()
        }
    }

    pub(crate) fn score(&self) -> [u32; 2] {
        [0, 1].map(|team| self.goals[0][team] + self.goals[1][team])
    }

    /// We play on the left in half 0, and on the right in half 1.
    pub(crate) fn add(&mut self, picture: &Picture, half: usize, time: Seconds) {
        self.goals[half] = [0, 1].map(|team| picture.score[team ^ half]);
        self.note_calls(picture, half, time);
        self.tally.add(picture, self.teams[0], half, time);
        let is_due = |last: &Frame| time - last.time > FRAME_TIME || last.score != self.score();
        if self.frames.last().is_none_or(is_due) {
            self.frames
                .push(self.frame(picture, Side::BOTH[half], time));
        }
    }

    fn note_calls(&mut self, picture: &Picture, half: usize, time: Seconds) {
        for foul in &picture.fouls {
            let text = format!("foul by {}: {}", foul.number, foul.name);
            self.events.push(Event {
                time,
                team: Some(foul.side ^ half),
                text,
            });
        }
        if picture.mode == self.mode {
            return;
        }
        self.mode.clone_from(&picture.mode);
        let (side, text) = match Mode::named(&self.mode) {
            Some(Mode::Goal(side)) => (
                Some(side),
                format!("goal, {} : {}", self.score()[0], self.score()[1]),
            ),
            Some(Mode::Restart(restart, side)) => (Some(side), restart.in_words().to_owned()),
            Some(Mode::PlayOn) => (None, "play on".to_owned()),
            Some(Mode::GameOver) => (None, format!("end of half {}", half + 1)),
            Some(Mode::BeforeKickOff) | None => return,
        };
        self.events.push(Event {
            time,
            team: side.map(|side| side.index() ^ half),
            text,
        });
    }

    fn team_of(&self, robot: &Robot) -> usize {
        usize::from(robot.team != self.teams[0])
    }

    fn frame(&self, picture: &Picture, us: Side, time: Seconds) -> Frame {
        let centimetres =
            |place: Point| [place.x, place.y].map(|it: Metres| (it * 100.0).round() as i32);
        let figure = |robot: &Robot| {
            let pose = Absolute::new(robot.pose()).for_side(us);
            let [x, y] = centimetres(pose.position);
            (
                self.team_of(robot),
                robot.number,
                x,
                y,
                pose.heading.degrees() as i32,
                !robot.is_upright(),
            )
        };
        Frame {
            time: (time * 100.0).round() / 100.0,
            score: self.score(),
            ball: centimetres(Absolute::new(ground_under(picture.ball)).for_side(us)),
            robots: picture.robots.iter().map(figure).collect(),
        }
    }

    /// Writes the page, unless nothing was played.
    pub(crate) fn write(&self, path: &Path) -> Result<()> {
        if self.frames.is_empty() {
            return Ok(());
        }
        let league = field::Field::LEAGUE;
        let goal = Rect {
            min: Point::new(league.our_goal().x - 1.0, -league.half_goal()),
            max: Point::new(league.our_goal().x, league.half_goal()),
        };
        let half = Rect {
            max: Point::new(0.0, league.bounds().max.y),
            ..league.bounds()
        };
        let boxes = [
            half,
            goal,
            league.our_goal_area(),
            league.our_penalty_area(),
        ];
        let boxes: Vec<Rect> = boxes
            .into_iter()
            .flat_map(|it| [it, it.mirrored()])
            .collect();
        #[derive(Serialize)]
        struct Data<'a> {
            teams: [&'a str; 2],
            pitch: serde_json::Value,
            frames: &'a [Frame],
            events: &'a [Event],
        }
        let pitch = json!({ "boxes": boxes, "circle": league.circle_radius });
        let data = Data {
            teams: self.teams,
            pitch,
            frames: &self.frames,
            events: &self.events,
        };
        // No text in the data may end its script element.
        let data = serde_json::to_string(&data)?.replace('<', "\\u003c");
        let page = include_str!("../page/replay.html")
            .replace("/* script */", include_str!("../page/humanoid-replay.js"))
            .replace("/* data */", &data);
        Ok(elftal_common::files::write(path, page)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn goals_stay_with_their_team_when_the_ends_change() {
        let mut replay = Replay::new(["Elftal", "Rival"]);
        let goal = |score, mode: &str| Picture {
            score,
            mode: mode.into(),
            ball: glam::Vec3::X,
            ..Picture::default()
        };
        replay.add(&goal([2, 1], "Goal_Left"), 0, 100.0);
        replay.add(&goal([0, 3], "Goal_Right"), 1, 400.0);
        assert_eq!(replay.score(), [5, 1]);
        assert_eq!(
            (replay.events[1].team, replay.events[1].text.as_str()),
            (Some(0), "goal, 5 : 1")
        );
        assert_eq!(
            [0, 1].map(|frame| replay.frames[frame].ball[0]),
            [100, -100]
        );
    }
}
