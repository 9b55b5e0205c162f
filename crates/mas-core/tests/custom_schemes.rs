//! Typed fluxes, stencils and limiters, against the built-in schemes and against closed forms.

mod common;

use common::{largest_difference, run, settings};
use mas_core::{
    CustomScheme, Error, Mesh, Method, Problem, Scheme, Settings, Simulation, SlopeLimiter, Status,
};

/// A speed and a length that are not 1, so that a lost a or a wrong unit shows.
const TRANSPORT: &str = "eq=transport&a=0.7&xmin=-1&xmax=2&init=box&bc=periodic&n=60&cfl=0.8&tend=1.3";
const BURGERS: &str = "eq=burgers&xmax=2&u0=1+sin(pi*x)/2&bc=periodic&n=60&cfl=0.6&tend=0.5";

fn finished(settings: &Settings, mesh: Mesh) -> Simulation {
    let mut simulation = Simulation::new(settings, mesh);
    assert_eq!(simulation.run(), Status::Finished, "{settings:?}");
    simulation
}

fn distance(typed: &Settings, built_in: &str, mesh: Mesh) -> f64 {
    largest_difference(finished(typed, mesh).state().u(), run(built_in, mesh).state().u())
}

fn remarks(settings: &Settings) -> String {
    settings.warnings().into_iter().map(|warning| warning.message).collect()
}

#[test]
fn four_schemes_in_each_notation_are_the_built_in_ones() {
    // M, L, C and R stand for the old values from two places on the left to one on the right.
    let schemes = [
        ("godunov", "C - c*(C - L)"),
        ("lax-friedrichs", "(R + L)/2 - c/2*(R - L)"),
        ("richtmyer", "C - c/2*(R - L) + c^2/2*(R - 2*C + L)"),
        ("beam-warming", "C - c/2*(3*C - 4*L + M) + c^2/2*(C - 2*L + M)"),
    ];
    let notations = [
        ("u[i] = ", ["un[i-2]", "un[i-1]", "un[i]", "un[i+1]"], "a*dt/dx"),
        ("u(j) = ", ["v(j-2)", "v(j-1)", "v(j)", "v(j+1)"], "a*dt/dx"),
        ("u[2:-1] = ", ["u[:-3]", "u[1:-2]", "u[2:-1]", "u[3:]"], "a*dt/dx"),
        ("", ["np.roll(u, 2)", "np.roll(u, 1)", "u", "np.roll(u, -1)"], "a*dt/dx"),
        ("u_j^{n+1} = ", ["u_{j-2}^n", "u_{j-1}^n", "u_j^n", "u_{j+1}^n"], r"\frac{a\Delta t}{\Delta x}"),
    ];
    for (scheme, pattern) in schemes {
        for (left, values, courant) in notations {
            let line = ['M', 'L', 'C', 'R']
                .iter()
                .zip(values)
                .fold(format!("{left}{pattern}"), |line, (letter, value)| line.replace(*letter, value));
            for update in ["interpolate", "conservative"] {
                let problem = format!("{TRANSPORT}&update={update}");
                let typed =
                    settings(&problem).with("let.c", courant).unwrap().with("stencil", &line).unwrap();
                assert_eq!(remarks(&typed), "");
                assert!(
                    distance(&typed, &format!("{problem}&scheme={scheme}"), Mesh::Uniform) < 1e-12,
                    "{line}"
                );
                assert_eq!(settings(&typed.link()), typed);
            }
        }
    }
}

