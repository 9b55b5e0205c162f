//! Choices of method that cannot be had together. Each is kept, but has no effect until the other is changed.

use super::{Change, Id, Meshes, Settings};
use crate::motion::Motion;
use crate::remesh::Update;
use crate::scheme::{FaceFlux, Scheme, TimeStepper};
use crate::simulation::Mesh;

/// A key whose value has no effect.
#[doc(hidden)]
pub struct Conflict {
    pub key: Id,
    /// Why, as the end of a sentence.
    pub reason: String,
    /// The nearest method with which it has one: what to call that, and how to get there.
    pub offer: (&'static str, Change),
}

impl Settings {
    /// Every key of the main runs' method that has been set, but that the other keys keep from having an effect.
    #[doc(hidden)]
    pub fn conflicts(&self) -> Vec<Conflict> {
        let all = [
            self.mesh_conflict(),
            self.flux_conflict(),
            self.typed_flux_conflict(),
            self.stepper_conflict(),
            self.motion_conflict(),
        ];
        all.into_iter().flatten().collect()
    }

    /// The warning of a link that has this conflict.
    #[doc(hidden)]
    pub fn conflict_message(&self, Conflict { key, reason, .. }: &Conflict) -> String {
        format!("{} = {} has no effect: {reason}.", key.key().name, key.key().write(&self.values[*key]))
    }

    fn mesh_conflict(&self) -> Option<Conflict> {
        if self.has_stencil() {
            return (self.meshes() == Meshes::Adaptive).then(|| Conflict {
                key: Id::meshes,
                reason:
                    "an update line has one dx, and so runs on the uniform mesh only. A flux runs on both"
                        .into(),
                offer: ("Use the flux", Change::new().stencil(None)),
            });
        }
        (self.meshes() != self.meshes_in_effect()).then(|| Conflict {
            key: Id::meshes,
            reason: format!(
                "{} needs equal steps, and so runs on the uniform mesh only",
                self.scheme().label()
            ),
            offer: (
                "Use centred differences with RK3",
                Change::new().scheme(Scheme::Ftcs).time_stepper(TimeStepper::Ssp3),
            ),
        })
    }

    fn flux_conflict(&self) -> Option<Conflict> {
        (self.face_flux() != FaceFlux::Auto && !self.scheme().takes_face_flux()).then(|| Conflict {
            key: Id::face_flux,
            reason: format!("{} has a flux of its own. MUSCL and WENO5 take any", self.scheme().label()),
            offer: ("Use MUSCL", Change::new().scheme(Scheme::Muscl)),
        })
    }

    fn typed_flux_conflict(&self) -> Option<Conflict> {
        self.formula(Id::numerical_flux)?;
        if self.uses_typed_flux() || self.variants().iter().any(|(_, own)| own.uses_typed_flux()) {
            return None;
        }
        let (reason, offer) = if self.has_stencil() {
            ("the update line is used in its place".into(), ("Use the flux", Change::new().stencil(None)))
        } else if self.scheme().takes_face_flux() {
            let reason = format!("{} takes another flux at its faces", self.scheme().label());
            (reason, ("Use your own flux there", Change::new().face_flux(FaceFlux::Custom)))
        } else {
            // It waits for the custom scheme, as a limiter does for MUSCL.
            return None;
        };
        Some(Conflict { key: Id::numerical_flux, reason, offer })
    }

    fn stepper_conflict(&self) -> Option<Conflict> {
        (self.time_stepper() != TimeStepper::Auto && !self.scheme().takes_time_stepper()).then(|| Conflict {
            key: Id::time_stepper,
            reason: format!(
                "{} has its own step in time, with no form in space alone",
                self.scheme().label()
            ),
            offer: ("Use centred differences in space", Change::new().scheme(Scheme::Ftcs)),
        })
    }

    /// What about the problem keeps nodes still, as the start of a clause.
    fn law_without_motion(&self) -> Option<&'static str> {
        if self.has_bed() {
            Some("over a bed")
        } else if self.is_typed_system() {
            Some("with a system of your own")
        } else {
            self.varying_law().map(|_| "where the law varies in x")
        }
    }

    /// Why the adaptive run's nodes stand still within a step, although `motion` asks them to move.
    fn motion_conflict(&self) -> Option<Conflict> {
        if self.motion() == Motion::None || self.meshes_in_effect() == Meshes::Uniform {
            return None;
        }
        let own_parts = Change::new().face_flux(FaceFlux::Auto).time_stepper(TimeStepper::Auto);
        let (reason, offer) = if let Some(law) = self.law_without_motion() {
            let reason = format!("{law}, nodes neither ride nor hold fronts");
            (reason, ("Only remesh between steps", Change::new().motion(Motion::None)))
        } else if !self.scheme().takes_moving_faces() {
            let label = self.scheme().label();
            let change = Change::new().scheme(Scheme::Muscl).update(Update::Conservative);
            (
                format!("{label} has no flux for a face that moves. Godunov and MUSCL do"),
                ("Use the conservative update with MUSCL", change),
            )
        } else if !self.method(Mesh::Adaptive).assembly().definition().takes_moving_faces() {
            let reason = "a face that moves needs the scheme's own flux and its own step in time";
            (reason.into(), ("Use the scheme's own parts", own_parts))
        } else if self.update() == Update::Interpolate {
            let reason = "it moves the faces between cell averages, and so needs update=conservative";
            (reason.into(), ("Use the conservative update", Change::new().update(Update::Conservative)))
        } else {
            return None;
        };
        Some(Conflict { key: Id::motion, reason, offer })
    }
}
