fn main() {
    // The macros that embed these folders notice changed files, but not new ones.
    println!("cargo:rerun-if-changed=migrations");
    println!("cargo:rerun-if-changed=src/web/app");
}
