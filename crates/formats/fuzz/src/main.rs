//! Feeds libFuzzer's inputs to every reader.

#![no_main]

#[path = "../../tests/formats/any_file.rs"]
mod any_file;

libfuzzer_sys::fuzz_target!(|data: &[u8]| any_file::read_any(data));
