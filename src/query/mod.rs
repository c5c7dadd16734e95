//! Questions that are named at run time, and their reports. This is the one core behind every front end.
//!
//! ```
//! use continuant::Budget;
//! use continuant::query::{Format, Query};
//!
//! let report = Query::new("two-squares")?.over("GF(7)")?.ask("x^2 + 2", &Budget::default())?;
//! assert_eq!(report.render(Format::Text), "x^2 + 2 = x^2 + 3^2\n");
//! assert_eq!(report.element("y").and_then(|y| y.to_rational()), Some(continuant::BigInt::from(3).into()));
//! # Ok::<(), continuant::query::Refusal>(())
//! ```
//!
//! Commands, options and domains have the names that the command line gives them, and the keys of a [`Report`] are
//! those of its JSON. Bad input is a [`Refusal`]. Work that is given up is a report, whose [`Status`] says so.
//!
//! The module needs the feature `query`.

mod answering;
mod asking;
mod base;
mod batch;
mod claim;
mod command;
mod commands;
mod curves;
mod domains;
mod element;
mod forms;
mod half_degree;
mod input;
mod printer;
mod record;
mod refusal;
mod render;
mod report;
mod reported;
mod request;
mod set;
mod source;
mod suggestions;
mod table;
mod threads;
mod value;
mod verify;
mod written;

pub use asking::Query;
pub use batch::Batch;
pub use claim::is_inequality;
pub use element::Element;
pub use input::Input;
pub use printer::Printer;
pub use refusal::{Excerpt, Refusal};
pub use render::Format;
pub use report::{Report, Status};
pub use table::Table;
pub use value::Value;
