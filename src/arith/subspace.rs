//! Subspaces of `F_p^n`, and the lattices between `pZ^n` and `Z^n` that they stand for.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::lattice::{Row, subtract_multiple};
use crate::algebra::{Budget, Error, Result};

pub fn reduced(mut row: Row, p: &BigInt) -> Row {
    row.iter_mut().for_each(|entry| *entry = entry.mod_floor(p));
    row
}

/// A basis of the combinations of `vectors` whose images are 0 modulo `p`. Each is one of them, less earlier ones.
pub fn kernel(vectors: Vec<Row>, images: Vec<Row>, p: &BigInt, budget: &Budget) -> Result<Vec<Row>> {
    let (mut pivots, mut kernel) = (Vec::<(usize, BigInt, Row, Row)>::new(), Vec::new());
    for (mut vector, mut image) in vectors.into_iter().zip(images) {
        budget.check()?;
        for (column, inverse, pivot_vector, pivot_image) in &pivots {
            let factor = (&image[*column] * inverse).mod_floor(p);
            subtract_multiple(&mut vector, &factor, pivot_vector);
            subtract_multiple(&mut image, &factor, pivot_image);
        }
        let (vector, image) = (reduced(vector, p), reduced(image, p));
        match image.iter().position(|entry| !entry.is_zero()) {
            Some(column) => pivots.push((column, image[column].modinv(p).ok_or(Error::DivisionByZero)?, vector, image)),
            None => kernel.push(vector),
        }
    }
    Ok(kernel)
}

/// A triangular basis of the lattice, for vectors that each end in a 1 in a place of its own.
pub fn lattice_of(subspace: &[Row], n: usize, p: &BigInt) -> Vec<Row> {
    let row = |k: usize| {
        let own = subspace.iter().find(|vector| vector.iter().rposition(|entry| !entry.is_zero()) == Some(k));
        own.cloned().unwrap_or_else(|| (0..n).map(|column| p * u32::from(column == k)).collect())
    };
    (0..n).map(row).collect()
}
