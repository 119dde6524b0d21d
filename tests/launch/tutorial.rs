//! The tutorial's first change must show what the page says that it shows.

use std::ops::RangeInclusive;

use crate::sandbox::{Sandbox, succeed};

const TUTORIAL: &str = include_str!("../../docs/tutorial.md");

/// The rate and the interval in a drill's line `success 22.8% (95% interval 18.9 to 27.1)`.
fn success(line: &str) -> Option<(f64, RangeInclusive<f64>)> {
    let words = line.strip_prefix("success ")?.split([' ', '%', ')']);
    let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
    Some((numbers[0], numbers[1]..=numbers[2]))
}

#[test]
fn the_drill_shows_the_change_as_printed() {
    let sandbox = Sandbox::new();
    let change = TUTORIAL
        .lines()
        .find_map(|line| line.strip_prefix("echo '")?.split_once("' > "));
    let (text, file) = change.unwrap();
    sandbox.write(file, text);
    let drills = TUTORIAL
        .lines()
        .filter(|line| line.starts_with("elftal drill save"));
    let measure = |command: &str| {
        let output = succeed(&mut sandbox.elftal(&command["elftal ".len()..]));
        String::from_utf8(output.stdout)
            .unwrap()
            .lines()
            .find_map(success)
            .unwrap()
            .1
    };
    let measured: Vec<_> = drills.map(measure).collect();
    let printed: Vec<_> = TUTORIAL.lines().filter_map(success).collect();
    assert_eq!((measured.len(), printed.len()), (2, 2));
    for (interval, (rate, _)) in measured.iter().zip(printed) {
        assert!(
            interval.contains(&rate),
            "the page says {rate}, the drill {interval:?}"
        );
    }
    assert!(measured[1].end() < measured[0].start(), "{measured:?}");
}
