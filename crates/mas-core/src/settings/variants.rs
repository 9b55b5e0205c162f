//! Further runs of the same problem, from keys such as `scheme.2`.

use super::following::slots_in_order_of_effect;
use super::key::Role;
use super::slot::{FURTHER_RUNS, Slot};
use super::value::{FromValue, Value};
use super::{Id, Preset, Settings};

impl Settings {
    /// Each further run's number, from 2 to 6, and its own settings: these, with its keys changed.
    pub fn variants(&self) -> Vec<(usize, Self)> {
        FURTHER_RUNS.filter(|&run| self.has_run(run)).map(|run| (run, self.of_run(run))).collect()
    }

    /// The first number that no further run has yet.
    pub fn free_variant(&self) -> Option<usize> {
        self.free_variants().next()
    }

    /// Every number that no further run has yet.
    #[doc(hidden)]
    pub fn free_variants(&self) -> impl Iterator<Item = usize> {
        FURTHER_RUNS.filter(|&run| !self.has_run(run))
    }

    /// Takes away the further run of this number, if there is one.
    pub fn remove_variant(&mut self, run: usize) {
        for slot in Slot::of_run(run).filter(|slot| slot.is_further()) {
            self.values[slot] = Value::Same;
        }
    }

    fn has_run(&self, run: usize) -> bool {
        self.own_slots(run).next().is_some()
    }

    /// The slots in which a further run has a value of its own.
    pub(super) fn own_slots(&self, run: usize) -> impl Iterator<Item = Slot> {
        Slot::of_run(run).filter(|&slot| slot.is_further() && self.values[slot] != Value::Same)
    }

    /// The settings of one further run by itself: those of the main runs, then the method of its preset, and
    /// then its own keys.
    pub(super) fn of_run(&self, run: usize) -> Self {
        let mut own = self.clone();
        for further in FURTHER_RUNS {
            own.remove_variant(further);
        }
        let preset = Preset::from_value(&self.values[Slot::new(run, Id::preset)]);
        for (slot, value) in preset.values() {
            if !slot.is_further() && slot.key().role == Role::Method {
                own.assign(slot, value);
            }
        }
        // A fixed step from the main runs would hide the run's own CFL number.
        if self.own_slots(run).any(|slot| slot.id == Id::cfl) {
            own.values[Id::fixed_step] = Value::Unset;
        }
        // So would their stencil its own flux.
        if self.own_slots(run).any(|slot| slot.id == Id::numerical_flux && self.values[slot] != Value::Unset)
        {
            own.values[Id::stencil] = Value::Unset;
        }
        for &main_slot in
            slots_in_order_of_effect().iter().filter(|slot| !slot.is_further() && slot.key().is_of_method())
        {
            let value = &self.values[Slot::new(run, main_slot.id)];
            if *value != Value::Same {
                own.assign(main_slot, value.clone());
            }
        }
        own
    }
}
