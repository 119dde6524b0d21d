//! A real server's traffic, against its game log.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};
use std::path::Path;

use elftal_common::geometry::Point;
use elftal_common::protocol::{Command, GameTime, Message};
use elftal_common::runtime::recording::Reader;
use elftal_common::settings::Settings;
use elftal_common::world::{Mode, Perception};

fn lines(path: &Path) -> impl Iterator<Item = String> + use<> {
    let file = std::fs::File::open(path).unwrap();
    BufReader::new(flate2::read::GzDecoder::new(file))
        .lines()
        .map(Result::unwrap)
}

fn cycle_and_place(line: String) -> Option<(u32, Point)> {
    let (cycle, rest) = line.strip_prefix("(show ")?.split_once(' ')?;
    let mut numbers = rest
        .split_once("((l 7) ")?
        .1
        .split(' ')
        .skip(2)
        .map(str::parse);
    Some((
        cycle.parse().ok()?,
        Point::new(numbers.next()?.ok()?, numbers.next()?.ok()?),
    ))
}

#[test]
fn the_recorded_traffic_locates_its_player_within_three_centimetres() {
    let folder = Path::new("../tests/recorded/match");
    let mut truth = BTreeMap::new();
    for (cycle, place) in lines(&folder.join("match.rcg.gz")).filter_map(cycle_and_place) {
        // Later frames with the same number belong to a stoppage.
        truth.entry(cycle).or_insert(place);
    }
    let team = "Elftal".parse().unwrap();
    let mut eyes = Perception::new(team, false, &Settings::default(), 1).unwrap();
    let (mut errors, mut commands) = (Vec::new(), Vec::new());
    for entry in Reader::open(folder.join("Elftal-l-7.flight")).unwrap() {
        commands.drain(..).for_each(|command| eyes.sent(&command));
        Command::parse_all(&entry.commands, &mut commands).unwrap();
        let Some(text) = entry.message else { continue };
        match text.parse().unwrap() {
            Message::Init { side, shirt, mode } => _ = eyes.join(side, shirt, mode, false),
            Message::SenseBody(body) => eyes.step(
                GameTime {
                    cycle: body.cycle,
                    stopped: 0,
                },
                Some(&body),
            ),
            Message::Think if eyes.world().mode == Mode::PlayOn => {
                let world = eyes.conclude();
                errors.extend(
                    truth
                        .get(&world.time.cycle)
                        .map(|place| place.distance(world.me.position)),
                );
            }
            message => eyes.receive(&message),
        }
    }
    let mean = errors.iter().sum::<f32>() / errors.len() as f32;
    println!("mean error {mean:.4} m over {} cycles", errors.len());
    assert!(errors.len() > 150 && mean < 0.03, "{mean} m");
}
