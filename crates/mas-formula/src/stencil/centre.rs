//! Finds how far each old value lies from the new one, and refuses a line that is no explicit one-step scheme.

use super::reference::{Index, Place, Reference};
use crate::ambiguity::Ambiguity;
use crate::scope::STENCIL_REACH;

pub(crate) struct Located {
    /// For each reference, how many places it lies to the right of the new value.
    pub offsets: Vec<i32>,
    pub ambiguity: Option<Ambiguity>,
}

/// A reference, once its time step has been told from its place.
struct Entry<'a> {
    text: &'a str,
    array: &'a str,
    index: Index<'a>,
    level: Option<Place<'a>>,
}

pub(crate) fn locate(target: Option<&Reference>, references: &[Reference]) -> Result<Located, String> {
    let Some(first) = references.first() else {
        return Err("it uses no old value, such as u[i] or u_j^n".into());
    };
    let time_axis = time_axis(target, references);
    let centre = match target {
        Some(target) => Entry::of(target, time_axis)?,
        None => implied_centre(Entry::of(first, time_axis)?)?,
    };
    let mut entries = Vec::new();
    let mut offsets = Vec::new();
    for reference in references {
        let entry = Entry::of(reference, time_axis)?;
        entry.check_level(&centre)?;
        let offset = entry.offset_from(&centre)? + reference.shift;
        if offset.unsigned_abs() as usize > STENCIL_REACH {
            let (text, distance) = (entry.text, offset.abs());
            return Err(format!(
                "it is too wide: {text} is taken {distance} places from the new value, and the limit is {STENCIL_REACH}"
            ));
        }
        entries.push(entry);
        offsets.push(offset);
    }
    let ambiguity = check_arrays(&centre, &entries, &offsets)?;
    Ok(Located { offsets, ambiguity })
}

/// Which of two indices counts the time steps. `None` if the left-hand side does not have two.
fn time_axis(target: Option<&Reference>, references: &[Reference]) -> Option<usize> {
    let target = target.filter(|target| target.indices.len() == 2)?;
    // As in u[n+1, i] and u[1][i].
    let looks_like_time = |axis: usize| {
        let Index { start, end } = target.indices[axis];
        end.is_none() && (start.symbol.is_empty() || start.offset == 1)
    };
    // How many references are one step behind the new value along this axis.
    let count_behind = |axis: usize| {
        let new = target.indices[axis].start;
        let old = Index { start: Place { offset: new.offset - 1, ..new }, end: None };
        references.iter().filter(|reference| reference.indices.get(axis) == Some(&old)).count()
    };
    (0..2).max_by_key(|&axis| (looks_like_time(axis), count_behind(axis)))
}

/// Without a left-hand side, the new value is at the index itself, and one step on.
fn implied_centre(first: Entry) -> Result<Entry, String> {
    if first.index.end.is_some() && first.index != Index::ALL {
        return Err("slices need a left-hand side, such as u[1:-1] =, to show where the new values go".into());
    }
    let index = Index { start: Place { offset: 0, ..first.index.start }, ..first.index };
    let level = Place { symbol: first.level.map_or("n", |level| level.symbol), offset: 1 };
    Ok(Entry { text: first.text, array: "", index, level: Some(level) })
}

impl<'a> Entry<'a> {
    fn of(reference: &Reference<'a>, time_axis: Option<usize>) -> Result<Self, String> {
        let Reference { text, array, level, .. } = *reference;
        match (&reference.indices[..], time_axis) {
            (&[index], _) => Ok(Self { text, array, index, level }),
            (indices, Some(axis)) if indices[axis].end.is_none() => {
                Ok(Self { text, array, index: indices[1 - axis], level: Some(indices[axis].start) })
            }
            _ => {
                Err(format!("{text} has two indices, and the left-hand side does not show which counts time"))
            }
        }
    }

    fn check_level(&self, centre: &Self) -> Result<(), String> {
        let Some(level) = self.level else { return Ok(()) };
        let text = self.text;
        match centre.level.filter(|new| new.symbol == level.symbol).map(|new| new.offset - level.offset) {
            Some(1) => Ok(()),
            Some(..=0) => Err(uses_new_value(text)),
            Some(_) => {
                Err(format!("{text} is from an earlier step, and a typed scheme has only the last one"))
            }
            None => Err(format!("the time step of {text} is not that of the left-hand side, less one")),
        }
    }

    fn offset_from(&self, centre: &Self) -> Result<i32, String> {
        let distance = |from: Place, to: Place| (from.symbol == to.symbol).then_some(to.offset - from.offset);
        let (text, centre_text) = (self.text, centre.text);
        let offset = distance(centre.index.start, self.index.start);
        match (offset, centre.index.end, self.index.end) {
            (Some(offset), None, None) if !self.index.start.symbol.is_empty() => Ok(offset),
            (Some(offset), Some(from), Some(to)) if distance(from, to) == Some(offset) => Ok(offset),
            (_, Some(_), Some(_)) => {
                Err(format!("{text} and {centre_text} are not plainly of the same length"))
            }
            _ => Err(format!(
                "{text} is at no fixed distance from {centre_text}. Write each index as the same letter plus or \
                 minus a number"
            )),
        }
    }
}

/// All old values must come from one array. The array that is set may stand in for it at the centre, where no
/// loop has changed it yet.
fn check_arrays(centre: &Entry, entries: &[Entry], offsets: &[i32]) -> Result<Option<Ambiguity>, String> {
    let is_target = |entry: &Entry| entry.array == centre.array;
    let mut others = entries.iter().filter(|entry| !is_target(entry));
    let mut of_target = entries.iter().zip(offsets).filter(|(entry, _)| is_target(entry));
    let Some(old) = others.next() else {
        let is_loop = centre.level.is_none() && centre.index.end.is_none();
        let looks_back = of_target.any(|(_, &offset)| offset < 0);
        return Ok((is_loop && looks_back).then_some(Ambiguity::InPlace));
    };
    if let Some(second) = others.find(|entry| entry.array != old.array) {
        let (first, second) = (old.array, second.array);
        return Err(format!(
            "it reads two arrays, {first} and {second}, and a typed scheme has only the values of the last step"
        ));
    }
    let mut ambiguity = None;
    for (entry, &offset) in of_target {
        if offset != 0 {
            return Err(uses_new_value(entry.text));
        }
        ambiguity = Some(Ambiguity::TwoArrays);
    }
    Ok(ambiguity)
}

fn uses_new_value(text: &str) -> String {
    format!("it uses a new value, {text}, and a typed scheme must be explicit")
}
