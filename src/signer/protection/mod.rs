//! The protections that the signer applies to itself before it reads any input, and the report on
//! them.

mod access_list;
#[cfg_attr(not(target_os = "linux"), path = "confinement.elsewhere.rs")]
mod confinement;
mod known_answers;

use std::path::Path;

use coldseal_system::{memory, os};
use coldseal_text::t;
use serde::Serialize;

use self::access_list::Enforcement;
pub use self::{
    access_list::{Access, AccessList},
    known_answers::KnownAnswerError,
};

#[derive(Clone, Serialize)]
pub struct Protection {
    pub name: &'static str,
    pub promise: &'static str,
    pub in_force: bool,
    /// Why the protection is not in force, and what the user can do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortfall: Option<String>,
}

#[derive(Clone, Default, Serialize)]
pub struct Report {
    pub protections: Vec<Protection>,
    /// Dangers of the machine, which only the user can remove.
    pub hazards: Vec<String>,
}

/// Confines this process irreversibly. Call it before starting any thread, which would stay
/// unconfined. A protection that the system cannot enforce is reported, and a failed known-answer
/// test is an error.
pub fn confine(access_list: &AccessList, home: Option<&Path>) -> Result<Report, KnownAnswerError> {
    let [files, calls, dumps, tracing] = confinement::confine(access_list);
    memory::pin_stack();
    known_answers::check()?;
    let pages = memory::has_pinned_all()
        .then_some(())
        .ok_or_else(|| t!("protection-no-locking", advice = os::LOCKING_REMEDY));
    let protections = [
        ("network", t!("protection-network"), calls),
        ("files", t!("protection-files"), files),
        ("core-dumps", t!("protection-core-dumps"), dumps),
        ("tracing", t!("protection-tracing"), tracing),
        ("locked-memory", t!("protection-locked-memory"), pages),
        ("known-answers", t!("protection-known-answers"), Ok(())),
    ];
    let protections = protections.map(|(name, promise, outcome): (_, _, Enforcement)| Protection {
        name,
        promise,
        in_force: outcome.is_ok(),
        shortfall: outcome.err(),
    });
    Ok(Report { protections: protections.into(), hazards: confinement::hazards(home) })
}

impl Report {
    /// Forbids local sockets too, in every thread.
    pub fn close_sockets(&mut self) {
        if let (Err(cause), Some(network)) =
            (confinement::close_sockets(), self.protections.first_mut())
        {
            network.in_force = false;
            network.shortfall = Some(cause);
        }
    }

    /// A count such as "6 of 6 protections are in force".
    pub fn summary(&self) -> String {
        let in_force = self.protections.iter().filter(|protection| protection.in_force).count();
        t!("protection-summary", in_force, all = self.protections.len())
    }

    /// Each shortfall and each hazard, as sentences.
    pub fn warnings(&self) -> Vec<String> {
        let shortfalls =
            self.protections.iter().filter_map(|Protection { name, shortfall, .. }| {
                Some(t!("protection-missing", name, shortfall = shortfall.as_ref()?))
            });
        shortfalls.chain(self.hazards.iter().cloned()).collect()
    }
}
