//! Values in the paper's notation.

use std::fmt::Display;

use ga_core::{Bits, Search, Verdict, Witness};

/// A value that can stand beside a printed one. The empty string is λ.
pub(super) trait Show {
    fn show(&self) -> String;
}

impl Show for str {
    fn show(&self) -> String {
        if self.is_empty() { "λ" } else { self }.into()
    }
}

impl Show for String {
    fn show(&self) -> String {
        self.as_str().show()
    }
}

impl Show for [char] {
    fn show(&self) -> String {
        String::from_iter(self).show()
    }
}

impl Show for Vec<char> {
    fn show(&self) -> String {
        self.as_slice().show()
    }
}

impl Show for Vec<bool> {
    fn show(&self) -> String {
        Bits::from_iter(self.iter().copied()).show()
    }
}

impl Show for Bits {
    fn show(&self) -> String {
        self.to_string().show()
    }
}

impl<T: Show + ?Sized> Show for &T {
    fn show(&self) -> String {
        T::show(self)
    }
}

impl<T: Show, E: Display> Show for Result<T, E> {
    fn show(&self) -> String {
        match self {
            Ok(value) => value.show(),
            Err(error) => format!("error: {error:#}"),
        }
    }
}

impl<W: Show> Show for Witness<char, W> {
    fn show(&self) -> String {
        let [first, second] = self.messages().map(Show::show);
        format!("{first} and {second} both give {}", self.encoding().show())
    }
}

impl<W: Show> Show for Verdict<char, W> {
    fn show(&self) -> String {
        match self {
            Self::Injective(_) => "injective".into(),
            Self::NotInjective(witness) => witness.show(),
            _ => "undecided".into(),
        }
    }
}

impl<W: Show> Show for Search<char, W> {
    fn show(&self) -> String {
        match self {
            Self::NoCollisionUpTo { length } => format!("no collision up to length {length}"),
            Self::Collision(witness) => witness.show(),
            _ => "undecided".into(),
        }
    }
}

/// The symbols of a string.
pub(super) fn symbols(text: &str) -> Vec<char> {
    text.chars().collect()
}

/// The values, with spaces between them.
pub(super) fn spaced(values: impl IntoIterator<Item: Show>) -> String {
    let shown: Vec<String> = values.into_iter().map(|value| value.show()).collect();
    shown.join(" ")
}

/// `yes` if the property holds, and otherwise its denial.
pub(super) fn whether(holds: bool, yes: &str) -> String {
    if holds {
        yes.into()
    } else {
        format!("not {yes}")
    }
}
