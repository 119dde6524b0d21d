//! The one definition of each table. Places and directions are in the server's frame.

use std::slice::IterMut;

use crate::stats::{Report, TeamReport};
use elftal_common::geometry::{Absolute, Cycles, Metres, Point, Side, Speed, Velocity};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{GameTime, Shirt};

use crate::tables::cells::{Cells, columns};
use crate::tables::table::{Column, Name, Table};

type Degrees = f32;

columns! {
    /// The file and the moment that a row is of.
    struct When<'a> {
        log: &'a str,
        episode: Option<u32>,
        frame: Option<u32>,
        cycle: Cycles,
        stopped: Cycles,
    }

    /// The team and the player that a row is of.
    struct Who<'a> {
        side: Option<Side>,
        team: Option<&'a str>,
        player: Option<Shirt>,
    }

    struct Tracking<'a> {
        when: When<'a>,
        mode: Option<&'a str>,
        object: &'a str,
        who: Who<'a>,
        x: Metres,
        y: Metres,
        vx: Option<Speed>,
        vy: Option<Speed>,
        body: Option<Degrees>,
        neck: Option<Degrees>,
        view_width: Option<Degrees>,
        stamina: Option<f32>,
        effort: Option<f32>,
        recovery: Option<f32>,
        capacity: Option<f32>,
        player_type: Option<PlayerTypeId>,
        goalie: Option<bool>,
        on_pitch: Option<bool>,
        down: Option<bool>,
        goals: [Option<u32>; 2],
        observer: Option<&'a str>,
        age: Option<Cycles>,
    }

    struct Event<'a> {
        when: When<'a>,
        kind: &'a str,
        who: Who<'a>,
        x: Option<Metres>,
        y: Option<Metres>,
        end_cycle: Option<Cycles>,
        end_x: Option<Metres>,
        end_y: Option<Metres>,
        receiver: Option<Shirt>,
        assist: Option<Shirt>,
        outcome: Option<&'a str>,
        detail: Option<&'a str>,
    }

    struct Sent<'a> {
        when: When<'a>,
        sender: &'a str,
        who: Who<'a>,
        command: &'a str,
        power: Option<f32>,
        direction: Option<Degrees>,
        right_power: Option<f32>,
        right_direction: Option<Degrees>,
        distance: Option<Metres>,
        x: Option<Metres>,
        y: Option<Metres>,
        message: Option<&'a str>,
        text: &'a str,
    }

    struct Match<'a> {
        log: Option<&'a str>,
        series: Option<&'a str>,
        number: Option<u32>,
        seed: Option<u32>,
        team: [Option<&'a str>; 2],
        goals: [u32; 2],
        penalties: [u32; 2],
        winner: Option<Side>,
        by_lot: bool,
        cycles: Cycles,
        void: Option<&'a str>,
        warnings: Option<&'a str>,
        cpu_seconds: [Option<f64>; 2],
        figures: Figures<'a>,
    }
}

/// Every statistic of both teams, if there is a log to take them from.
#[derive(Clone, Copy, Default)]
pub(crate) struct Figures<'a>(pub Option<&'a Report>);

/// The score has its own columns, since it is known without a log.
fn figure_keys() -> impl Iterator<Item = &'static str> {
    TeamReport::figure_keys().filter(|&key| key != "goals")
}

impl Cells for Figures<'_> {
    fn declare(_: &str, columns: &mut Vec<Column>) {
        figure_keys().for_each(|key| <[Option<f64>; 2]>::declare(key, columns));
    }

    fn push(&self, columns: &mut IterMut<Column>) {
        for key in figure_keys() {
            let of = |side: Side| self.0?.teams[side.index()].figure(key);
            Side::BOTH.map(of).push(columns);
        }
    }
}

/// A whole row of one table.
pub(crate) trait Row: Cells {
    const TABLE: Name;
}

impl Row for Tracking<'_> {
    const TABLE: Name = Name::Tracking;
}

impl Row for Event<'_> {
    const TABLE: Name = Name::Events;
}

impl Row for Sent<'_> {
    const TABLE: Name = Name::Commands;
}

impl Row for Match<'_> {
    const TABLE: Name = Name::Matches;
}

impl Table {
    /// The table with all its columns and no rows.
    pub fn empty(name: Name) -> Self {
        let declare = match name {
            Name::Tracking => Tracking::declare,
            Name::Events => Event::declare,
            Name::Commands => Sent::declare,
            Name::Matches => Match::declare,
        };
        let mut columns = Vec::new();
        declare("", &mut columns);
        Self { name, columns }
    }
}

impl<'a> When<'a> {
    pub(super) fn new(log: &'a str, frame: Option<usize>, time: GameTime) -> Self {
        Self {
            log,
            episode: None,
            frame: frame.and_then(|frame| frame.try_into().ok()),
            cycle: time.cycle,
            stopped: time.stopped,
        }
    }
}

impl Who<'_> {
    /// `ball`, `l7`, or `r?` for a player of unknown number.
    pub(super) fn object(&self) -> String {
        match (self.side.map(Side::letter), self.player) {
            (Some(side), Some(shirt)) => format!("{side}{shirt}"),
            (Some(side), None) => format!("{side}?"),
            (None, _) => "ball".to_owned(),
        }
    }
}

fn coordinates(place: Option<Absolute<Point>>) -> (Option<Metres>, Option<Metres>) {
    let place = place.map(|place| place.for_side(Side::Left));
    place.map(|Point { x, y }| (x, y)).unzip()
}

impl Tracking<'_> {
    pub(super) fn at(self, place: Absolute<Point>) -> Self {
        let Point { x, y } = place.for_side(Side::Left);
        Self { x, y, ..self }
    }

    pub(super) fn moving(self, velocity: Absolute<Velocity>) -> Self {
        let [vx, vy] = velocity.for_side(Side::Left).to_array().map(Some);
        Self { vx, vy, ..self }
    }
}

impl<'a> Event<'a> {
    pub(super) fn new(when: When<'a>, kind: &'a str, who: Who<'a>) -> Self {
        Self {
            when,
            kind,
            who,
            ..Self::default()
        }
    }

    pub(super) fn at(self, place: Absolute<Point>) -> Self {
        let (x, y) = coordinates(Some(place));
        Self { x, y, ..self }
    }

    pub(super) fn towards(mut self, place: Option<Absolute<Point>>) -> Self {
        (self.end_x, self.end_y) = coordinates(place);
        self
    }

    pub(super) fn detailed(mut self, detail: &'a str) -> Self {
        self.detail = Some(detail);
        self
    }
}

impl Sent<'_> {
    pub(super) fn to(self, place: Option<Absolute<Point>>) -> Self {
        let (x, y) = coordinates(place);
        Self { x, y, ..self }
    }
}
