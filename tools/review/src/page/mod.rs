//! The replay page: one HTML file that needs nothing else. Its sources are in `page/`.

mod beliefs;
mod flights;
mod series;
mod truth;

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use elftal_common::agent::Insight;
use elftal_common::geometry::Cycles;
use serde::Serialize;

use crate::log::GameLog;
use crate::stats::Report;

macro_rules! sources {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../page/", $name)))),*] };
}

const FRAME: &str = include_str!("../../page/index.html");
const STYLE: &str = include_str!("../../page/style.css");
const MODULES: &[(&str, &str)] = &sources!(
    "beliefs.js",
    "controls.js",
    "dom.js",
    "events.js",
    "field.js",
    "main.js",
    "maps.js",
    "match.js",
    "pitch.js",
    "player.js",
    "state.js",
    "statistics.js",
    "timeline.js"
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
    pub fn pack(log: &GameLog, mut insights: Vec<Insight>) -> io::Result<Option<Self>> {
        for insight in &mut insights {
            insight.options.sort_by(|a, b| b.score.total_cmp(&a.score));
        }
        let block = |last: &Insight| {
            let id = format!("mind-{}{}", last.side.letter(), last.shirt);
            Ok(Self {
                block: series::block(&id, &beliefs::Beliefs::new(log, &insights))?,
            })
        };
        insights.last().map(block).transpose()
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
        // An import map lets the scripts stay separate modules inside a single file.
        let inline = |source| {
            format!(
                "data:text/javascript;charset=utf-8;base64,{}",
                STANDARD.encode(source)
            )
        };
        let imports: BTreeMap<_, _> = MODULES
            .iter()
            .map(|&(name, source)| (name, inline(source)))
            .collect();
        let mut data = format!(
            "<script type=\"importmap\">{}</script>\n",
            serde_json::json!({ "imports": imports })
        );
        data += &series::block(
            "match",
            &truth::Match::new(self.log, self.report, self.episodes),
        )?;
        data.extend(
            self.decisions
                .iter()
                .map(|decisions| decisions.block.as_str()),
        );
        let page = FRAME.replace("<!-- style -->", &format!("<style>\n{STYLE}</style>"));
        std::fs::write(path, page.replace("<!-- data -->", &data))
    }
}
