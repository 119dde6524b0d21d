//! The reader, the statistics and the page, tested from outside the crate.

mod binary;
mod browser;
mod causes;
mod damage;
mod drawings;
mod figures;
mod flights;
mod formats;
mod page;
mod recordings;
mod script;
