//! Named sets of keys. Links rely on them: a released preset never changes.

use crate::choice::choices;

choices! {
    /// A named set of keys.
    pub enum Preset: &'static str {
        None("none", "None", "") => "",
        Ringing("ringing", "Total variation", "") => "eq=transport scheme=richtmyer mesh=uniform n=100",
        BurgersRichtmyer("burgers-richtmyer", "Burgers with Richtmyer", "") => "eq=burgers scheme=richtmyer",
        TransportRichtmyer("transport-richtmyer", "Transport with Richtmyer", "") => "eq=transport scheme=richtmyer",
        TransportMacCormack("transport-maccormack", "Transport with MacCormack", "") => "eq=transport scheme=maccormack",
        BurgersFtcs("burgers-ftcs", "Burgers with FTCS", "") => "eq=burgers scheme=ftcs",
        Coarse("coarse", "A coarse mesh", "") => "eq=transport scheme=richtmyer n=30 pw=0.08",
        AsPrinted("as-printed", "The exponent as printed", "") => "pw=0.9",
        NoRule("no-rule", "Without the λ-rule", "") => "eq=burgers scheme=richtmyer cfl=0.5 pw=0.06 rule=off",
    }
}

impl Preset {
    /// The keys that it sets, with their values.
    pub fn keys(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.definition().split(' ').filter_map(|pair| pair.split_once('='))
    }
}
