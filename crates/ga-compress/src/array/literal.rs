//! The few Python literals that a `.npy` header is written in.

use super::error::ArrayError;

/// How deeply brackets may nest. A structured dtype takes two for each of its own levels.
const MAX_DEPTH: usize = 64;

/// A literal, with the text that it was read from.
pub(super) struct Literal<'a> {
    pub(super) text: &'a str,
    pub(super) value: Value<'a>,
}

pub(super) enum Value<'a> {
    /// What stands between the quotes, with any escapes as they are. Python 2 may put `u` first.
    String(&'a str),
    Integer(u64),
    Bool(bool),
    Tuple(Vec<Literal<'a>>),
    List(Vec<Literal<'a>>),
    /// Keys and values, in turn.
    Dict(Vec<Literal<'a>>),
}

impl<'a> Literal<'a> {
    /// Reads all of `text`, which starts at `offset` of its file.
    pub(super) fn parse(text: &'a str, offset: usize) -> Result<Self, ArrayError> {
        let end = offset + text.len();
        let mut parser = Parser { rest: text, end };
        let literal = parser.literal(0)?;
        if !parser.rest.trim_ascii_start().is_empty() {
            return Err(parser.fault("the header goes on after its end"));
        }
        Ok(literal)
    }

    /// The items of a tuple or a list.
    pub(super) fn items(&self) -> Option<&[Self]> {
        match &self.value {
            Value::Tuple(items) | Value::List(items) => Some(items),
            _ => None,
        }
    }

    /// The lengths in a shape: several integers, or one alone.
    pub(super) fn integers(&self) -> Option<Vec<u64>> {
        let items = self.items().unwrap_or(std::slice::from_ref(self));
        let integer = |item: &Self| match item.value {
            Value::Integer(integer) => Some(integer),
            _ => None,
        };
        items.iter().map(integer).collect()
    }
}

struct Parser<'a> {
    rest: &'a str,
    /// The offset in the file at which the text ends.
    end: usize,
}

impl<'a> Parser<'a> {
    fn fault(&self, what: &'static str) -> ArrayError {
        let offset = self.end - self.rest.len();
        ArrayError::NotNpy { offset, what }
    }

    /// Passes over white space, and then over `token` if it is there.
    fn take(&mut self, token: &str) -> bool {
        self.rest = self.rest.trim_ascii_start();
        let rest = self.rest.strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn literal(&mut self, depth: usize) -> Result<Literal<'a>, ArrayError> {
        if depth > MAX_DEPTH {
            return Err(self.fault("brackets nest too deeply"));
        }
        let start = self.rest.trim_ascii_start();
        let value = if self.take("(") {
            Value::Tuple(self.items(")", depth)?)
        } else if self.take("[") {
            Value::List(self.items("]", depth)?)
        } else if self.take("{") {
            Value::Dict(self.items("}", depth)?)
        } else if self.take("True") {
            Value::Bool(true)
        } else if self.take("False") {
            Value::Bool(false)
        } else if self.take("'") || self.take("u'") {
            self.string(b'\'')?
        } else if self.take("\"") {
            self.string(b'"')?
        } else {
            self.integer()?
        };
        let text = &start[..start.len() - self.rest.len()];
        Ok(Literal { text, value })
    }

    fn items(&mut self, close: &str, depth: usize) -> Result<Vec<Literal<'a>>, ArrayError> {
        let mut items = Vec::new();
        while !self.take(close) {
            items.push(self.literal(depth + 1)?);
            if close == "}" {
                if !self.take(":") {
                    return Err(self.fault("a colon is missing"));
                }
                items.push(self.literal(depth + 1)?);
            }
            if !self.take(",") && !self.rest.starts_with(close) {
                return Err(self.fault("a comma or a closing bracket is missing"));
            }
        }
        Ok(items)
    }

    fn string(&mut self, quote: u8) -> Result<Value<'a>, ArrayError> {
        let mut is_escaped = false;
        for (at, byte) in self.rest.bytes().enumerate() {
            if byte == quote && !is_escaped {
                let string = &self.rest[..at];
                self.rest = &self.rest[at + 1..];
                return Ok(Value::String(string));
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        Err(self.fault("a string has no end"))
    }

    fn integer(&mut self) -> Result<Value<'a>, ArrayError> {
        let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let (digits, rest) = self.rest.split_at(digits);
        let integer = digits.parse();
        let integer = integer.map_err(|_| self.fault("a value is missing, or too large"))?;
        // Python 2 wrote this after a long integer.
        self.rest = rest.strip_prefix('L').unwrap_or(rest);
        Ok(Value::Integer(integer))
    }
}
