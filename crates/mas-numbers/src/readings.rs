//! What a table can mean: which numbers belong to which variable and time.

use std::ops::Range;

use crate::heading;
use crate::layout::{Expected, Layout};
use crate::series::Series;
use crate::table::Table;

const MAX_READINGS: usize = 8;
/// Of more times than this, the first ones and the last are kept.
const MAX_LEVELS: usize = 64;
/// Up to so many columns of one variable may be a result beside its exact solution, its data and its error.
const MAX_COMPANIONS: usize = 4;

/// A column whose name has one of these in it is not a result.
const OTHER_WORDS: [&str; 9] = ["exact", "analyt", "true", "ref", "init", "err", "diff", "u0", "u_0"];
/// Each field, and the other names that it goes by.
const ALIASES: [(&str, &[&str]); 7] = [
    ("u", &[]),
    ("h", &["depth", "height"]),
    ("rho", &["density", "ρ", "dens"]),
    ("v", &["velocity", "vel", "u"]),
    ("p", &["pressure", "pres"]),
    ("momentum", &["hu", "hv", "m", "mom", "q", "discharge", "rhou", "rhov", "rho_u", "rho*u"]),
    ("energy", &["e"]),
];

/// One way to understand a table.
#[derive(Clone, Debug)]
pub struct Reading {
    /// A few words that tell it from the other readings.
    pub label: String,
    /// What was understood, in sentences.
    pub description: String,
    /// The count of values in the result.
    pub points: usize,
    /// Never empty. The last is the result, and any others are earlier times.
    pub levels: Vec<Level>,
}

/// The numbers of one time.
#[derive(Clone, Debug)]
pub struct Level {
    pub t: Option<f64>,
    pub x: Option<Series>,
    /// Never empty. A field is one of the law's variables, `momentum` or `energy`.
    pub fields: Vec<(String, Series)>,
}

/// The tracks that hold the fields: one after the other for each time.
struct Assignment {
    fields: Vec<String>,
    tracks: Vec<usize>,
}

/// At least one reading, and the likeliest first.
pub fn readings(table: &Table, expected: &Expected) -> Vec<Reading> {
    let layout = Layout::new(table, expected);
    let assignments = assignments(&layout);
    let mut readings = Vec::new();
    for blocks in layout.cuts() {
        // Blocks of one length and label are the times of one run.
        let runs =
            blocks.chunk_by(|a, b| a.len() == b.len() && table.label_at(a.start) == table.label_at(b.start));
        for run in runs.take(MAX_READINGS) {
            let is_part = run.len() < blocks.len();
            readings.extend(assignments.iter().map(|assignment| reading(&layout, assignment, run, is_part)));
        }
    }
    readings.truncate(MAX_READINGS);
    readings
}

/// The tracks that may hold a result.
fn candidates(layout: &Layout) -> Vec<usize> {
    let is_filled =
        |&index: &usize| layout.track(index).numbers(layout.table).any(|number| !number.is_missing);
    let mut tracks: Vec<usize> =
        (0..layout.tracks()).filter(|&index| Some(index) != layout.x).filter(is_filled).collect();
    let is_other = |index: usize| {
        let name = layout.name(index);
        let is_variable =
            layout.expected.variables.iter().flat_map(|it| own_names(it)).any(|own| own == name);
        let has_other_word = OTHER_WORDS.iter().any(|word| name.contains(word));
        matches!(name.as_str(), "t" | "time" | "run") || (has_other_word && !is_variable)
    };
    let is_before_x = |index: usize| Some(index) < layout.x && layout.title(index).is_empty();
    for is_unlikely in [&is_other as &dyn Fn(usize) -> bool, &|index| layout.is_index(index), &is_before_x] {
        if !tracks.iter().all(|&index| is_unlikely(index)) {
            tracks.retain(|&index| !is_unlikely(index));
        }
    }
    if tracks.is_empty() { vec![0] } else { tracks }
}

fn assignments(layout: &Layout) -> Vec<Assignment> {
    let tracks = candidates(layout);
    let sets = field_sets(&layout.expected.variables);
    if let Some(named) = sets.iter().find_map(|fields| by_name(layout, fields, &tracks)) {
        return vec![named];
    }
    let mut assignments = Vec::new();
    for mut fields in sets {
        fields.truncate(tracks.len());
        let count = fields.len();
        if tracks.len() > count && tracks.len().is_multiple_of(count) {
            assignments.push(Assignment { fields: fields.clone(), tracks: tracks.clone() });
        }
        let are_times = tracks.iter().all(|&index| track_time(layout, index).is_some());
        let alone = match count {
            1 if tracks.len() > 1 && (are_times || tracks.len() > MAX_COMPANIONS) => 0,
            1 => tracks.len(),
            _ => 1,
        };
        let groups = tracks.chunks_exact(count).take(alone);
        assignments.extend(groups.map(|group| Assignment { fields: fields.clone(), tracks: group.into() }));
    }
    assignments.dedup_by(|a, b| a.fields == b.fields && a.tracks == b.tracks);
    assignments
}

