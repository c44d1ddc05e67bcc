//! Finding the most likely message in a damaged encoding.

mod corrector;
mod doubt;
mod fit;
mod form;
mod hard;
mod judge;
mod one_shot;
mod plan;
mod rounding;
mod soft;
mod soft_corrector;
mod stretches;
#[cfg(test)]
mod tests;
mod value;

pub use corrector::Corrector;
pub use doubt::Doubt;
pub use plan::Correction;
pub(crate) use plan::Plan;
pub(crate) use rounding::ROUNDER;
pub use soft_corrector::SoftCorrector;
pub use value::Soft;
pub(crate) use value::Value;
