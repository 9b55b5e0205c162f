//! Choosing a system poses its classic problem, and leaving one leaves nothing of that problem behind.

use mas_core::settings::{Change, Id};
use mas_core::{Equation, Settings};

/// The keys that are reset, in order. `xmin` is refused while it lies beyond the old `xmax`, so it is set twice.
const RESET_KEYS: &[Id] = &[
    Id::depth_formula,
    Id::density_formula,
    Id::velocity_formula,
    Id::pressure_formula,
    Id::xmin,
    Id::xmax,
    Id::xmin,
    Id::x0,
    Id::ends,
    Id::end_time,
    Id::fixed_step,
    Id::gravity,
    Id::gamma,
    Id::hl,
    Id::hr,
    Id::rhol,
    Id::rhor,
    Id::vl,
    Id::vr,
    Id::pl,
    Id::pr,
    Id::zoom,
    Id::time_zoom,
];

/// Resets the problem in `settings`, whose equation has just been changed from `previous`. Between two scalar
/// laws the problem is kept.
pub(super) fn pose(settings: &mut Settings, previous: Equation) {
    let equation = settings.equation();
    let involves_system = equation.is_system() || previous.is_system();
    if equation == previous || !involves_system {
        return;
    }
    let mut classic = Settings::default();
    classic.set_equation(equation).expect("the defaults suit every equation");
    for &id in RESET_KEYS {
        // A key that is refused has no bearing on this equation.
        let _ = settings.apply(&Change::new().copy(id, &classic));
    }
}
