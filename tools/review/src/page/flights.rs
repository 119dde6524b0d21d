//! Finding the flight recordings of a match.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use elftal_common::agent::Insight;
use elftal_common::geometry::Side;
use elftal_common::protocol::{GameTime, Message, PlayMode, Shirt};
use elftal_common::runtime::recording::{EXTENSION, Entry, Reader};

use super::Decisions;
use crate::log::{GameLog, PlayerState};

type Who = (Side, Shirt);

impl Decisions {
    /// Packs the players' recordings that are in the same folder as `game_log`. Those that are
    /// unreadable or of another match are left out, with a warning.
    pub fn beside(
        log: &GameLog,
        game_log: &Path,
        warnings: &mut Vec<String>,
    ) -> io::Result<Vec<Self>> {
        let mut packed = Vec::new();
        for (who, paths) in by_player(game_log, warnings) {
            let insights = paths
                .iter()
                .flat_map(|path| insights(log, who, path, warnings));
            packed.extend(Self::pack(log, insights.collect())?);
        }
        Ok(packed)
    }
}

/// A player who reconnected has several recordings; a coach has no insights, and so none.
fn by_player(game_log: &Path, warnings: &mut Vec<String>) -> BTreeMap<Who, Vec<PathBuf>> {
    let folder = game_log
        .parent()
        .filter(|folder| *folder != Path::new(""))
        .unwrap_or(Path::new("."));
    let mut paths: Vec<_> = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.retain(|path| {
        path.extension().is_some_and(|ending| ending == EXTENSION) && path.is_file()
    });
    paths.sort();
    let mut players = BTreeMap::<_, Vec<_>>::new();
    for path in paths {
        match Reader::open(&path).map(|mut reader| reader.find_map(|entry| entry.insight)) {
            Ok(Some(first)) => players
                .entry((first.side, first.shirt))
                .or_default()
                .push(path),
            Ok(None) => {}
            Err(error) => warnings.push(error.to_string()),
        }
    }
    players
}

fn insights(log: &GameLog, who: Who, path: &Path, warnings: &mut Vec<String>) -> Vec<Insight> {
    let Ok(mut reader) = Reader::open(path) else {
        return Vec::new();
    };
    let (mut insights, mut agreement) = (Vec::new(), 0_i64);
    for entry in reader.by_ref() {
        agreement += agrees(log, who, &entry).map_or(0, |same| if same { 1 } else { -1 });
        insights.extend(
            entry
                .insight
                .filter(|insight| log.index_of(insight.time).is_some()),
        );
    }
    if agreement < 0 {
        warnings.push(format!(
            "{}: left out, as it is of another match",
            path.display()
        ));
        return Vec::new();
    }
    if reader.was_cut_short() {
        warnings.push(format!("{}: the recording is cut short", path.display()));
    }
    insights
}

/// Whether a `sense_body` counts the same commands as the log. Unlike the player's beliefs, which
/// may be just what is being debugged, the counters are the server's own word.
fn agrees(log: &GameLog, (side, shirt): Who, entry: &Entry) -> Option<bool> {
    let text = entry
        .message
        .as_ref()
        .filter(|text| text.starts_with("(sense_body"))?;
    let Message::SenseBody(body) = text.parse().ok()? else {
        return None;
    };
    let frame = &log.frames[log.index_of(GameTime {
        cycle: body.cycle,
        stopped: 0,
    })?];
    let counted = |player: &PlayerState| (player.counters.dash, player.counters.turn);
    (frame.mode == PlayMode::PlayOn).then(|| {
        frame.player(side, shirt).map(counted) == Some((body.counters.dash, body.counters.turn))
    })
}
