//! A step allocates nothing, and a run's memory grows in step with its cells.

mod common;

use allocation_counter::measure;
use common::settings;
use mas_core::{Mesh, Simulation};

#[test]
fn a_step_allocates_nothing() {
    for keys in [
        "rule=nudge",
        "flux=sin(u)+u^3&bc=periodic&estimator=gradient",
        "preset=sharp&eq=buckley",
        "preset=fitted&init=box&x0=0.84&bc=periodic&eq=buckley",
        "xmax=3&nu=0.01&rhs=x<1?-u:t&left=cos(t)",
        "eq=transport&left=cos(t)",
        "eq=euler&rhor=0.8&pr=0.9&bc=wall",
        "ax=1+x&left=cos(t)",
        "flux=(1+x)u^2/2&update=conservative",
        "eq=acoustics&density=x<0.5?1:4&update=conservative",
        "eq=shallow-water&bed=0.1x&hl=1.1&hr=1&bc=wall",
        "eq=shallow-water&bed=0.1x&hl=1.1&hr=1&update=conservative",
    ] {
        for scheme in common::schemes_for(keys) {
            for mesh in [Mesh::Uniform, Mesh::Adaptive] {
                let settings =
                    settings(keys).with("scheme", scheme).and_then(|settings| settings.with("cfl", 0.25));
                let mut run = Simulation::new(&settings.unwrap(), mesh);
                let allocations = measure(|| {
                    for _ in 0..50 {
                        run.step();
                        assert!(run.report().is_some());
                    }
                });
                assert_eq!(allocations.count_total, 0, "{scheme}, {keys}");
            }
        }
    }
}

#[test]
fn a_typed_step_allocates_nothing() {
    for link in [
        "n=600&flux=u^3/3&numflux=f(ul)-df(ur)*dt/dx*(ur-ul)/9",
        "stencil=u-s*(f(u)-roll(f(u),1))&let.s=dt/dx&stepper=rk3",
        "scheme=muscl&riemann=custom&phi=max(0,min(r,2))",
        "vars=h,m&flux.h=m&flux.m=m^2/h+h^2*(1+x)&rhs.m=-m*x&left.m=t&u0.h=1&scheme=muscl&update=conservative",
    ] {
        for mesh in [Mesh::Uniform, Mesh::Adaptive] {
            let mut run = Simulation::new(&settings(link), mesh);
            let allocations = measure(|| (0..50).for_each(|_| assert_eq!(run.step(), None)));
            assert_eq!(allocations.count_total, 0, "{link}");
        }
    }
}

#[test]
fn memory_is_linear_in_the_cells() {
    let [small, large] = ["n=2000", "n=20000"]
        .map(|link| measure(|| drop(Simulation::new(&settings(link), Mesh::Adaptive))).bytes_max);
    assert!(large <= 10 * small && large < 200 * 20_000, "{small}, {large}");
}
