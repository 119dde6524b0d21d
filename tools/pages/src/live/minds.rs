//! Every thought that was shown. They take some 3 kB each, so they wait in a file with no name.

use std::collections::HashMap;
use std::fs::File;
use std::io;
use std::mem::discriminant;
use std::ops::Range;
use std::os::unix::fs::FileExt;
use std::sync::Arc;

use elftal_common::protocol::Command;
use elftal_common::runtime::{Thought, recording};
use elftal_review::page::live::Coaching;

use crate::live::seat::Seat;

const OVERRULED: &str = ", but commanded by hand";

/// Where in the file a thought is.
type Extent = Option<(u64, usize)>;

#[derive(Default)]
pub(super) struct Mind {
    by_frame: Vec<Extent>,
    /// Counts his thoughts.
    pub revision: u64,
    /// The one that made his last decision.
    pub behaviour: Option<String>,
    /// All that he has shown, in his order.
    pub behaviours: Vec<String>,
}

pub(super) struct Minds {
    file: Arc<File>,
    length: u64,
    pub by_seat: HashMap<Seat, Mind>,
    /// What the left and the right coach have decided and said.
    pub coaches: [Coaching; 2],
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
            coaches: Default::default(),
        })
    }

    pub(super) fn clear(&mut self) {
        self.by_seat.clear();
        self.coaches = Default::default();
    }

    /// Puts a command by hand in place of his own of that kind.
    pub(super) fn overrule(&mut self, seat: Seat, frame: usize, command: Command) -> Option<()> {
        let mut thought = self.excerpt(seat, frame..frame + 1).read().pop()??;
        let mut commands = Vec::new();
        Command::parse_all(&thought.commands, &mut commands).ok();
        match commands
            .iter_mut()
            .find(|own| discriminant(*own) == discriminant(&command))
        {
            Some(own) => *own = command,
            None => commands.push(command),
        }
        thought.commands = commands.iter().map(Command::to_string).collect();
        if let Some(insight) = thought
            .insight
            .as_mut()
            .filter(|it| !it.reason.ends_with(OVERRULED))
        {
            insight.reason += OVERRULED;
        }
        self.add(frame, thought).ok()
    }

    /// The last thought in a frame counts.
    pub(super) fn add(&mut self, frame: usize, thought: Thought) -> io::Result<()> {
        let mind = self.by_seat.entry(Seat::of(&thought)).or_default();
        mind.behaviour = (thought.explanation.as_ref()).and_then(|it| it.behaviour.clone());
        let named = (thought.explanation.iter())
            .flat_map(|it| it.declined.iter().chain(&it.behaviour).chain(&it.unasked));
        for name in named {
            if !mind.behaviours.contains(name) {
                mind.behaviours.push(name.clone());
            }
        }
        mind.by_frame
            .resize(mind.by_frame.len().max(frame + 1), None);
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