/// What is to become of a pasted line.
enum Expected {
    /// It is this scheme on this problem, once these names have been given these values.
    Runs(&'static str, &'static str, &'static str),
    /// It is refused, with these words in the message.
    Refused(&'static str),
}

#[test]
fn lines_in_the_styles_of_course_code_run_rightly_or_are_refused() {
    use Expected::{Refused, Runs};
    let upwind = |names| Runs("godunov", TRANSPORT, names);
    let friedrichs = |names| Runs("lax-friedrichs", TRANSPORT, names);
    let wendroff = |names| Runs("richtmyer", TRANSPORT, names);
    let lines = [
        ("u[i] = un[i] - c * dt / dx * (un[i] - un[i-1])", upwind("c=a")),
        ("u[1:] = un[1:] - c * dt / dx * (un[1:] - un[:-1])  # upwind", upwind("c=a")),
        ("u[i] = un[i] - un[i] * dt / dx * (un[i] - un[i - 1])", Runs("advective", BURGERS, "")),
        (
            "u[i] = u_n[i] - 0.5*C*(u_n[i+1] - u_n[i-1]) + 0.5*C**2*(u_n[i+1] - 2*u_n[i] + u_n[i-1])",
            wendroff("c=a*dt/dx"),
        ),
        (
            "U[n+1, j] = 0.5*(U[n, j+1] + U[n, j-1]) - sigma/2.*(U[n, j+1] - U[n, j-1])",
            friedrichs("sigma=a*dt/dx"),
        ),
        (
            "unew = 0.5*(np.roll(u,-1) + np.roll(u,1)) - 0.5*cfl*(np.roll(u,-1) - np.roll(u,1))",
            friedrichs("cfl=a*dt/dx"),
        ),
        ("q[1:-1] -= dtdx * (f(q[1:-1]) - f(q[0:-2]))", Runs("backward", BURGERS, "dtdx=dt/dx")),
        ("u_new[j] = u[j] - nu*(u[j] - u[(j-1) % N])", upwind("nu=a*dt/dx")),
        ("self.u[1:-1] = self.u[1:-1] - self.a*self.dt/self.dx*(self.u[1:-1] - self.u[:-2])", upwind("")),
        (
            "u[i] = 0.5*(v[i+1]+v[i-1]) - dt/(4*dx)*(v[i+1]**2 - v[i-1]**2)",
            Runs("lax-friedrichs", BURGERS, ""),
        ),
        (
            "unew(j) = u(j) - lambda*(f(u(j)) - f(u(j-1))); % upwind",
            Runs("backward", BURGERS, "lambda=dt/dx"),
        ),
        ("u(2:end-1) = (u(3:end)+u(1:end-2))/2 - nu/2*(u(3:end)-u(1:end-2));", friedrichs("nu=a*dt/dx")),
        (
            "u(I) = u(I) - 0.5*nu*(u(I+1) - u(I-1)) + ... 0.5*nu^2 * (u(I-1) - 2*u(I) + u(I+1));",
            wendroff("nu=a*k/h k=dt h=dx"),
        ),
        ("u = u - a*k/h*(u - circshift(u,1));", upwind("k=dt h=dx")),
        (
            "u(2:N,n+1) = u(2:N,n) - r.*(u(2:N,n).^2 - u(1:N-1,n).^2)./2;",
            Runs("backward", BURGERS, "r=dt/dx"),
        ),
        (
            "unew(i) = u(i) - 0.5d0*c*(3.d0*u(i) - 4.d0*u(i-1) + u(i-2)) & + 0.5d0*c**2*(u(i) - 2.d0*u(i-1) + u(i-2)) ! BW",
            Runs("beam-warming", TRANSPORT, "c=a*dt/dx"),
        ),
        ("u(1:nx) = uold(1:nx) - vel*dt/dx*(uold(1:nx) - uold(0:nx-1))", upwind("vel=a")),
        (
            "u_next[i] = 0.5f*(u[i+1] + u[i-1]) - 0.5f*alpha*(u[i+1] - u[i-1]); // Lax",
            friedrichs("alpha=a*dt/dx"),
        ),
        (
            "u[n+1][i] = u[n][i] - (a > 0 ? s*(u[n][i] - u[n][i-1]) : s*(u[n][i+1] - u[n][i]));",
            upwind("s=a*dt/dx"),
        ),
        ("v[j] = u[j] - 0.5*dt/dx*(a*(u[j+1]-u[j-1]) - fabs(a)*(u[j+1]-2*u[j]+u[j-1]));", upwind("")),
        ("@. u[2:end] = u[2:end] - a*Δt/Δx*(u[2:end] - u[1:end-1])", upwind("")),
        ("uₙ[j] = u[j] - ν/2*(u[j+1] - u[j-1]) + ν^2/2*(u[j+1] - 2u[j] + u[j-1])", wendroff("nu=a*dt/dx")),
        (r"U_j^{n+1} = U_j^n - \frac{ak}{h}\left(U_j^n - U_{j-1}^n\right)", upwind("ak=a*dt h=dx")),
        (
            r"Q_i^{n+1} &= \frac12(Q_{i-1}^n + Q_{i+1}^n) - \frac{\Delta t}{2\Delta x}[f(Q_{i+1}^n) - f(Q_{i-1}^n)] \\",
            Runs("lax-friedrichs", BURGERS, ""),
        ),
        (r"$v_m^{n+1} = (1 - a\lambda) v_m^n + a\lambda v_{m-1}^n$", upwind("lambda=dt/dx")),
        ("unew[i] = uold[i] - c*(u[i+1] - u[i-1])", Refused("two arrays, uold and u")),
        (
            "u[1:-1] = un[1:-1] - dt/(2*dx)*(F[2:] - F[:-2])",
            Refused("an array that the line does not define"),
        ),
        ("unew(i) = u(i) - c/2*(u(ip(i)) - u(im(i)))", Refused("an index must be a letter plus or minus")),
        (r"u_j^{n+1} = u_j^n - c(F_{j+1/2} - F_{j-1/2})", Refused("lies at a face")),
        (r"u_j^{n+1} = u_j^n - c(u_j^{n+1} - u_{j-1}^{n+1})", Refused("uses a new value")),
    ];
    assert_eq!(lines.len(), 30);
    for (line, expected) in lines {
        match expected {
            Runs(scheme, problem, names) => {
                let mut typed = settings(problem);
                assert_eq!(typed.clone().with("stencil", line).is_ok(), names.is_empty(), "{line}");
                for (name, value) in names.split(' ').filter_map(|pair| pair.split_once('=')) {
                    typed.set(&format!("let.{name}"), value).unwrap();
                }
                typed.set("stencil", line).unwrap();
                assert!(!remarks(&typed).contains("another equation"), "{line}");
                assert!(
                    distance(&typed, &format!("{problem}&scheme={scheme}"), Mesh::Uniform) < 1e-12,
                    "{line}"
                );
            }
            Refused(cause) => assert_refused(line, cause),
        }
    }
}

fn assert_refused(line: &str, cause: &str) {
    let named = Settings::default().with("let.c", "a*dt/dx").unwrap();
    let refusal = named.with("stencil", line).expect_err(line);
    assert!(refusal.message.contains(cause), "{refusal}");
}

#[test]
fn a_bad_line_is_told_its_cause() {
    for (line, cause) in [
        ("u[i] = v[i] - s*(v[i] - v[i-1])", "the name “s” has no value"),
        ("u[i] = v[i] - c*(v[i] - v[i-4])", "too wide"),
        ("u - c*(u - roll(u, 4))", "too wide"),
        ("v[i] = u[i] - c*(v[i] - v[i-1])", "uses a new value"),
        ("u[n+1,i] = u[n,i] - c*(u[n+1,i] - u[n+1,i-1])", "uses a new value"),
        ("u[n+1,i] = u[n-1,i] - c*(u[n,i+1] - u[n,i-1])", "from an earlier step"),
        ("u[1:-1] = u[1:-1] - c*(u[1:] - u[:-2])", "same length"),
        ("u[1:] - c*(u[1:] - u[:-1])", "slices need a left-hand side"),
        ("u[i] = v[i] - c*(v[j] - v[0])", "no fixed distance"),
        ("u_j^{n+1} = u_j - c(u_j+1 - u_j)", "needs brackets around its index"),
        ("for i in range(n): u[i] = v[i]", "starts with a loop"),
        ("w = u[i]; v[i] = w", "several statements"),
        (r"\frac{u_j^{n+1} - u_j^n}{\Delta t} = 0", "not the new value alone"),
        ("c*dt", "uses no old value"),
    ] {
        assert_refused(line, cause);
    }
}

#[test]
fn a_scheme_for_another_equation_is_named_and_still_runs() {
    for (problem, key, text, remark) in [
        (TRANSPORT, "numflux", "f(ul)+f(ur)", "at u = 1 it is 1.4, where f is 0.7"),
        (TRANSPORT, "stencil", "u[i] - dt/dx*(u[i]-u[i-1])", "have the speed 1, where the law's have 0.7"),
        (TRANSPORT, "stencil", "0.9u[i] - a*dt/dx*(u[i]-u[i-1])", "takes the constant 1 to 0.9"),
        ("eq=burgers", "stencil", "u[i] - a*dt/dx*(u[i]-u[i-1])", "the speed 1, where the law's have 0.8571"),
        (BURGERS, "numflux", "f(ul) + 0*(f(ur)-f(ul))/(ur-ul)", "gives no number"),
    ] {
        let typed = settings(problem).with(key, text).unwrap();
        assert!(remarks(&typed).contains(remark), "{}", remarks(&typed));
        assert_eq!(Simulation::new(&typed, Mesh::Uniform).step(), None, "{text}");
    }
    let limited = "u[i] - a*dt/dx*(u[i]-u[i-1] + (minmod(u[i+1]-u[i], u[i]-u[i-1]) - minmod(u[i]-u[i-1], u[i-1]-u[i-2]))/4)";
    assert_eq!(remarks(&settings(TRANSPORT).with("stencil", limited).unwrap()), "");
}

#[test]
fn a_typed_flux_is_the_built_in_one_on_both_meshes_and_in_other_schemes() {
    let typed = |keys: &str, flux: &str| settings(keys).with("numflux", flux).unwrap();
    let richtmyer = typed(BURGERS, "f((ul+ur)/2 - dt/(2dx)*(f(ur)-f(ul)))");
    assert!(distance(&richtmyer, BURGERS, Mesh::Uniform) < 1e-12);
    // Without the λ-rule, the two constants C play no part.
    let unruled = format!("{BURGERS}&rule=off&estimator=arclength");
    assert!(
        distance(&typed(&unruled, "f(ul)"), &format!("{unruled}&scheme=backward"), Mesh::Adaptive) < 1e-10
    );
    for keys in ["scheme=muscl", "scheme=weno5", "scheme=muscl&stepper=rk2"] {
        let own = typed(
            &format!("{BURGERS}&{keys}&riemann=custom"),
            "(f(ul)+f(ur))/2 - max(|df(ul)|,|df(ur)|)/2*(ur-ul)",
        );
        assert!(
            distance(&own, &format!("{BURGERS}&{keys}&riemann=rusanov"), Mesh::Uniform) < 1e-12,
            "{keys}"
        );
    }
    let lines = format!("{TRANSPORT}&scheme=ftcs&stepper=rk3");
    let centred = settings(&lines).with("stencil", "u[i] - a*dt/(2dx)*(u[i+1]-u[i-1])").unwrap();
    assert!(distance(&centred, &lines, Mesh::Uniform) < 1e-12);
}

#[test]
fn on_an_uneven_mesh_dx_is_the_distance_between_the_two_values() {
    let typed = settings(&format!("{TRANSPORT}&preadapt=3&remesh=1000")).with("numflux", "dx*ul").unwrap();
    let mut run = Simulation::new(&typed, Mesh::Adaptive);
    run.step();
    let (x, u) = (run.state().nodes().to_vec(), run.state().u().to_vec());
    run.step();
    let dt = run.report().unwrap().dt;
    for i in 1..60 {
        let outflow = (x[i + 1] - x[i]) * u[i] - (x[i] - x[i - 1]) * u[i - 1];
        assert!((run.state().u()[i] - (u[i] - 2.0 * dt * outflow / (x[i + 1] - x[i - 1]))).abs() < 1e-12);
    }
}

#[test]
fn a_typed_limiter_is_the_built_in_one_for_waves_from_either_side() {
    let leftwards = TRANSPORT.replace("a=0.7", "a=-0.7");
    for problem in [TRANSPORT, &leftwards] {
        for (phi, keys) in [
            ("max(0, min(1, r))", "scheme=muscl&limiter=minmod"),
            ("(r+|r|)/(1+|r|)", "scheme=muscl&limiter=van-leer"),
            ("max(0, min(1, 2r), min(2, r))", "scheme=muscl&limiter=superbee"),
            ("1", "scheme=richtmyer"),
            ("r", "scheme=beam-warming"),
        ] {
            let typed = settings(&format!("{problem}&scheme=muscl")).with("phi", phi).unwrap();
            assert!(distance(&typed, &format!("{problem}&{keys}"), Mesh::Uniform) < 1e-12, "{phi}");
        }
    }
    let sod = "eq=euler&scheme=muscl&n=50&cfl=0.8";
    let typed = settings(&format!("{sod}&phi=max(0,min(1,r))"));
    assert!(distance(&typed, &format!("{sod}&limiter=minmod"), Mesh::Uniform) < 1e-12);
}

#[test]
fn the_measured_constant_is_that_of_the_closed_form() {
    for (keys, flux, constant) in [
        ("eq=transport&a=2&cfl=0.4", "f(ul)", 0.4),
        ("eq=burgers&cfl=0.25", "f(ul)", 0.25),
        ("eq=burgers&cfl=0.25", "f(ur)", 0.25),
        ("eq=transport&cfl=0.5", "(f(ul)+f(ur))/2", 0.5),
        ("eq=transport&cfl=0.5", "(f(ul)+f(ur))/2 - dx/(2dt)*(ur-ul)", 1.0),
        ("eq=transport&xmax=5&dt=0.0125", "f(ul) - 2(ur-ul)", 2.5),
    ] {
        let typed = settings(keys).with("numflux", flux).unwrap();
        let run = Simulation::new(&typed, Mesh::Adaptive);
        assert_eq!((run.method().constant(), typed.constant()), (constant, constant), "{flux}");
        assert_eq!(run.method().lambda(), 0.98 / (1.0 + 3.0 * constant));
        assert!(run.method().is_constant_measured() && !run.method().is_constant_proved());
    }
}

#[test]
fn the_mesh_tames_the_downwind_flux_within_its_measured_constant() {
    let downwind = settings("eq=transport&numflux=f(ur)");
    assert_eq!(Simulation::new(&downwind, Mesh::Uniform).run(), Status::BlewUp);
    let mut tamed = Simulation::new(&downwind, Mesh::Adaptive);
    while tamed.step().is_none() {
        assert!(tamed.report().unwrap().needed_constant <= tamed.method().constant() * (1.0 + 1e-6));
    }
    assert_eq!(tamed.state().status(), Some(Status::Finished));
    assert!(tamed.state().tv() < 1.5, "{}", tamed.state().tv());
}

#[test]
fn a_typed_scheme_is_analysed_as_the_closed_forms_say() {
    // The limit, the order, and the diffusion and dispersion in units of a·Δx and a·Δx², at CFL 0.6.
    let nu = 0.6;
    let wendroff = [0.0, -(1.0 - nu * nu) / 6.0];
    let upwind = [(1.0 - nu) / 2.0, -(2.0 * nu * nu - 3.0 * nu + 1.0) / 6.0];
    let warming = "u[i] - c/2*(3u[i]-4u[i-1]+u[i-2]) + c^2/2*(u[i]-2u[i-1]+u[i-2])";
    for (key, text, limit, order, terms) in [
        ("numflux", "ul^2/2", 1.0, 1, upwind),
        ("numflux", "(f(ul)+f(ur))/2 - max(|df(ul)|,|df(ur)|)/2*(ur-ul)", 1.0, 1, upwind),
        ("numflux", "f((ul+ur)/2 - dt/(2dx)*(f(ur)-f(ul)))", 1.0, 2, wendroff),
        ("numflux", "(f(ul)+f(ur))/2", 0.0, 1, [-nu / 2.0, -(1.0 + 2.0 * nu * nu) / 6.0]),
        ("stencil", "u[i] - dt/dx*u[i]*(u[i]-u[i-1])", 1.0, 1, upwind),
        ("stencil", warming, 2.0, 2, [0.0, (2.0 - nu) * (1.0 - nu) / 6.0]),
    ] {
        let typed = settings(BURGERS).with("let.c", "a*dt/dx").unwrap().with(key, text).unwrap();
        let found = Simulation::new(&typed, Mesh::Uniform).stability().unwrap();
        assert_eq!((found.limit, found.order, typed.scheme_order()), (limit, order, order), "{text}");
        let dx = 2.0 / 60.0;
        let found_terms = [found.diffusion / (1.5 * dx), found.dispersion / (1.5 * dx * dx)];
        assert!(largest_difference(&found_terms, &terms) < 1e-6, "{text}: {found_terms:?}");
    }
}

#[test]
fn the_keys_imply_what_a_link_leaves_unsaid() {
    for (link, key, expected) in [
        ("numflux=f(ul)", "scheme", "custom"),
        ("numflux=f(ul)&scheme=godunov", "scheme", "godunov"),
        ("scheme=muscl&riemann=custom&numflux=f(ul)", "scheme", "muscl"),
        ("scheme=godunov&stencil=u[i]-dt/dx*(f(u[i])-f(u[i-1]))", "scheme", "custom"),
        ("phi=min(r,1)", "limiter", "custom"),
        ("eq=euler&phi=min(r,1)", "limiter", "custom"),
    ] {
        let opened = settings(link);
        assert_eq!(opened.text(key).as_deref(), Some(expected), "{link}");
        assert_eq!(settings(&opened.link()), opened, "{link}");
    }

    let line = "stencil=u[i]-dt/dx*(f(u[i])-f(u[i-1]))";
    let compared = settings(&format!("{line}&numflux.2=f(ur)&scheme.3=godunov&scheme.4=muscl&phi.4=1"));
    assert_eq!(compared.method(Mesh::Adaptive), compared.method(Mesh::Uniform));
    let own: Vec<Settings> = compared.variants().into_iter().map(|(_, own)| own).collect();
    assert_eq!(own, ["numflux=f(ur)", "scheme=godunov", "scheme=muscl&phi=1"].map(settings));

    for (link, warning) in [
        (format!("{line}&numflux=f(ul)"), "the update line is used in its place"),
        (format!("{line}&mesh=adaptive"), "uniform mesh only"),
        ("scheme=muscl&numflux=f(ul)".into(), "takes another flux"),
        ("eq=euler&numflux=f(ul)".into(), "scalar laws only"),
        ("phi=1/r".into(), "not finite at r = 0"),
    ] {
        let warnings = Settings::from_link(&link).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.message.contains(warning)), "{warnings:?}");
    }
}

