//! The order that a run's ladder shows, in words, with the reason where it is not the scheme's.

use mas_core::{Mesh, Norm};

use crate::formats::text::{
    capitalized, count, error_name, listed, number, offset_digits, scheme_name, symbols,
};
use crate::runs::convergence::{Cause, FeatureKind, Fit, Hotspot, Rung};
use crate::runs::run::Run;
use crate::runs::study::Study;

/// `None` while it is too early to say anything.
pub(super) fn statement(study: &Study, run: &Run, norm: Norm) -> Option<String> {
    let label = &run.plan.label;
    let name = error_name(norm);
    let ladder = study.rungs(&run.plan);
    let is_complete = study.progress() == 1.0;
    let Some(fit) = Fit::new(&ladder, 0, norm) else {
        return is_complete.then(|| format!("{label}: no order, since {}.", why_no_order(&ladder, norm)));
    };
    let span = format!("from {} to {} cells", cells(fit.rungs[0]), cells(fit.finest()));
    let mut sentences = vec![if fit.falls() {
        format!("{label}: order {}, fitted {span} ({name}).", number(fit.order, 3))
    } else {
        format!("{label}: the {name} does not fall {span}.")
    }];
    sentences.extend(other_variables(run, &ladder, norm));
    let finer = ladder.iter().filter(|rung| rung.outcome.cells > fit.finest().outcome.cells);
    if let Some(accuracy) = finer.filter_map(|rung| rung.accuracy.first()).next() {
        sentences
            .push(format!("On finer meshes the error is down to {}.", floor(accuracy.is_against_reference)));
    }
    let scheme = run.plan.settings.scheme();
    let order = run.plan.settings.scheme_order();
    if is_complete && !fit.matches(order) {
        let causes = study.causes(run, &fit, norm);
        let mesh = if run.plan.mesh == Mesh::Uniform { "" } else { " and a uniform mesh" };
        let name = capitalized(scheme_name(scheme));
        sentences.push(format!("{name} has order {order} on a smooth solution{mesh}."));
        sentences.extend(causes.iter().map(|&cause| explanation(cause, run, norm)));
        sentences.extend(causes.is_empty().then(|| "The study found no cause for the difference.".into()));
    }
    Some(sentences.join(" "))
}

fn cells(rung: &Rung) -> String {
    count(rung.outcome.cells as u64)
}

fn floor(is_reference: bool) -> &'static str {
    if is_reference { "the reference’s own" } else { "rounding" }
}

fn why_no_order(ladder: &[&Rung], norm: Norm) -> String {
    let measured: Vec<&Rung> = ladder.iter().copied().filter(|rung| !rung.accuracy.is_empty()).collect();
    let [first, _, ..] = measured[..] else { return "fewer than two runs finished".into() };
    let name = error_name(norm);
    if first.accuracy[0].is_against_reference {
        return format!("fewer than two runs have their {name} above the reference’s own");
    }
    let exception = measured.iter().find(|rung| rung.resolved(0, norm).is_some());
    let exception = exception.map_or(String::new(), |rung| format!(" but that of {} cells", cells(rung)));
    format!("it is exact: its {name} is rounding alone on every mesh{exception}")
}

fn other_variables(run: &Run, ladder: &[&Rung], norm: Norm) -> Option<String> {
    let symbols = symbols(&run.plan.settings);
    let order = |variable: usize| {
        let fit = Fit::new(ladder, variable, norm)?;
        Some(format!("{} for {}", number(fit.order, 3), symbols[variable]))
    };
    let orders: Vec<String> = (1..symbols.len()).filter_map(order).collect();
    (!orders.is_empty()).then(|| format!("That is for {}; the order is {}.", symbols[0], listed(&orders)))
}

fn explanation(cause: Cause, run: &Run, norm: Norm) -> String {
    match cause {
        Cause::Unstable => "But it is not stable with these settings.".into(),
        Cause::Scatter { cells, from, to } => format!(
            "Single runs of this method scatter, and their orders with them: on {} cells, a change of the step by one \
             part in 10¹² moves the error from {} to {}.",
            count(cells as u64),
            number(from, 3),
            number(to, 3)
        ),
        Cause::OtherLimit => "But these runs do not approach the solution that they are measured against.".into(),
        Cause::DrawnLine => {
            "But the area is that under straight lines between the values, and cannot fall faster than order 2.".into()
        }
        Cause::Time { cells, gain } => format!(
            "But the error in time leads: on {} cells, half the step divides the error by {}. Try a smaller step.",
            count(cells as u64),
            number(gain, 2)
        ),
        Cause::Hotspot(hotspot) => where_the_error_lies(hotspot, run, norm),
        Cause::Remeshing { cells, loss } => format!(
            "But the moving mesh adds an error of its own: on {} cells it has {} times that of the uniform mesh.",
            count(cells as u64),
            number(loss, 2)
        ),
        Cause::LastStep => {
            "But at CFL 1 a whole step moves each value by exactly one cell, so only the shortened last step errs.".into()
        }
        Cause::JumpInData => "But the initial data has a jump.".into(),
        Cause::NearFloor { is_reference } => format!("But the finest error is close to {}.", floor(is_reference)),
        Cause::Unsettled { from, to } => {
            format!("But the order has not settled: the last two pairs give {} and {}.", number(from, 3), number(to, 3))
        }
    }
}

fn where_the_error_lies(Hotspot { feature, count, fraction, .. }: Hotspot, run: &Run, norm: Norm) -> String {
    let settings = &run.plan.settings;
    // A feature is found only to about this fraction of the domain.
    let is_at_zero = feature.x.abs() < 1e-4 * (settings.xmax() - settings.xmin());
    let x = number(if is_at_zero { 0.0 } else { feature.x }, 3 + offset_digits(settings));
    let some = |one: &str, several: &str| {
        if count == 1 { format!("{one} at x = {x}") } else { format!("{several}, one at x = {x}") }
    };
    let fact = match feature.kind {
        FeatureKind::Jump => format!("the solution has {}", some("a jump", "jumps")),
        FeatureKind::Kink => format!("the solution has {}", some("a kink", "kinks")),
        FeatureKind::CurvatureJump => format!("the solution’s curvature has {}", some("a jump", "jumps")),
        FeatureKind::KinkFromEnd => {
            format!("what comes in through an open end makes {}", some("a kink", "kinks"))
        }
        FeatureKind::FrontOfInflow => format!("what comes in through an open end meets the data at x = {x}"),
        FeatureKind::End => "at the ends the scheme has no true values from beyond".into(),
        FeatureKind::Extremum => format!("the limiter flattens {}", some("an extreme", "the extremes")),
    };
    let percent = number(100.0 * fraction.get(norm), 2);
    let part = match norm {
        Norm::Max => "the largest error".into(),
        Norm::L2 => format!("{percent}% of the squared error"),
        _ => format!("{percent}% of the L1 error"),
    };
    format!("But {fact}, and {part} lies near there.")
}
