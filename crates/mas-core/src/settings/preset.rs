//! Named sets of keys. Links rely on them: a released preset never changes.

use super::slot::Slot;
use super::value::Value;
use super::{Id, Settings};
use crate::choice::choices;

choices! {
    /// A named set of keys.
    pub enum Preset: &'static str {
        None("none", "None", "") => "",
        Ringing("ringing", "Total variation", "") => "eq=transport scheme=richtmyer mesh=uniform n=100",
        BurgersRichtmyer("burgers-richtmyer", "Burgers with Richtmyer", "") => "eq=burgers scheme=richtmyer",
        TransportRichtmyer("transport-richtmyer", "Transport with Richtmyer", "") =>
            "eq=transport scheme=richtmyer",
        TransportMacCormack("transport-maccormack", "Transport with MacCormack", "") =>
            "eq=transport scheme=maccormack",
        BurgersFtcs("burgers-ftcs", "Burgers with FTCS", "") => "eq=burgers scheme=ftcs",
        Coarse("coarse", "A coarse mesh", "") => "eq=transport scheme=richtmyer n=30 pw=0.08",
        AsPrinted("as-printed", "The exponent as printed", "") => "pw=0.9",
        NoRule("no-rule", "Without the λ-rule", "") => "eq=burgers scheme=richtmyer cfl=0.5 pw=0.06 rule=off",
        Diffusion("diffusion", "Diffusion against dispersion", "") =>
            "eq=transport scheme=godunov mesh=uniform n=100 cfl=0.5 tend=1 init=box bc=periodic",
        TooFast("too-fast", "CFL above 1", "") => "eq=transport scheme=godunov mesh=uniform cfl=1.05",
        Drift("drift", "The drifting shock", "") => "eq=burgers scheme=richtmyer cfl=0.9",
        Rarefaction("rarefaction", "A rarefaction", "") =>
            "eq=burgers scheme=maccormack mesh=uniform ul=-1 ur=1 update=conservative",
        Steepening("steepening", "A sine steepens", "") =>
            "eq=burgers scheme=muscl cfl=0.9 init=sine bc=periodic update=conservative remap=mc \
             estimator=arclength smooth=32",
        TrafficLight("traffic-light", "A traffic light", "") =>
            "eq=traffic scheme=godunov mesh=uniform cfl=0.9 update=conservative",
        Smooth("smooth", "Smooth data", "") =>
            "eq=transport scheme=richtmyer tend=1 init=gaussian bc=periodic",
        Sharp("sharp", "A sharp jump from tiny cells", "") =>
            "scheme=muscl cfl=0.9 update=conservative remap=mc estimator=arclength weight=0.35 cap=400 \
             smooth=16 remesh=4 preadapt=16",
        Limiters("limiters", "Limiters compared", "") =>
            "eq=transport scheme=muscl limiter=minmod mesh=uniform n=100 cfl=0.5 tend=1 bc=periodic \
             u0=(0.1<x<0.35)+exp(-150(x-0.7)^2)",
        WrongSpeed("wrong-speed", "A non-conservative scheme", "") =>
            "scheme=advective mesh=uniform n=100 cfl=0.5 update=conservative",
        EntropyFix("entropy-fix", "The entropy fix", "") =>
            "scheme=roe mesh=uniform n=100 cfl=0.5 ul=-0.5 ur=1 update=conservative",
        Viscosity("viscosity", "Vanishing viscosity", "") =>
            "scheme=muscl mesh=uniform n=400 cfl=0.5 tend=0.6 x0=0.3 nu=0.01 update=conservative",
        Breaking("breaking", "How a shock forms", "") =>
            "eq=burgers scheme=godunov mesh=uniform cfl=0.9 tend=0.4 init=sine bc=periodic \
             update=conservative tab=waves",
        DamBreak("dam-break", "A dam break", "") =>
            "eq=shallow-water scheme=godunov mesh=uniform cfl=0.9 tend=0.2 update=conservative",
        Sod("sod", "Sod's shock tube", "") => "eq=euler scheme=richtmyer tend=0.2",
        ShuOsher("shu-osher", "Shu and Osher's problem", "") =>
            "eq=euler scheme=muscl mesh=uniform n=400 cfl=0.9 xmin=-5 xmax=5 tend=1.8 x0=-4 vl=2.629369 \
             pl=10.33333 pr=1 rho0=x<-4?3.857143:1+0.2sin(5x) update=conservative",
        BlastWaves("blast-waves", "Two blast waves", "") =>
            "eq=euler scheme=muscl mesh=uniform n=400 cfl=0.9 tend=0.038 bc=wall rhor=1 \
             p0=x<0.1?1000:x<0.9?0.01:100 update=conservative",
        Fitted("fitted", "Shocks held on nodes", "") =>
            "scheme=muscl cfl=0.9 update=conservative remap=mc motion=fit estimator=blend smooth=4 \
             remesh=2 preadapt=10",
        WhyUnstable("why-unstable", "Why FTCS is unstable", "") =>
            "eq=transport scheme=ftcs mesh=uniform n=50 cfl=0.5 tend=0.4 init=gaussian bc=periodic tab=stability",
        TrailOrLead("trail-or-lead", "Wiggles that trail or lead", "") =>
            "eq=transport scheme=richtmyer mesh=uniform n=100 cfl=0.4 x0=0.3 tab=stability",
        TameIt("tame-it", "Write a bad scheme, then tame it", "") =>
            "eq=transport scheme=custom numflux=f(ur) mesh=uniform",
        FindTheSlip("find-the-slip", "Find the slip", "") =>
            "eq=transport scheme=godunov mesh=uniform n=40 cfl=0.5 tend=0.5 init=sine bc=periodic tab=check",
        PhasePlane("phase-plane", "A Riemann problem in the phase plane", "") =>
            "eq=shallow-water scheme=godunov mesh=uniform cfl=0.9 tend=0.2 xmin=-1 xmax=1 hl=4 \
             update=conservative tab=phase",
        Isothermal("isothermal", "Isothermal gas", "") =>
            "vars=rho;m let.a=1 flux.rho=m flux.m=m^2/rho+a^2*rho u0.rho=x<0.5?3:1",
        PSystem("p-system", "The p-system", "") =>
            "vars=v;u let.p=1/v^1.4 flux.v=-u flux.u=p u0.v=x<0.5?1:3 tend=0.3",
        // Isentropic flow through the area A = 1 + 2.2(x − 1.5)², with k = A′/A.
        Nozzle("nozzle", "A nozzle", "") =>
            "vars=rho;m let.p=rho^1.4/1.4 let.k=4.4(x-1.5)/(1+2.2(x-1.5)^2) flux.rho=m flux.m=m^2/rho+p \
             rhs.rho=-k*m rhs.m=-k*m^2/rho u0.rho=1-x/12 left.rho=1 right.rho=0.75 xmax=3 tend=20 \
             scheme=muscl mesh=uniform n=100 cfl=0.9 update=conservative",
        LakeAtRest("lake-at-rest", "A lake at rest", "") =>
            "eq=shallow-water scheme=richtmyer mesh=uniform n=50 cfl=0.9 tend=0.3 bc=wall \
             bed=0.6(0.4<x<0.6) h0=1-0.6(0.4<x<0.6) update=conservative",
        SoundSplits("sound-splits", "Sound splits in two", "") =>
            "eq=acoustics scheme=muscl mesh=uniform cfl=0.9 tend=0.3 p0=exp(-200(x-0.5)^2) update=conservative",
        Echo("echo", "An echo at an interface", "") =>
            "eq=acoustics scheme=muscl mesh=uniform n=800 cfl=0.9 tend=0.5 density=x<0.5?1:4 \
             p0=exp(-200(x-0.25)^2) v0=exp(-200(x-0.25)^2) update=conservative",
    }
}

impl Preset {
    /// Whether it is a typed system to start from. Every other preset has a lesson.
    #[doc(hidden)]
    pub fn is_example_system(self) -> bool {
        self.keys().any(|(key, _)| key == Id::variable_names.key().name)
    }

    /// The keys that it sets, with their values.
    pub fn keys(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.definition().split(' ').filter_map(|pair| pair.split_once('='))
    }

    /// Its keys and values, as they are stored.
    pub(super) fn values(self) -> impl Iterator<Item = (Slot, Value)> {
        let mut declared = Settings::default();
        self.keys().map(move |(name, text)| {
            let slot = Slot::named(name).expect("a preset names only keys of the table");
            let value = declared.read(slot, text).expect("a preset holds only usable values");
            declared.values.set(slot, value.clone());
            (slot, value)
        })
    }
}
