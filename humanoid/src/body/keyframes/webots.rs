//! Webots motion files: a table with a column for each joint and a row for each pose, in radians.

use elftal_common::settings::Error;
use glam::FloatExt;

use super::robot::{self, Channel, Model, Robot};
use super::{Keyframe, number};
use crate::body::{Joint, Seconds};

type Columns = Vec<Option<Channel>>;

pub(super) fn parse(name: &str, text: &str, robot: &mut Robot) -> Result<Vec<Keyframe>, Error> {
    let (mut frames, mut clock, mut offset) = (Vec::new(), 0.0, 0);
    let mut columns: Option<Columns> = None;
    for line in text.split_inclusive('\n') {
        let at = move |why: String| Error::at(name, text, offset, why);
        offset += line.len();
        // A spreadsheet quotes cells, and pads rows with empty ones.
        let mut cells: Vec<&str> = line
            .split(',')
            .map(|cell| cell.trim().trim_matches('"'))
            .collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        match &mut columns {
            _ if cells.is_empty() => {}
            None => columns = Some(named(header(&cells).map_err(at)?, robot).map_err(at)?),
            Some(_) if cells[0].starts_with('#') => {}
            // The joints may have a line of their own.
            Some(columns) if columns.is_empty() => *columns = named(&cells, robot).map_err(at)?,
            Some(columns) => frames.push(pose(&cells, columns, robot, &mut clock).map_err(at)?),
        }
    }
    for channel in columns.into_iter().flatten().flatten() {
        fill_gaps(&mut frames, channel.joint);
    }
    Ok(frames)
}

fn named(names: &[&str], robot: &mut Robot) -> Result<Columns, String> {
    if names.iter().any(|name| robot::is_the_naos(name)) {
        robot.model = Model::WebotsNao;
    }
    names.iter().map(|name| robot.channel(name)).collect()
}

fn header<'a>(cells: &'a [&'a str]) -> Result<&'a [&'a str], String> {
    match cells {
        ["#WEBOTS_MOTION", "V1.0", names @ ..] => Ok(names),
        ["#WEBOTS_MOTION", version, ..] => Err(format!(
            "this file has version {version}; this build reads V1.0"
        )),
        _ => Err(
            "the first line must be `#WEBOTS_MOTION,V1.0,` and the joints, with commas between"
                .into(),
        ),
    }
}

fn pose(
    cells: &[&str],
    columns: &Columns,
    robot: &mut Robot,
    clock: &mut Seconds,
) -> Result<Keyframe, String> {
    if cells.len() != columns.len() + 2 {
        let (found, angles) = (cells.len(), columns.len());
        return Err(format!(
            "a pose has a time, a name and {angles} angles, but this line has {found} cells"
        ));
    }
    let time =
        time(cells[0]).ok_or_else(|| format!("`{}` is not a time such as 00:01:250", cells[0]))?;
    let mut frame = Keyframe::lasting(time - std::mem::replace(clock, time))?;
    for (column, &cell) in columns.iter().zip(&cells[2..]) {
        if let Some(channel) = column.filter(|_| cell != "*") {
            robot.set(&mut frame, channel, number(cell)?)?;
        }
    }
    Ok(frame)
}

/// Reads minutes, seconds and milliseconds.
fn time(cell: &str) -> Option<Seconds> {
    let parts: Option<Vec<u16>> = cell.split(':').map(|part| part.parse().ok()).collect();
    match parts?[..] {
        [minutes, seconds @ 0..60, milliseconds @ 0..1000] => {
            Some(f32::from(minutes) * 60.0 + f32::from(seconds) + f32::from(milliseconds) / 1000.0)
        }
        _ => None,
    }
}

/// A joint moves evenly through the poses that have `*` for it.
fn fill_gaps(frames: &mut [Keyframe], joint: Joint) {
    let angles = frames.iter().enumerate();
    let given: Vec<_> = angles
        .filter_map(|(index, frame)| Some((index, frame.angles[joint]?)))
        .collect();
    for (&(first, from), &(last, to)) in given.iter().zip(given.iter().skip(1)) {
        let whole: Seconds = frames[first + 1..=last]
            .iter()
            .map(|frame| frame.seconds)
            .sum();
        let mut passed = 0.0;
        for frame in &mut frames[first + 1..last] {
            passed += frame.seconds;
            frame.angles[joint] = Some(from.lerp(to, passed / whole.max(f32::EPSILON)));
        }
    }
}
