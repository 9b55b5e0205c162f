//! The project's own crates keep their shape.

use std::path::Path;

use mas_imports::{find_cycle, read};

const CRATES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

#[test]
fn no_crate_has_a_cycle_of_modules() {
    let mut report = String::new();
    let folders = Path::new(CRATES).read_dir().unwrap().map(|entry| entry.unwrap().path());
    for folder in folders.filter(|folder| folder.join("Cargo.toml").exists()) {
        let sources = read(&folder.join("src")).unwrap();
        let roots: Vec<_> =
            ["lib.rs", "main.rs"].into_iter().filter(|root| sources.contains_key(*root)).collect();
        assert!(!roots.is_empty(), "{} has no root file", folder.display());
        for import in roots.iter().filter_map(|root| find_cycle(&sources, root).unwrap()).flatten() {
            report += &format!("\n{}: {import}", folder.file_name().unwrap().display());
        }
    }
    assert!(report.is_empty(), "these imports form a cycle:{report}");
}
