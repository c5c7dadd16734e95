//! The library through its public API. One test binary, so that each generic algorithm is compiled once.

mod continuants;
mod cyclotomic;
mod extrema;
mod fewest;
mod finite_fields;
mod grammar;
mod handmade;
mod inequalities;
mod integers;
mod number_fields;
mod paper;
mod rationals;
mod ring_axioms;
mod statements;
mod support;
mod toolkit;
mod weights;
