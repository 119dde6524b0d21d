//! Finding the flight recordings of a match.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io, thread};

use elftal_common::agent::Agent;
use elftal_common::geometry::Side;
use elftal_common::protocol::{GameTime, Message, PlayMode, Shirt};
use elftal_common::runtime::Thought;
use elftal_common::runtime::recording::{EXTENSION, Entry, Header, Reader};

use super::Decisions;
use crate::log::{GameLog, PlayerState};

type Who = (Side, Shirt);
/// Builds the agent of a recording again, if it can.
type Rebuild<'a> = &'a (dyn Fn(&Header) -> Option<Box<dyn Agent>> + Sync);

impl Decisions {
    /// Packs the players' recordings that are in the same folder as `game_log`. Those that are
    /// unreadable or of another match are left out, with a warning.
    pub fn beside(
        log: &GameLog,
        game_log: &Path,
        warnings: &mut Vec<String>,
    ) -> io::Result<Vec<Self>> {
        Self::gather(log, game_log, warnings, None)
    }

    /// Like [`Self::beside`], with each decision's commands, the behaviours that declined and the
    /// drawings. Those come from playing each recording to the agent that `rebuild` gives, which
    /// takes about as long as the match did.
    pub fn explained(
        log: &GameLog,
        game_log: &Path,
        warnings: &mut Vec<String>,
        rebuild: Rebuild,
    ) -> io::Result<Vec<Self>> {
        Self::gather(log, game_log, warnings, Some(rebuild))
    }

    fn gather(
        log: &GameLog,
        game_log: &Path,
        warnings: &mut Vec<String>,
        rebuild: Option<Rebuild>,
    ) -> io::Result<Vec<Self>> {
        let players: Vec<_> = by_player(game_log, warnings).into_iter().collect();
        let pack = |(who, paths): &(Who, Vec<PathBuf>)| {
            let mut warnings = Vec::new();
            let of_file = |path: &PathBuf| thoughts(log, *who, path, rebuild, &mut warnings);
            let thoughts: Vec<_> = paths.iter().flat_map(of_file).collect();
            (Self::of_thoughts(log, &thoughts), warnings)
        };
        let jobs = thread::available_parallelism().map_or(1, usize::from);
        thread::scope(|scope| {
            let shares = players.chunks(players.len().div_ceil(jobs).max(1));
            let start =
                |share| scope.spawn(move || <[_]>::iter(share).map(pack).collect::<Vec<_>>());
            let mut packed = Vec::new();
            for job in shares.map(start).collect::<Vec<_>>() {
                for (decisions, own) in job
                    .join()
                    .map_err(|_| io::Error::other("packing a recording failed"))?
                {
                    packed.extend(decisions?);
                    warnings.extend(own);
                }
            }
            Ok(packed)
        })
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

fn thoughts(
    log: &GameLog,
    who: Who,
    path: &Path,
    rebuild: Option<Rebuild>,
    warnings: &mut Vec<String>,
) -> Vec<Thought> {
    let Ok(mut reader) = Reader::open(path) else {
        return Vec::new();
    };
    let mut agent = rebuild.and_then(|rebuild| rebuild(&reader.header));
    agent.iter_mut().for_each(|agent| agent.start_explaining());
    let (mut thoughts, mut agreement, mut unexplained) = (Vec::new(), 0_i64, 0);
    for entry in reader.by_ref() {
        agreement += agrees(log, who, &entry).map_or(0, |same| if same { 1 } else { -1 });
        let repeats = agent
            .as_mut()
            .map(|agent| entry.replay(agent.as_mut()) == entry.commands);
        let Some(insight) = entry
            .insight
            .filter(|insight| log.index_of(insight.time).is_some())
        else {
            continue;
        };
        let mut thought = Thought::from(insight);
        thought.commands = rebuild.map(|_| entry.commands).unwrap_or_default();
        // What another build would do instead explains nothing.
        thought.explanation = agent
            .as_ref()
            .filter(|_| repeats == Some(true))
            .and_then(|agent| agent.explanation());
        unexplained += usize::from(repeats == Some(false));
        thoughts.push(thought);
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
    if unexplained > 0 {
        warnings.push(format!("{}: this build would decide otherwise in {unexplained} cycles, which show no behaviours or drawings", path.display()));
    }
    thoughts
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
