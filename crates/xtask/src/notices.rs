//! The licence notices of the crates that are compiled into the shipped WebAssembly.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use crate::shell::{cargo, output};
use crate::toolchain::TARGET;

pub fn of_crates() -> Result<String> {
    let tree =
        ["tree", "-p", "mas-web", "-e", "normal,no-proc-macro", "--prefix", "none", "--target", TARGET];
    let shipped = output(&mut cargo(&tree)).context("`cargo tree` failed")?;
    let metadata = ["metadata", "--format-version", "1", "--filter-platform", TARGET];
    let metadata: Value =
        serde_json::from_str(&output(&mut cargo(&metadata)).context("`cargo metadata` failed")?)?;

    let mut users_of_text: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for package in metadata["packages"].as_array().into_iter().flatten() {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        let name = format!("{} v{}", field("name"), field("version"));
        if !package["source"].is_null() && shipped.lines().any(|line| line.starts_with(&name)) {
            let text = licence_text(Path::new(field("manifest_path"))).unwrap_or_else(|| {
                format!(
                    "The crate ships no licence file; see its repository. Authors: {}",
                    package["authors"]
                )
            });
            let heading = format!("{name} ({}) {}", field("license"), field("repository"));
            users_of_text.entry(text).or_default().push(heading);
        }
    }
    let mut notices = "The Rust standard library (MIT OR Apache-2.0) https://github.com/rust-lang/rust\n\n\
                       Copyright (c) The Rust Project Contributors. Used under the MIT terms below.\n"
        .to_owned();
    for (text, users) in users_of_text {
        notices += &format!("\n{}\n{}\n\n{}\n", "-".repeat(80), users.join("\n"), text.trim());
    }
    Ok(notices)
}

/// Where a crate offers a choice, the MIT text.
fn licence_text(manifest: &Path) -> Option<String> {
    let names = ["LICENSE-MIT", "LICENSE", "LICENSE.txt", "LICENSE.md"];
    let mut texts = names.iter().filter_map(|name| fs::read_to_string(manifest.with_file_name(name)).ok());
    // Some crates pack a link to the licence as a one-line file.
    texts.find(|text| text.trim().contains('\n'))
}
