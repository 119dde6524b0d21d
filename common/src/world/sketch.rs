//! What a player draws on the pitch for someone who is debugging him.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use crate::geometry::{Metres, Mirror, Point};

use super::mode::Team;

/// Something to draw, in the frame of the player's team.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shape {
    /// A dot.
    Point(Point),
    /// From one place to another.
    Line(Point, Point),
    /// A centre and a radius.
    Circle(Point, Metres),
    /// Words at a place.
    Text(Point, String),
    /// The rectangle between two corners, in a team's colour.
    Ground(Point, Point, Team),
}

impl Shape {
    fn mirrored(self) -> Self {
        match self {
            Self::Point(at) => Self::Point(at.mirrored()),
            Self::Line(from, to) => Self::Line(from.mirrored(), to.mirrored()),
            Self::Circle(centre, radius) => Self::Circle(centre.mirrored(), radius),
            Self::Text(at, words) => Self::Text(at.mirrored(), words),
            Self::Ground(low, high, team) => Self::Ground(high.mirrored(), low.mirrored(), team),
        }
    }
}

/// What was noted during one decision.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    /// The behaviours that were asked in vain.
    pub declined: Vec<&'static str>,
    /// Those that come after the one that decided.
    pub unasked: Vec<&'static str>,
    /// Each with the name of its layer.
    pub shapes: Vec<(&'static str, Shape)>,
}

#[derive(Debug, Default)]
struct Page {
    watched: AtomicBool,
    notes: Mutex<Notes>,
}

/// One player's page. Copies of his world share it, so that drawing needs no `&mut`. No decision reads it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    page: Arc<Page>,
    /// Whether this copy of the world is turned round.
    pub mirrored: bool,
}

impl Sketch {
    /// Starts an empty page, and keeps what is drawn from now on.
    pub(crate) fn begin(&self) {
        self.page.watched.store(true, Ordering::Relaxed);
        *self.notes() = Notes::default();
    }

    #[inline]
    pub(crate) fn is_watched(&self) -> bool {
        self.page.watched.load(Ordering::Relaxed)
    }

    pub(crate) fn notes(&self) -> MutexGuard<'_, Notes> {
        self.page
            .notes
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, layer: &'static str, shape: Shape) {
        let shape = if self.mirrored {
            shape.mirrored()
        } else {
            shape
        };
        self.notes().shapes.push((layer, shape));
    }
}
