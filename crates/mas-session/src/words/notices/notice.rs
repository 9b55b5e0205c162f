//! One notice, as the shell gets it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::action::Action;

#[derive(Debug, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct Notice {
    pub text: String,
    pub action: Option<Action>,
}
