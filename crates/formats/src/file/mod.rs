//! From an upload's bytes to text: packings, encodings, workbooks, and the syntax of XML and JSON.

pub mod archive;
pub mod decode;
pub mod json;
pub mod records;
pub mod unpack;
pub mod xlsx;
pub mod xml;
