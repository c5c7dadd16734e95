//! Running a request in one domain. The engines call the library and write down what it says.

mod divisions;
mod field;
mod numbers;
mod rational;
mod squares;

use continuant::{EuclideanRing, Involution, Notation, Readable};
pub use field::FieldEngine;
pub use rational::RationalEngine;

use crate::failure::{Failure, Outcome};
use crate::record::Record;
use crate::request::{Request, Task};
use crate::verify::{self, Audit};

pub trait Engine: Send + Sync {
    fn run(&self, request: &Request) -> Outcome<Vec<Record>>;

    /// Checks what arithmetic alone can check of a saved result.
    fn verify(&self, audit: &mut Audit) -> Outcome<()>;
}

/// A quadratic order, or the quaternions.
pub struct OrderEngine<R> {
    pub ring: R,
    pub name: &'static str,
}

impl<R: EuclideanRing + Involution + Notation + Readable> Engine for OrderEngine<R> {
    fn run(&self, request: &Request) -> Outcome<Vec<Record>> {
        if !matches!(request.task, Task::Eval | Task::Euclid | Task::Root | Task::Expand) {
            return Err(not_over(request, self.name).with_help("it has eval, euclid, root and expand"));
        }
        Ok(vec![over(self.name, divisions::run(&self.ring, request)?)])
    }

    fn verify(&self, audit: &mut Audit) -> Outcome<()> {
        verify::divisions(audit, &self.ring)
    }
}

fn over(name: &str, record: Record) -> Record {
    Record { over: Some(name.to_owned()), ..record }
}

fn not_over(request: &Request, name: &str) -> Failure {
    Failure::new(format!("{} does not work over {name}", request.task.name()))
}
