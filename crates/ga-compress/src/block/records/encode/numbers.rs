//! The integers that a column's values spell, if most of them spell any.

use super::bins::spread;
use super::decimal::{self, Written};
use super::pattern::{Model, Pattern};
use crate::block::records::wire::{Span, Spelling};

/// In place of an integer, for a value that is not of its column's form.
pub(super) const MISFIT: i64 = i64::MIN;
/// The values that a form is chosen from.
const SAMPLE_LEN: usize = 32;

#[derive(Clone)]
pub(super) enum Form {
    Decimal(Spelling),
    Pattern(Pattern),
}

pub(super) struct Numbers {
    pub(super) form: Form,
    /// An integer for each value; with a long pattern, several lists of them.
    pub(super) lists: Vec<Vec<i64>>,
}

impl Numbers {
    #[inline(always)]
    pub(super) fn of(text: &[u8], values: &[Span]) -> Option<Self> {
        // Fewer values take less as text than their form's description does.
        if values.len() < 4 {
            return None;
        }
        let places = spread(SAMPLE_LEN, values.len());
        let sample: Vec<_> = places.map(|at| values[at as usize]).collect();
        let written: Vec<_> = sample
            .iter()
            .filter_map(|it| Written::parse(it.of(text)))
            .collect();
        // Where all are decimals, those that one spelling leaves out get another.
        let spelling = decimal::spelling(&written).filter(|&(_, fitting)| {
            2 * written.len() >= sample.len() && 6 * fitting >= written.len()
        });
        if let Some((spelling, _)) = spelling {
            let mut integers = Vec::with_capacity(values.len());
            for value in values {
                let integer = Written::parse(value.of(text)).and_then(|it| it.integer(spelling));
                integers.push(integer.unwrap_or(MISFIT));
            }
            let (form, lists) = (Form::Decimal(spelling), vec![integers]);
            return Some(Self { form, lists });
        }
        let (pattern, lists) = Pattern::read(text, values, &Model::find(text, &sample)?)?;
        let form = Form::Pattern(pattern);
        Some(Self { form, lists })
    }

    /// Those at `places`, in that order.
    pub(super) fn select(&self, places: &[u32]) -> Self {
        let select = |list: &Vec<i64>| places.iter().map(|&at| list[at as usize]).collect();
        Self {
            form: self.form.clone(),
            lists: self.lists.iter().map(select).collect(),
        }
    }
}
