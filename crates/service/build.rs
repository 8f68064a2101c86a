//! Rebuilds the crate when a migration is added.

fn main() {
    // The macro that embeds this folder notices changed files, but not new ones.
    println!("cargo:rerun-if-changed=migrations");
}
