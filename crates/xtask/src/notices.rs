//! The licence notices of the crates that are compiled into the shipped WebAssembly.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::shell::{cargo, output, root};
use crate::toolchain::TARGET;

/// Texts for the crates that pack none, each named after its repository.
const KEPT_LICENCES: &str = "crates/xtask/licences";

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
            let folder = Path::new(field("manifest_path")).parent().context("a manifest has no folder")?;
            let text = licence_text(folder, field("repository"), field("license")).with_context(|| {
                format!("{name} lacks a licence text. Add its repository's to {KEPT_LICENCES}/")
            })?;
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

/// Where a crate offers a choice, the MIT or Boost text; and the text of each licence that applies besides.
fn licence_text(folder: &Path, repository: &str, expression: &str) -> Option<String> {
    // Some crates pack a link to the licence as a one-line file.
    let read = |path: PathBuf| fs::read_to_string(path).ok().filter(|text| text.trim().contains('\n'));
    let names = ["LICENSE-MIT", "LICENSE_MIT", "LICENSE", "LICENSE.txt", "LICENSE.md", "LICENSE-BOOST"];
    let own = names.map(|name| folder.join(name));
    let kept = root()
        .join(KEPT_LICENCES)
        .join(format!("{}.txt", repository.trim_end_matches(".git").rsplit('/').next()?));
    let mut text = own.into_iter().chain([kept]).find_map(read)?;
    for licence in expression.split(" AND ").skip(1) {
        let family = licence.split('-').next()?.to_uppercase();
        text += &format!("\n{}", read(folder.join(format!("LICENSE-{family}")))?);
    }
    Some(text)
}
