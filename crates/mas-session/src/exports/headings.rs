//! The headings of a system's variables in a file.

/// What a CSV file calls its own columns. Its `u` is the first variable, whatever that is named.
pub(super) const CSV_COLUMNS: [&str; 6] = ["mesh", "u", "exact", "reference", "run", "label"];

const PREFIXES: [&str; 3] = ["exact_", "reference_", "field_"];

/// A variable's name, after `field_` if it could be taken for one of the file's `own` columns or for another's.
pub(super) fn variable_heading(name: &str, own: &[&str]) -> String {
    let lower_case = name.to_lowercase();
    let is_taken =
        own.contains(&lower_case.as_str()) || PREFIXES.iter().any(|prefix| lower_case.starts_with(prefix));
    if is_taken { format!("field_{name}") } else { name.into() }
}
