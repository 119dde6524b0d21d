//! The coach's freeform messages as command logs have stored them.

use elftal_common::protocol::Shirt;
use elftal_common::protocol::clang::{Note, StaminaPlan, Topic};

#[test]
fn version_1_is_read_whole() {
    let stored = include_str!("../../tests/stored/coach-notes/version-1.txt");
    let seven = Shirt::new(7).unwrap();
    let plan = stored.lines().find_map(StaminaPlan::read).unwrap();
    assert_eq!(Vec::from_iter(plan.entries()), [(seven, 723)]);

    let notes = Note::gather(stored.lines());
    let heads = Vec::from_iter(notes.iter().map(|note| (note.cycle, note.topic)));
    let expected = [
        (1, Topic::Ratings),
        (1, Topic::Plan(seven, 223)),
        (5483, Topic::Change(seven)),
    ];
    assert_eq!(heads, expected);
    assert!(notes[2].text.ends_with("left for his role."));
}
