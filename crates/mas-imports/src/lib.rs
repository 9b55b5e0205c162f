//! Checks that the imports of a crate only go down. `tests/workspace.rs` applies that to every crate.

mod graph;
mod paths;
mod scan;

use std::fs;
use std::path::Path;

use anyhow::Result;

pub use graph::Import;
pub use scan::Sources;

/// Reads every Rust file below a folder.
pub fn read(folder: &Path) -> Result<Sources> {
    let mut sources = Sources::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let name = entry.file_name().to_string_lossy().into_owned();
        if path.is_dir() {
            for (file, text) in read(&path)? {
                sources.insert(format!("{name}/{file}"), text);
            }
        } else if name.ends_with(".rs") {
            sources.insert(name, fs::read_to_string(path)?);
        }
    }
    Ok(sources)
}

/// A shortest cycle among the top-level modules of the crate whose root file is `root`, if there is one.
/// The root's own items count as one more module. Comments and `#[cfg(test)]` code do not count.
pub fn find_cycle(sources: &Sources, root: &str) -> Result<Option<Vec<Import>>> {
    let scan = scan::scan(sources, root)?;
    Ok(graph::shortest_cycle(&graph::imports(&scan)))
}
