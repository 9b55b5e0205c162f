//! The names that the lists `hide` and `controls` take.

use super::slot::{ALL_RUNS, MAIN_RUN, Slot};
use super::{Id, Items, Kind};
use crate::simulation::Mesh;

pub(super) const HIDDEN_PARTS: Items = Items::Names {
    allowed: "uniform, adaptive, a further run such as uniform.2, exact, verdict, or curve.NAME as a legend \
              writes it",
    spelling: hidden_part,
};

pub(super) const CONTROLLED_KEYS: Items =
    Items::Names { allowed: "a key such as n, nu or scheme.2", spelling: controlled_key };

fn hidden_part(typed: &str) -> Option<String> {
    let name = typed.to_lowercase();
    let (kind, suffix) = name.split_once('.').unwrap_or((&name, ""));
    match (kind, suffix) {
        ("exact" | "reference", "") => Some("exact".into()),
        ("verdict", "") => Some(name),
        ("curve", label) if !label.is_empty() => Some(name),
        _ if [Mesh::Uniform, Mesh::Adaptive].iter().any(|mesh| mesh.name() == kind) => {
            let run = if suffix.is_empty() { MAIN_RUN } else { suffix.parse().ok()? };
            match run {
                MAIN_RUN => Some(kind.into()),
                _ => ALL_RUNS.contains(&run).then(|| format!("{kind}.{run}")),
            }
        }
        _ => None,
    }
}

/// An embed's reader may set any key but those with which its author makes it.
fn controlled_key(typed: &str) -> Option<String> {
    let slot = Slot::named(typed)?;
    let is_authors =
        matches!(slot.key().kind, Kind::Text) || matches!(slot.id, Id::ui | Id::hidden | Id::controls);
    (!is_authors).then(|| slot.to_string())
}
