fn main() {
    // The macro that embeds this folder notices changed files, but not new ones.
    println!("cargo:rerun-if-changed=src/web/app");
}
