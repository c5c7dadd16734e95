//! What is asked: the inputs, the domain and the options, and why they may be refused.

pub mod base;
pub mod claim;
pub mod curves;
pub mod domains;
pub mod draft;
pub mod half_degree;
pub mod input;
pub mod options;
pub mod refusal;
pub mod request;
pub mod source;
pub mod suggestions;