/// The law's own variables, and for water or a gas the conserved ones too.
fn field_sets(variables: &[String]) -> Vec<Vec<String>> {
    let conserved: &[&str] = match variables.join(" ").as_str() {
        "h v" => &["h", "momentum"],
        "rho v p" => &["rho", "momentum", "energy"],
        _ => return vec![variables.into()],
    };
    vec![variables.into(), conserved.iter().map(|&name| name.into()).collect()]
}

/// A variable's headings, the surest first. The page's CSV file prefixes a name that it uses itself, such as `u`.
fn own_names(variable: &str) -> [String; 2] {
    let name = variable.to_lowercase();
    [format!("field_{name}"), name]
}

/// `None` unless each field has exactly one track of its name.
fn by_name(layout: &Layout, fields: &[String], tracks: &[usize]) -> Option<Assignment> {
    let track_of = |field: &String| {
        let aliases = ALIASES.iter().find(|(name, _)| name == field).map_or(&[][..], |(_, aliases)| aliases);
        own_names(field).iter().map(String::as_str).chain(aliases.iter().copied()).find_map(|name| {
            let mut named = tracks.iter().filter(|&&index| layout.name(index) == name);
            named.next().copied().filter(|_| named.next().is_none())
        })
    };
    Some(Assignment { fields: fields.into(), tracks: fields.iter().map(track_of).collect::<Option<_>>()? })
}

fn track_time(layout: &Layout, index: usize) -> Option<f64> {
    if layout.runs_across { layout.table.time_above(index) } else { heading::time(layout.title(index)) }
}

fn reading(layout: &Layout, assignment: &Assignment, blocks: &[Range<usize>], is_part: bool) -> Reading {
    let table = layout.table;
    let groups = assignment.tracks.len() / assignment.fields.len();
    let times = blocks.len() * groups;
    let is_time =
        |&index: &usize| matches!(layout.name(index).as_str(), "t" | "time") && Some(index) != layout.x;
    let time_track = (0..table.names.len()).find(is_time);
    let level = |time: usize| {
        let block = &blocks[time / groups];
        let tracks = &assignment.tracks[time % groups * assignment.fields.len()..];
        let part = |index: usize| layout.track(index).part(block);
        let in_track = time_track.map(|index| part(index).at(table, 0).value).filter(|t| t.is_finite());
        let above = table.time_above(block.start).filter(|_| groups == 1 && !layout.runs_across);
        Level {
            t: track_time(layout, tracks[0]).or(in_track).or(above),
            x: layout.x.map(part),
            fields: assignment.fields.iter().cloned().zip(tracks.iter().map(|&index| part(index))).collect(),
        }
    };
    let levels: Vec<Level> = (0..times.min(MAX_LEVELS) - 1).chain([times - 1]).map(level).collect();
    let label = label(layout, assignment, blocks, is_part);
    let points = blocks[0].len();
    let digits = levels[levels.len() - 1].fields[0].1.digits(table).max(1);
    let x = layout.x.map_or("There is no x".into(), |x| format!("x is {}", place(layout, &[x])));
    let commas = if table.has_decimal_commas { ", with decimal commas" } else { "" };
    let description = format!(
        "{label}. {x}. The result has {points} values of up to {digits} digits{commas}.{}",
        text_lines(table)
    );
    Reading { label, description, points, levels }
}

fn label(layout: &Layout, assignment: &Assignment, blocks: &[Range<usize>], is_part: bool) -> String {
    let verb = if assignment.fields.len() > 1 { "are" } else { "is" };
    let mut label = format!("{} {verb} {}", assignment.fields.join(", "), place(layout, &assignment.tracks));
    let times = blocks.len() * assignment.tracks.len() / assignment.fields.len();
    if times > 1 {
        label += &format!(", at {times} times");
    }
    match layout.table.label_at(blocks[0].start) {
        "" if is_part => label + &format!(", from row {}", blocks[0].start + 1),
        "" => label,
        run => label + &format!(", for “{run}”"),
    }
}

/// “column 2”, “columns 2, 4” or “rows 2 to 11”.
fn place(layout: &Layout, tracks: &[usize]) -> String {
    let kind = if layout.runs_across { "row" } else { "column" };
    match tracks {
        [only] if layout.title(*only).is_empty() => format!("{kind} {}", only + 1),
        [only] => format!("{kind} {} (“{}”)", only + 1, layout.title(*only)),
        [first, _, _, .., last] => format!("{kind}s {} to {}", first + 1, last + 1),
        _ => format!("{kind}s {}", listed(tracks.iter().map(|index| index + 1))),
    }
}

fn text_lines(table: &Table) -> String {
    match table.text_lines[..] {
        [] => String::new(),
        [line] => format!(" Line {line} is taken as text."),
        _ => format!(" Lines taken as text include {}.", listed(table.text_lines.iter().copied())),
    }
}

fn listed(numbers: impl Iterator<Item = usize>) -> String {
    numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(", ")
}
