//! From the lines of a file to its inputs: lists, numbered lists, tables with headings and titles, and saved JSON.
//!
//! The first rows settle the layout. Wherever a reading is a guess it comes with a warning, and where there are
//! several the batch is refused.

mod cells;
mod columns;
mod drawings;
mod json;
mod labels;
mod lines;
mod reader;
mod survey;

pub use reader::Batch;
