//! The choices that say what a page shows.

use crate::choice::choices;
use crate::simulation::Mesh;

choices! {
    /// Which runs are made.
    pub enum Meshes: &'static [Mesh] {
        Both("both", "Both", "") => &[Mesh::Uniform, Mesh::Adaptive],
        Adaptive("adaptive", "Adaptive only", "moving nonuniform") => &[Mesh::Adaptive],
        Uniform("uniform", "Uniform only", "fixed") => &[Mesh::Uniform],
    }
}

impl Meshes {
    /// The mesh of each run.
    pub fn list(self) -> &'static [Mesh] {
        self.definition()
    }
}

choices! {
    /// How much of the page is shown.
    pub enum Ui {
        Full("full", "Everything", ""),
        Compact("compact", "Charts and main controls", ""),
        Plot("plot", "Charts only", "plots chart charts"),
        Present("present", "Large charts, for a projector", "presentation fullscreen"),
    }
}

choices! {
    /// The page's colours.
    pub enum Theme {
        Auto("auto", "Automatic", "system"),
        Light("light", "Light", ""),
        Dark("dark", "Dark", ""),
    }
}

choices! {
    /// The panel that is open beside or under the charts.
    pub enum Tab {
        None("none", "None", ""),
        Settings("settings", "Settings", ""),
        Lessons("lessons", "Lessons", "lesson"),
        Schemes("schemes", "Schemes", ""),
        Step("step", "One step", "inspector"),
        Mesh("mesh", "Mesh in time", ""),
        Requirements("requirements", "Requirements", ""),
        Theory("theory", "Theory", "bounds"),
        Explorer("explorer", "Explorer", ""),
        Cost("cost", "Cost", "costs"),
        Convergence("convergence", "Convergence", "study"),
        Compare("compare", "Compare", "comparison"),
        Help("help", "Help", ""),
        Waves("waves", "Waves", "characteristics xt"),
        Stability("stability", "Stability", "vonneumann fourier amplification"),
        Check("check", "Check my solver", ""),
        Phase("phase", "Phase plane", "phaseplane phasespace statespace hugoniot"),
    }
}

choices! {
    /// The part of one step that the inspector shows.
    pub enum Stage {
        Estimator("estimator", "1 Estimator", ""),
        Monitor("monitor", "2 Monitor", ""),
        Rule("rule", "3 λ-rule", "lambdarule"),
        Update("update", "4 Update", "interpolate"),
        Evolve("evolve", "5 Scheme", "scheme"),
        Again("again", "Remesh again", "diffusion"),
    }
}

choices! {
    /// On or off.
    pub enum Switch {
        Off("off", "Off", "no false 0"),
        On("on", "On", "yes true 1"),
    }
}
