//! The page's `match` block: the game log and its statistics.

use std::path::Path;

use elftal_common::geometry::{Metres, Side};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::Shirt;
use serde::Serialize;

use super::Episode;
use super::coach::Coaches;
use super::series::{CENTIMETRES, Series, Track};
use crate::log::{Frame, GameLog, Motion, PlayerState};
use crate::stats::{GROUPS, Report};

#[derive(Serialize)]
pub(super) struct Match<'a> {
    #[serde(flatten)]
    rules: Rules<'a>,
    #[serde(flatten)]
    stretch: Stretch,
    #[serde(flatten)]
    summary: Summary<'a>,
    episodes: &'a [Episode],
}

#[derive(Serialize)]
pub(super) struct Rules<'a> {
    file: String,
    names: &'a [String; 2],
    goal_width: Metres,
    stamina_max: f32,
    ball_decay: f32,
    /// By player type.
    kickable: Vec<Metres>,
}

#[derive(Serialize)]
pub(super) struct Stretch {
    /// The names that `frames.mode` counts in.
    modes: Vec<String>,
    frames: Frames,
}

#[derive(Serialize)]
pub(super) struct Summary<'a> {
    headline: String,
    statistics: Vec<Group>,
    report: &'a Report,
    bench: Coaches,
}

#[derive(Serialize)]
struct Moving {
    #[serde(flatten)]
    track: Track,
    vx: Series,
    vy: Series,
}

#[derive(Serialize)]
struct Frames {
    cycle: Series,
    stopped: Series,
    mode: Series,
    goals: [Series; 2],
    penalties: [Series; 2],
    ball: Moving,
    players: Vec<Player>,
}

#[derive(Serialize)]
struct Player {
    side: Side,
    shirt: Shirt,
    #[serde(flatten)]
    motion: Moving,
    status: Series,
    r#type: Series,
    body: Series,
    neck: Series,
    view: Series,
    stamina: Series,
    capacity: Series,
}

#[derive(Serialize)]
struct Group {
    title: &'static str,
    rows: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    label: &'static str,
    values: [Option<f64>; 2],
    texts: [String; 2],
}

fn moving(motions: impl Iterator<Item = Option<Motion>> + Clone) -> Moving {
    let velocities = motions
        .clone()
        .map(|motion| Some(motion?.velocity.for_side(Side::Left)));
    Moving {
        track: Track::new(
            CENTIMETRES,
            motions.map(|motion| Some(motion?.position.for_side(Side::Left))),
        ),
        vx: Series::new(
            CENTIMETRES,
            velocities.clone().map(|velocity| Some(velocity?.x)),
        ),
        vy: Series::new(CENTIMETRES, velocities.map(|velocity| Some(velocity?.y))),
    }
}

fn player(frames: &[Frame], side: Side, shirt: Shirt) -> Player {
    let states: Vec<_> = frames
        .iter()
        .map(|frame| frame.player(side, shirt))
        .collect();
    let series = |value: fn(&PlayerState) -> f32| {
        Series::new(1.0, states.iter().map(|state| state.map(value)))
    };
    Player {
        side,
        shirt,
        motion: moving(states.iter().map(|state| state.map(|state| state.motion))),
        status: Series::whole(
            states
                .iter()
                .map(|state| state.map_or(0, |state| state.status.0)),
        ),
        r#type: series(|state| state.player_type.index() as f32),
        body: series(|state| state.body.for_side(Side::Left).degrees()),
        neck: series(|state| state.neck.degrees()),
        view: series(|state| state.view_width.degrees()),
        stamina: series(|state| state.stamina),
        capacity: series(|state| state.capacity.unwrap_or(-1.0)),
    }
}

fn statistics(report: &Report) -> Vec<Group> {
    let groups = GROUPS.iter().map(|(title, figures)| {
        let rows = figures.iter().map(|figure| {
            let values = report.teams.each_ref().map(|team| team.figure(figure.key));
            Row {
                label: figure.label,
                values,
                texts: values.map(|value| figure.unit.show(value, 0)),
            }
        });
        Group {
            title,
            rows: rows.collect(),
        }
    });
    groups.collect()
}

impl<'a> Match<'a> {
    pub(super) fn new(log: &'a GameLog, report: &'a Report, episodes: &'a [Episode]) -> Self {
        Self {
            rules: Rules::new(log),
            stretch: Stretch::new(&log.frames),
            summary: Summary::new(log, report),
            episodes,
        }
    }
}

impl<'a> Rules<'a> {
    pub(super) fn new(log: &'a GameLog) -> Self {
        Self {
            file: Path::new(&log.name)
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            names: &log.teams,
            goal_width: log.params.server.goal_width,
            stamina_max: log.params.server.stamina_max,
            ball_decay: log.params.server.ball_decay,
            kickable: (0..=u8::MAX)
                .map(|id| log.kickable_area(PlayerTypeId(id)))
                .collect(),
        }
    }
}

impl<'a> Summary<'a> {
    pub(super) fn new(log: &GameLog, report: &'a Report) -> Self {
        Self {
            headline: report.headline(),
            statistics: statistics(report),
            bench: Coaches::new(log, report),
            report,
        }
    }
}

impl Stretch {
    pub(super) fn new(frames: &[Frame]) -> Self {
        let mut modes = Vec::new();
        let mode = Series::whole(frames.iter().map(|frame| {
            if !modes.contains(&frame.mode) {
                modes.push(frame.mode);
            }
            modes.iter().take_while(|&&mode| mode != frame.mode).count() as u32
        }));
        let squad = |side| Shirt::all().map(move |shirt| player(frames, side, shirt));
        Self {
            modes: modes.iter().map(ToString::to_string).collect(),
            frames: Frames {
                cycle: Series::whole(frames.iter().map(|frame| frame.time.cycle)),
                stopped: Series::whole(frames.iter().map(|frame| frame.time.stopped)),
                mode,
                goals: [0, 1]
                    .map(|team| Series::whole(frames.iter().map(|frame| frame.score.goals[team]))),
                penalties: [0, 1].map(|team| {
                    Series::whole(frames.iter().map(|frame| frame.score.penalties[team]))
                }),
                ball: moving(frames.iter().map(|frame| Some(frame.ball))),
                players: Side::BOTH.into_iter().flat_map(squad).collect(),
            },
        }
    }
}
