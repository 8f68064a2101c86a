//! What the text of one cell says: a name, several names, a number, a date or a word we know.

pub mod dates;
pub mod frequency;
pub mod names;
pub mod text;
pub mod words;
