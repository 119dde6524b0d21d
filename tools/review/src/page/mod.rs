//! The replay page: one HTML file that needs nothing else. Its sources are in `page/`.

mod beliefs;
mod coach;
mod document;
mod drawing;
mod flights;
mod ground;
pub mod live;
mod numbers;
mod series;
mod truth;

use std::io;
use std::path::Path;

use elftal_common::agent::Insight;
use elftal_common::geometry::Cycles;
use elftal_common::runtime::Thought;
use serde::Serialize;

use crate::log::GameLog;
use crate::stats::Report;

pub use document::Document;

/// The files of `page/` with these names, for [`Document::modules`].
macro_rules! sources {
    ($($name:literal),* $(,)?) => { &[$(($name, include_str!(concat!("../../page/", $name)))),*] };
}
use sources;

const BODY: &str = include_str!("../../page/index.html");
const MODULES: &[(&str, &str)] = sources!(
    "beliefs.js",
    "charts.js",
    "coach-data.js",
    "coach-stamina.js",
    "coach-types.js",
    "coach.js",
    "columns.js",
    "controls.js",
    "csv.js",
    "decision.js",
    "drawings.js",
    "episodes.js",
    "events.js",
    "layers.js",
    "main.js",
    "maps.js",
    "markers.js",
    "match.js",
    "minds.js",
    "options.js",
    "packing.js",
    "pitch.js",
    "player.js",
    "state.js",
    "statistics.js",
    "tabs.js",
    "timeline.js",
    "velocities.js",
);

/// A named stretch of the timeline, such as one try at a drill.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Episode {
    /// What the timeline calls it.
    pub name: String,
    /// Its first cycle.
    pub from: Cycles,
    /// Its last cycle.
    pub to: Cycles,
}

/// One player's decisions, packed for the page of one log. Packing them player by player keeps
/// only one player's insights in memory at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decisions {
    block: String,
}

impl Decisions {
    /// Packs one player's insights; `None` if there are none.
    pub fn pack(log: &GameLog, insights: Vec<Insight>) -> io::Result<Option<Self>> {
        let thoughts: Vec<_> = insights.into_iter().map(Thought::from).collect();
        Self::of_thoughts(log, &thoughts)
    }

    fn of_thoughts(log: &GameLog, thoughts: &[Thought]) -> io::Result<Option<Self>> {
        let Some((side, shirt)) = thoughts
            .last()
            .and_then(|last| Some((last.side, last.shirt?)))
        else {
            return Ok(None);
        };
        let mut by_frame = vec![None; log.frames.len()];
        for thought in thoughts {
            if let Some(index) = log.index_of(thought.time) {
                by_frame[index] = Some(thought);
            }
        }
        let beliefs = beliefs::Beliefs::new(by_frame, beliefs::Slots::Used);
        let block = series::block(&format!("mind-{}{shirt}", side.letter()), &beliefs)?;
        Ok(Some(Self { block }))
    }
}

/// What goes on a replay page.
#[derive(Clone, Copy, Debug)]
pub struct Page<'a> {
    /// The match.
    pub log: &'a GameLog,
    /// Its statistics. The page shows their warnings.
    pub report: &'a Report,
    /// Stretches to name on the timeline.
    pub episodes: &'a [Episode],
    /// The recorded players.
    pub decisions: &'a [Decisions],
}

impl Page<'_> {
    /// Writes the page.
    pub fn write(&self, path: &Path) -> io::Result<()> {
        elftal_common::files::write(path, self.document()?.html())
    }

    /// The page, for adding to or serving.
    pub fn document(&self) -> io::Result<Document> {
        let truth = truth::Match::new(self.log, self.report, self.episodes);
        let document = Document::new("Replay", BODY)
            .style(include_str!("../../page/coach.css"))
            .modules(MODULES)
            .run("main.js");
        let mut document = document.data("match", &truth)?;
        for decisions in self.decisions {
            document.blocks += &decisions.block;
        }
        Ok(document)
    }
}
