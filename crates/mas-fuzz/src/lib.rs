//! What must hold for any input. Each check panics if it does not.

use mas_core::settings::Change;
use mas_core::{Equation, Mesh, Scheme, Settings, Simulation};
use mas_numbers::Expected;

/// However long its input is, a warning quotes only an excerpt, and so stays below this many bytes.
const MAX_WARNING_LENGTH: usize = 2000;

/// A link is refused or opens. If it opens, its warnings are short and its settings survive a round trip.
pub fn check_link(link: &str) {
    let Ok(opened) = Settings::from_link(link) else { return };
    for warning in &opened.warnings {
        assert!(warning.message.len() < MAX_WARNING_LENGTH, "{link:?}");
    }
    check_round_trip(&opened.settings);
}

/// A formula in x is refused, or it survives a link and runs. It is tried as initial data, as a flux, as an
/// end's value, as a source, as a limiter and as a named value, in the variables of each. And as it stands, it is
/// tried as a numerical flux, as an update line, and as a system's data or a bed. In h, it is a system's flux and source.
pub fn check_formula(formula: &str) {
    let coarse = || Change::new().cells(10);
    let named = |names: &[(&str, &str)]| {
        coarse().named_values(names.iter().map(|&(name, text)| (name.into(), text.into())).collect())
    };
    let system = || coarse().equation(Equation::System);
    let with_courant_number = || named(&[("c", "a*dt/dx"), ("nu", "c")]);
    for change in [
        coarse().initial_formula(Some(formula.into())),
        coarse().flux_formula(Some(formula.replace('x', "u"))),
        coarse().left_formula(Some(formula.replace('x', "t"))),
        coarse().source_formula(Some(formula.replacen('x', "u", 1))),
        coarse().scheme(Scheme::Muscl).limiter_formula(Some(formula.replace('x', "r"))),
        named(&[("k", formula)]).initial_formula(Some("k+kx".into())),
        named(&[("k", formula)]).stencil(Some("v[i] = u[i] + k".into())),
        system().system_data([("h".into(), "1".into()), ("m".into(), formula.into())].into()),
        system().system_fluxes([("h".into(), "m".into()), ("m".into(), formula.replace('x', "h"))].into()),
        system().system_sources([("m".into(), formula.replacen('x', "h", 1))].into()),
        coarse().equation(Equation::ShallowWater).bed_formula(Some(formula.into())),
        with_courant_number().numerical_flux(Some(formula.into())),
        with_courant_number().stencil(Some(formula.into())),
    ] {
        let mut settings = Settings::default();
        if settings.apply(&change).is_ok() {
            check_round_trip(&settings);
            check_run(&settings, Mesh::Adaptive, 3);
        }
    }
}

/// The link of any settings opens the same settings, with no warning that they did not have already.
fn check_round_trip(settings: &Settings) {
    let opened = Settings::from_link(&settings.link()).expect("our own link is refused");
    assert_eq!(&opened.settings, settings);
    let known = settings.warnings();
    assert!(opened.warnings.iter().all(|warning| known.contains(warning)), "{settings:?}");
}

/// A run stops within its limits, on an ordered mesh that spans the domain, and all its figures are finite.
pub fn check_run(settings: &Settings, mesh: Mesh, max_steps: u64) {
    let mut run = Simulation::new(settings, mesh).with_max_steps(max_steps);
    run.run();
    let state = run.state();
    assert!(state.steps() <= max_steps, "{settings:?}");
    assert!(state.t() <= settings.end_time(), "{settings:?}");

    let nodes = state.nodes();
    assert!(nodes.is_sorted_by(|left, right| left < right), "{settings:?}");
    assert_eq!(nodes[0], settings.xmin(), "{settings:?}");
    assert_eq!(nodes[settings.cells()], settings.xmax(), "{settings:?}");

    let mut numbers = vec![state.t(), state.tv(), state.max_tv(), state.max_a(), run.mass_error()];
    numbers.extend(state.u());
    numbers.extend(run.l1_error());
    if let Some(exact) = run.problem().exact(state.t()) {
        numbers.extend(nodes.iter().map(|&x| exact.at(x)));
    }
    assert!(numbers.into_iter().all(f64::is_finite), "{settings:?} on the {} mesh", mesh.name());
}

/// A text is refused with a short message that names a line, or each of its readings has equally long arrays.
/// `\n` and `\r` stand for line ends, so that a seed fits on one line.
pub fn check_numbers(text: &str) {
    let text = text.replace("\\n", "\n").replace("\\r", "\r");
    let table = match mas_numbers::read(&text) {
        Ok(table) => table,
        Err(error) => {
            let message = error.to_string();
            return assert!(message.starts_with("Line ") && message.len() < MAX_WARNING_LENGTH, "{text:?}");
        }
    };
    assert!(table.values().count() <= text.len() + 1, "{text:?}");
    for names in ["u", "h v", "rho v p"] {
        let variables = names.split(' ').map(String::from).collect();
        let readings = mas_numbers::readings(&table, &Expected { variables, domain: (0.0, 1.0), cells: 10 });
        assert!(!readings.is_empty(), "{text:?}");
        for reading in &readings {
            assert!(reading.description.len() < MAX_WARNING_LENGTH, "{text:?}");
            for level in &reading.levels {
                for series in level.fields.iter().map(|&(_, series)| series).chain(level.x) {
                    assert_eq!(series.values(&table).len(), reading.points, "{text:?}");
                    assert!(series.tolerances(&table).iter().all(|&tolerance| tolerance >= 0.0), "{text:?}");
                }
            }
        }
    }
}
