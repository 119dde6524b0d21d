//! `elftal picture`: a moment or a clip of a logged match, as a file.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use argh::FromArgs;
use elftal_common::files::{self, Draft};
use elftal_common::geometry::Cycles;
use elftal_review::log::GameLog;
use elftal_review::picture::{Canvas, Drawing, Palette, draw_moment, write_gif, write_png};

use crate::output;

const MOST_CYCLES: Cycles = 1000;
const WIDTHS: [usize; 2] = [100, 6000];
/// Hundredths of a second for a cycle, and for the last one.
const DELAYS: [u16; 2] = [10, 150];

/// Draw a moment of a match as SVG or PNG, or some cycles as a GIF.
#[derive(FromArgs)]
#[argh(subcommand, name = "picture", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a game log (.rcg or .rcg.gz)
    #[argh(positional)]
    log: PathBuf,
    /// the cycle of a still picture
    #[argh(option)]
    cycle: Option<Cycles>,
    /// the first cycle of a clip
    #[argh(option)]
    from: Option<Cycles>,
    /// its last cycle
    #[argh(option)]
    to: Option<Cycles>,
    /// the file to write: .svg or .png, or .gif for a clip
    #[argh(option)]
    out: PathBuf,
    /// how many cycles the trails go back (default 20)
    #[argh(option, default = "20")]
    trails: usize,
    /// the width in pixels (default: 2052, or 684 for a clip)
    #[argh(option)]
    width: Option<usize>,
    /// print or grass (default: print, or grass for a clip)
    #[argh(option)]
    colours: Option<Palette>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let ending = self
            .out
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let (first, last, width, palette) = match (ending.as_str(), self.cycle, self.from, self.to)
        {
            ("svg" | "png", Some(cycle), None, None) => (cycle, cycle, 2052, Palette::PRINT),
            ("gif", None, Some(from), Some(to)) => (from, to, 684, Palette::GRASS),
            _ => bail!(
                "give --cycle for a file that ends in .svg or .png, or --from and --to for one that ends in .gif"
            ),
        };
        let (width, palette) = (self.width.unwrap_or(width), self.colours.unwrap_or(palette));
        let [least, most] = WIDTHS;
        ensure!(
            (least..=most).contains(&width),
            "--width must be from {least} to {most}"
        );
        ensure!(
            first <= last && last - first <= MOST_CYCLES,
            "--to must be up to {MOST_CYCLES} cycles after --from"
        );
        let log = GameLog::read(&self.log)?;
        let [start, end] = [first, last].map(|cycle| index_of(&log, cycle));
        let (start, end) = (start?, end?);
        let draw = |index: usize| {
            let frames = &log.frames[index.saturating_sub(self.trails)..=index];
            draw_moment(frames, &log.teams, palette)
        };
        let (pitch, mut file) = (Drawing::pitch(palette), Draft::new(&self.out)?);
        match ending.as_str() {
            "svg" => file
                .write_all(pitch.under(draw(start)).svg().as_bytes())
                .map_err(files::blame(&self.out))?,
            "png" => write_png(&Canvas::of(&pitch.under(draw(start)), width), &mut file)?,
            _ => {
                let empty = Canvas::of(&pitch, width);
                // The clock stands still after a goal, and a clip does not wait with it.
                let shown = (start..=end)
                    .filter(|&index| index == start || log.frames[index].time.stopped == 0);
                let picture = |index| {
                    (
                        empty.clone().with(&draw(index)),
                        DELAYS[usize::from(index == end)],
                    )
                };
                write_gif(empty.size, shown.map(picture), &mut file)?;
            }
        }
        file.finish()?;
        output::print(&format!("{}\n", self.out.display()), false)
    }
}

/// The first frame of a cycle. Logs leave out that of half time, for which the one before stands.
fn index_of(log: &GameLog, cycle: Cycles) -> Result<usize> {
    let later = log
        .frames
        .iter()
        .position(|frame| frame.time.cycle >= cycle);
    let found = later
        .and_then(|index| index.checked_sub(usize::from(log.frames[index].time.cycle > cycle)));
    found.with_context(|| {
        let [first, last] =
            [log.frames.first(), log.frames.last()].map(|it| it.map_or(0, |it| it.time.cycle));
        format!(
            "{} has no cycle {cycle}; it runs from {first} to {last}",
            log.name
        )
    })
}
