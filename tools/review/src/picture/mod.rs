//! Pictures of the pitch, with no browser: one [`Drawing`] becomes SVG or pixels.

mod drawing;
#[cfg(feature = "export")]
mod files;
mod letters;
mod moment;
mod raster;
mod svg;

pub use drawing::{Colour, Drawing, Palette};
#[cfg(feature = "export")]
pub use files::{write_gif, write_png};
pub use moment::draw_moment;
pub use raster::Canvas;
