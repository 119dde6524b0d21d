//! An episode, as a page shows it.

use elftal_review::page;
use elftal_trainer::Episode;

/// Its stretch of the timeline. The page reads the outcome from the name.
pub fn chapter(episode: &Episode) -> page::Episode {
    let result = if episode.success {
        "success"
    } else {
        "failure"
    };
    page::Episode {
        name: format!("{}: {result}, {}", episode.index + 1, episode.ending),
        from: episode.start,
        to: episode.start.saturating_add(episode.cycles()),
    }
}
