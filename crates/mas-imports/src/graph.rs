//! Which top-level module imports which, and the cycles among them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt::{self, Display};

use crate::paths::GLOB;
use crate::scan::{Mention, Scan};

/// Stands for the items that the root file defines itself.
const ROOT: &str = "crate";

/// An edge of the graph: one top-level module uses another.
#[derive(Clone, Debug)]
pub struct Import {
    pub from: String,
    pub to: String,
    /// The first place where it does.
    evidence: String,
}

impl Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} → {}: {}", self.from, self.to, self.evidence)
    }
}

/// One import for each pair of top-level modules of which the first uses the second.
pub fn imports(scan: &Scan) -> Vec<Import> {
    let mut imports = BTreeMap::new();
    for Mention { file, module, path } in &scan.mentions {
        let Some(name) = name_in_root(module, path) else { continue };
        let from = module.first().map_or(ROOT, String::as_str);
        for to in defining_modules(scan, name) {
            if from != to {
                let evidence = format!("{file} names {}", path.join("::"));
                imports.entry((from, to)).or_insert(Import { from: from.into(), to: to.into(), evidence });
            }
        }
    }
    imports.into_values().collect()
}

/// The name that a path in `module` looks up in the crate's root, if it goes through the root. A path to the
/// root itself counts as a glob.
fn name_in_root<'a>(module: &[String], path: &'a [String]) -> Option<&'a str> {
    let mut depth = module.len();
    let mut name = GLOB;
    for segment in path {
        match segment.as_str() {
            "crate" => depth = 0,
            "super" => depth = depth.saturating_sub(1),
            "self" => {}
            other => {
                name = other;
                break;
            }
        }
    }
    if depth == 0 { Some(name) } else { None }
}

/// The top-level modules that a name in the root may come from.
fn defining_modules<'a>(scan: &'a Scan, name: &str) -> Vec<&'a str> {
    if name == GLOB {
        return scan.modules.iter().map(String::as_str).chain([ROOT]).collect();
    }
    if let Some(module) = scan.modules.get(name).or(scan.macros.get(name)) {
        return vec![module];
    }
    let mut sources = reexport_sources(scan, name);
    if sources.is_empty() {
        if scan.root_items.contains(name) {
            return vec![ROOT];
        }
        sources = reexport_sources(scan, GLOB);
    }
    // The others are external crates.
    sources.retain(|source| scan.modules.contains(*source));
    sources
}

/// The modules or crates from which the root imports this name.
fn reexport_sources<'a>(scan: &'a Scan, name: &str) -> Vec<&'a str> {
    let reexports = scan.reexports.iter().filter(|reexport| reexport.name == name);
    reexports.filter_map(|reexport| name_in_root(&[], &reexport.path)).collect()
}

pub fn shortest_cycle(imports: &[Import]) -> Option<Vec<Import>> {
    imports.iter().filter_map(|first| shortest_cycle_from(first, imports)).min_by_key(Vec::len)
}

/// Searches breadth first for a way back to where `first` starts.
fn shortest_cycle_from(first: &Import, imports: &[Import]) -> Option<Vec<Import>> {
    let mut seen = BTreeSet::from([&first.to]);
    let mut routes = VecDeque::from([vec![first.clone()]]);
    while let Some(route) = routes.pop_front() {
        let end = &route[route.len() - 1].to;
        if *end == first.from {
            return Some(route);
        }
        for next in imports {
            if next.from == *end && seen.insert(&next.to) {
                let mut longer = route.clone();
                longer.push(next.clone());
                routes.push_back(longer);
            }
        }
    }
    None
}
