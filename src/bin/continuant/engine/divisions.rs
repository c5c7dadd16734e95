//! The commands that every Euclidean ring has: `eval`, `euclid`, `root` and `expand`.

use continuant::{EuclideanRing, Involution, Notation, Readable, continuant, euclid, limits, root};

use crate::failure::Outcome;
use crate::record::{Division, Record, Steps};
use crate::request::{Request, Task};

pub fn run<R: EuclideanRing + Involution + Notation + Readable>(ring: &R, request: &Request) -> Outcome<Record> {
    let show = |a: &R::Element| Some(request.show(ring, a));
    if request.task == Task::Expand {
        return Ok(Record { input: show(&request.operand(0, ring)?), ..Record::default() });
    }
    if request.task == Task::Eval {
        let list = request.list(ring)?;
        return Ok(Record {
            value: show(&continuant(ring, &list)),
            operands: Some(request.show_all(ring, &list)),
            ..Record::default()
        });
    }
    let pair = [request.operand(0, ring)?, request.operand(1, ring)?];
    let (record, quotients) = if request.task == Task::Root {
        let found = root(ring, &pair[0], &pair[1], &request.budget)?;
        (
            Record { m: show(&found.m), z: show(&found.z), cofactor: show(&found.cofactor), ..Record::default() },
            found.quotients,
        )
    } else {
        let run = euclid(ring, &pair[0], &pair[1], &request.budget)?;
        (
            Record {
                gcd: show(&run.gcd),
                bezout: Some(run.bezout.map(|c| request.show(ring, &c))),
                ..Record::default()
            },
            run.quotients,
        )
    };
    Ok(Record {
        operands: Some(request.show_all(ring, &pair)),
        steps: request.flags.steps.then(|| replay(ring, request, pair, &quotients)).transpose()?,
        quotients: Some(request.show_all(ring, &quotients)),
        ..record
    })
}

fn replay<R: Notation>(
    ring: &R,
    request: &Request,
    [mut a, mut b]: [R::Element; 2],
    quotients: &[R::Element],
) -> Outcome<Steps> {
    limits::STEPS_SIZE.check(quotients.len())?;
    let division = |quotient| {
        let remainder = ring.sub(&a, &ring.mul(quotient, &b));
        let line = show_division(ring, request, [&a, &b, quotient, &remainder]);
        a = std::mem::replace(&mut b, remainder);
        line
    };
    Ok(Steps { divisions: Some(quotients.iter().map(division).collect()), ..Steps::default() })
}

pub fn show_division<R: Notation>(ring: &R, request: &Request, parts: [&R::Element; 4]) -> Division {
    let [dividend, divisor, quotient, remainder] = parts.map(|part| request.show(ring, part));
    Division { dividend, divisor, quotient, remainder }
}
