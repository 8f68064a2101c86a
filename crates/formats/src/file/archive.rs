//! Gzip streams and zip and tar archives in memory, read within a budget of unpacked bytes.

use std::io::{self, Cursor, Read};
use std::ops::Range;

use flate2::bufread::GzDecoder;
use memchr::memmem::find_iter;
use whotold_core::error::{Code, Error, Result, quoted, shortened};
use whotold_core::limits::{Limits, within};
use whotold_core::stop::Stop;
use zip::ZipArchive;

use crate::problem::unreadable;

const MOST_MEMBERS: u64 = 20_000;
const LONGEST_PATH: usize = 1000;

pub struct Archive {
    /// Each member's path, in the archive's order.
    pub names: Vec<String>,
    store: Store,
    /// The bytes that have been unpacked so far.
    spent: u64,
}

enum Store {
    Zip(Box<ZipArchive<Cursor<Vec<u8>>>>),
    Tar(Vec<u8>, Vec<Range<usize>>),
}

impl Archive {
    pub fn zip(bytes: Vec<u8>) -> Result<Self> {
        within_members(claimed_members(&bytes))?;
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged("zip", error))?;
        let names = zip.file_names_raw().map(path).collect();
        Ok(Self { names, store: Store::Zip(Box::new(zip)), spent: 0 })
    }

    pub fn tar(bytes: Vec<u8>) -> Result<Self> {
        let (mut names, mut spans) = (Vec::new(), Vec::new());
        let mut tar = tar::Archive::new(Cursor::new(bytes.as_slice()));
        for entry in tar.entries_with_seek().map_err(|error| damaged("tar", error))? {
            let entry = entry.map_err(|error| damaged("tar", error))?;
            if entry.header().entry_type().is_file() {
                let start = entry.raw_file_position();
                let end = start.checked_add(entry.size()).filter(|&end| end <= bytes.len() as u64);
                let end = end.ok_or_else(|| damaged("tar", "a file runs past its end"))?;
                names.push(path(&entry.path_bytes()));
                spans.push(start as usize..end as usize);
                within_members(names.len() as u64)?;
            }
        }
        Ok(Self { names, store: Store::Tar(bytes, spans), spent: 0 })
    }

    /// The member with this path, in any letter case.
    pub fn find(&self, path: &str) -> Option<usize> {
        self.names.iter().position(|name| name.eq_ignore_ascii_case(path))
    }

    /// Unpacks a member. All that are read from one archive share `limits.unpacked_bytes`.
    pub fn read(&mut self, index: usize, limits: &Limits, stop: &Stop) -> Result<Vec<u8>> {
        let bytes = match &mut self.store {
            Store::Tar(bytes, spans) => bytes[spans[index].clone()].to_vec(),
            Store::Zip(zip) => {
                let file = zip.by_index(index).map_err(|error| {
                    let name = quoted(&self.names[index]);
                    unreadable(format!("{name} cannot be unpacked: {error}; zip it plainly"))
                })?;
                within_unpacked(self.spent.saturating_add(file.size()), limits)?;
                inflate(file, "zip", self.spent, limits, stop)?
            }
        };
        self.spend(bytes.len(), limits)?;
        Ok(bytes)
    }

    /// Counts bytes that were made from the archive against its budget.
    pub fn spend(&mut self, bytes: usize, limits: &Limits) -> Result<()> {
        self.spent += bytes as u64;
        within_unpacked(self.spent, limits)
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }
}

/// Of an overlong path the end is kept, as that has the file's name.
fn path(raw: &[u8]) -> String {
    String::from_utf8_lossy(&raw[raw.len().saturating_sub(LONGEST_PATH)..]).replace('\\', "/")
}

/// The gzip streams in a file, one after another. Zeros may follow the last, as `tar` pads to a
/// whole block.
pub struct Gunzip<'a>(GzDecoder<&'a [u8]>);

impl<'a> Gunzip<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(GzDecoder::new(bytes))
    }
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let read = self.0.read(buffer)?;
            let rest = *self.0.get_ref();
            if read > 0 || rest.iter().all(|&byte| byte == 0) {
                return Ok(read);
            }
            self.0.reset(rest);
        }
    }
}

/// Reads a stream to its end, unless that and the bytes `spent` before pass the limit.
pub fn inflate(
    mut stream: impl Read,
    kind: &str,
    spent: u64,
    limits: &Limits,
    stop: &Stop,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut piece = vec![0; 1 << 18];
    loop {
        stop.check()?;
        let read = stream.read(&mut piece).map_err(|error| damaged(kind, error))?;
        if read == 0 {
            return Ok(bytes);
        }
        within_unpacked(spent + (bytes.len() + read) as u64, limits)?;
        bytes.extend_from_slice(&piece[..read]);
    }
}

pub fn within_unpacked(bytes: u64, limits: &Limits) -> Result<()> {
    within("the unpacked size so far", bytes, "unpacked_bytes", limits.unpacked_bytes)
}

/// The most members that a zip could turn out to have. The `zip` crate allocates by this claim.
fn claimed_members(bytes: &[u8]) -> u64 {
    let number = |at: usize| Some(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
    let zip64_claims = find_iter(bytes, b"PK\x06\x06")
        .filter(|at| number(at + 4).is_some_and(|record_size| record_size <= bytes.len() as u64))
        .filter_map(|at| number(at + 24).max(number(at + 32)));
    let entries = find_iter(bytes, b"PK\x01\x02").count() as u64;
    zip64_claims.fold(entries, u64::max)
}

fn within_members(count: u64) -> Result<()> {
    if count <= MOST_MEMBERS {
        return Ok(());
    }
    let detail = format!("the archive has {count} files, past the limit of {MOST_MEMBERS}");
    Err(Error::new(Code::LimitExceeded, detail).with("limit", MOST_MEMBERS))
}

fn damaged(kind: &str, cause: impl std::fmt::Display) -> Error {
    let cause = shortened(&cause.to_string(), 200);
    unreadable(format!("the {kind} file is damaged or cut off: {cause}"))
}