#[test]
fn closures_give_the_numbers_of_text() {
    let problem = Problem::new(&settings(BURGERS));
    let custom = Method::paper(Scheme::Custom).cells(60);
    let muscl = Method::paper(Scheme::Muscl).cells(60).limiter(SlopeLimiter::Custom);
    let new = CustomScheme::new;
    let solve = |method: Method, scheme: &CustomScheme| {
        let mut run = Simulation::of_custom(&problem, method, scheme, 0.3)?;
        run.run();
        Ok::<_, Error>(run.state().u().to_vec())
    };
    let stencil = new().stencil(|old| old.u(0) - old.dt / old.dx * old.df(old.u(0)) * (old.u(0) - old.u(-1)));
    for (method, closure, text) in [
        (
            custom,
            new().flux(|face| face.f(face.ul) - 0.1 * face.dx / face.dt * (face.ur - face.ul)),
            new().flux_text("f(ul) - 0.1*dx/dt*(ur-ul)"),
        ),
        (
            custom.mesh(Mesh::Uniform),
            stencil.clone(),
            new().stencil_text("u[i] - dt/dx*df(u[i])*(u[i]-u[i-1])"),
        ),
        (
            muscl,
            new().limiter(|r| r.clamp(0.0, 1.5)),
            new().named("b", "1.5").unwrap().limiter_text("clamp(r, 0, b)"),
        ),
    ] {
        assert_eq!(solve(method, &closure).unwrap(), solve(method, &text.unwrap()).unwrap());
    }
    assert_eq!(solve(custom, &stencil), Err(Error::UniformScheme));
    assert!(matches!(new().flux_text("c*ul"), Err(Error::Unreadable { .. })));
}

#[test]
fn each_card_that_can_be_edited_gives_its_own_scheme() {
    let cards = include_str!("../../../www/views/schemes.html");
    let mut count = 0;
    for card in cards.split("data-set=\"scheme=").skip(1) {
        let (scheme, rest) = card.split_once('"').unwrap();
        let Some((_, pair)) = rest.split("</div>").next().unwrap().split_once("data-edit=\"") else {
            continue;
        };
        let pair = pair.split('"').next().unwrap().replace("&lt;", "<");
        let (key, text) = pair.split_once('=').unwrap();
        let typed = settings(BURGERS).with(key, text).unwrap();
        assert_eq!(remarks(&typed), "");
        let [own, built_in] = [typed, settings(&format!("{BURGERS}&scheme={scheme}"))].map(|settings| {
            let mut run = Simulation::new(&settings, Mesh::Uniform).with_max_steps(8);
            run.run();
            run.state().u().to_vec()
        });
        assert!(largest_difference(&own, &built_in) < 1e-12, "{scheme}");
        count += 1;
    }
    assert_eq!(count, 10);
}
