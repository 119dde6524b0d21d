//! Every thought that was shown. They take some 3 kB each, so they wait in a file with no name.

use std::collections::{BTreeSet, HashMap};
use std::fs::File;
use std::io;
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::sync::Arc;

use elftal_common::runtime::{Thought, recording};

use crate::live::seat::Seat;

/// What a coach sends in one frame is kept as far as this.
const MAX_COACH_COMMANDS: usize = 20_000;

/// Where in the file a thought is.
type Extent = Option<(u64, usize)>;

#[derive(Default)]
pub(super) struct Mind {
    by_frame: Vec<Extent>,
    /// Counts his thoughts.
    pub revision: u64,
    /// The one that made his last decision.
    pub behaviour: Option<String>,
    /// All that have made one.
    pub behaviours: BTreeSet<String>,
}

pub(super) struct Minds {
    file: Arc<File>,
    length: u64,
    pub by_seat: HashMap<Seat, Mind>,
}

/// One agent's thoughts in a stretch of frames, to be read while the match goes on.
pub(super) struct Excerpt(Arc<File>, Vec<Extent>);

impl Excerpt {
    pub(super) fn read(&self) -> Vec<Option<Thought>> {
        self.1.iter().map(|&extent| read(&self.0, extent)).collect()
    }
}

fn read(file: &File, extent: Extent) -> Option<Thought> {
    let (offset, length) = extent?;
    let mut bytes = vec![0; length];
    file.read_exact_at(&mut bytes, offset).ok()?;
    recording::read(&mut &bytes[..]).ok()
}

impl Minds {
    pub(super) fn new() -> io::Result<Self> {
        Ok(Self {
            file: Arc::new(tempfile::tempfile()?),
            length: 0,
            by_seat: HashMap::new(),
        })
    }

    /// A player's last thought in a frame counts, and all that a coach sends.
    pub(super) fn add(&mut self, frame: usize, mut thought: Thought) -> io::Result<()> {
        let mind = self.by_seat.entry(Seat::of(&thought)).or_default();
        mind.behaviour = thought
            .explanation
            .as_ref()
            .and_then(|explanation| explanation.behaviour.clone());
        mind.behaviours.extend(mind.behaviour.clone());
        mind.by_frame
            .resize(mind.by_frame.len().max(frame + 1), None);
        if let Some(earlier) = read(
            &self.file,
            mind.by_frame[frame].filter(|_| thought.shirt.is_none()),
        ) {
            if thought.commands.is_empty() || earlier.commands.len() > MAX_COACH_COMMANDS {
                return Ok(());
            }
            thought.commands.insert_str(0, &earlier.commands);
        }
        let mut bytes = Vec::new();
        recording::write(&thought, &mut bytes)?;
        self.file.write_all_at(&bytes, self.length)?;
        mind.by_frame[frame] = Some((self.length, bytes.len()));
        mind.revision += 1;
        self.length += bytes.len() as u64;
        Ok(())
    }

    pub(super) fn excerpt(&self, seat: Seat, frames: Range<usize>) -> Excerpt {
        let mind = self.by_seat.get(&seat);
        let extents = frames.map(|frame| *mind?.by_frame.get(frame)?);
        Excerpt(self.file.clone(), extents.collect())
    }
}
