//! Responses as JSON text.

use std::io::{self, Write};
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use whotold_core::error::{Error, Result};

use crate::blocking::aside_if;

/// JSON up to this long is written or parsed in a fraction of a millisecond.
pub(crate) const SHORT_JSON: usize = 64 << 10;

/// A value as a tree, for a caller that goes on to change it.
pub fn to_json(value: &impl Serialize) -> Result<Value> {
    serde_json::to_value(value).map_err(Error::internal)
}

/// A response that is ready to be sent or stored. Clones share the text.
#[derive(Clone)]
pub struct Encoded(Arc<String>);

impl Encoded {
    /// Writes `value`, away from the async runtime if it turns out to be long.
    pub fn of(value: &impl Serialize) -> Result<Self> {
        Self::written_by(&|out| serde_json::to_writer(out, value))
    }

    fn written_by(write: &dyn Fn(&mut Capped) -> serde_json::Result<()>) -> Result<Self> {
        let up_to = |most| {
            let mut out = Capped { bytes: Vec::with_capacity(128), most };
            write(&mut out).map_err(Error::internal)?;
            String::from_utf8(out.bytes).map(Self::from).map_err(Error::internal)
        };
        up_to(SHORT_JSON).or_else(|_| aside_if(true, || up_to(usize::MAX)))
    }

    /// The JSON.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Reads the value back, or some of its fields.
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        aside_if(self.0.len() > SHORT_JSON, || serde_json::from_str(&self.0))
            .map_err(Error::internal)
    }
}

impl From<String> for Encoded {
    fn from(json: String) -> Self {
        Self(Arc::new(json))
    }
}

impl AsRef<[u8]> for Encoded {
    fn as_ref(&self) -> &[u8] {
        self.0.as_bytes()
    }
}

/// A buffer that refuses to grow past `most` bytes.
struct Capped {
    bytes: Vec<u8>,
    most: usize,
}

impl Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.bytes.len() + bytes.len() > self.most {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
