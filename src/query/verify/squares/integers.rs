//! The results of `three-squares` and `four-squares`.

use num_traits::Signed;

use super::descent;
use crate::query::question::base::{Base, Integrality, Scalars};
use crate::query::report::record::{Place, Reply};
use crate::query::verify::arithmetic::is_legendre_exception;
use crate::query::verify::audit::{Audit, Finding, Saved, need};
use crate::{BigInt, Form, Integers, count_four_squares};

fn read_input(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding<BigInt> {
    match base.scalars {
        Scalars::Rational(Integrality::Integers) => audit.read(&Integers, &need!(saved.input)?),
        _ => audit.wrong_domain(),
    }
}

fn read_place(saved: &mut Saved) -> Finding<Place<String>> {
    let witness = saved.witness.get_or_insert_default();
    need!(witness.place)
}

pub fn three_squares(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let n = read_input(audit, saved, base)?;
    if need!(saved.answer)? == Reply::Yes {
        let values = audit.read_all(&Integers, &need!(saved.values)?)?;
        return audit.claim("the identity", values.len() == 3 && values.iter().map(|x| x * x).sum::<BigInt>() == n);
    }
    let holds = match read_place(saved)? {
        Place::Real => n.is_negative(),
        Place::Prime(p) => audit.reads_as(&Integers, &p, &2.into())? && is_legendre_exception(&n),
    };
    audit.claim("the witness", holds)
}

pub fn four_squares(audit: &mut Audit, saved: &mut Saved, base: &Base) -> Finding {
    let n = read_input(audit, saved, base)?;
    let form: Form = saved.form.take().map(|form| form.parse()).transpose()?.unwrap_or_default();
    let [_, cross, last] = form.coefficients();
    match need!(saved.answer)? {
        Reply::Yes => {
            let values = audit.read_all(&Integers, &need!(saved.values)?)?;
            let sum: BigInt = values.as_chunks().0.iter().map(|[x, y]| x * x + x * y * cross + y * y * last).sum();
            audit.claim("the identity", values.len() == 4 && sum == n)?;
        }
        Reply::No => {
            let is_definite = last > 0;
            audit.claim("the witness", matches!(read_place(saved)?, Place::Real) && n.is_negative() && is_definite)?;
        }
        Reply::Unknown => {}
    }
    descent::check(audit, saved, form.order(), &n)?;
    if let Some(count) = saved.count.take() {
        let fresh = count_four_squares(&n, form, &audit.hints(saved)?, audit.budget)?;
        let agrees = audit.reads_as(&Integers, &count, &fresh.into())?;
        audit.recomputed("the count", agrees)?;
    }
    Ok(())
}
