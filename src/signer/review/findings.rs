//! The problems that a review can find: warnings, objections that the user can override, and
//! refusals.

use std::fmt;

use coldseal_protocol::{
    devices::ChangeError,
    keys::{PublicKey, RootKey},
    label::Label,
    seal::Terms,
    time,
    time::show,
    tree::Step,
};
use coldseal_text::{Explain, Remedy, quoted, t};

use crate::root::InvalidScalar;

/// A reason not to sign, which the user cannot override.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("{}", t!("refusal-other-root", asked = .asked.fingerprint(), held = .held.fingerprint()))]
    OtherRoot { asked: RootKey, held: RootKey },
    #[error("{}", t!("refusal-label-used", label = .0))]
    LabelUsed(Label),
    #[error("{}", t!("refusal-key-used", label = .0))]
    KeyUsed(Label),
    #[error("{}", t!("refusal-behind", asked, ledger = describe_ledger_head(.known.as_deref())))]
    Behind { asked: u32, known: Option<Box<Terms>> },
    #[error("{}", t!("refusal-diverged", asked, ledger = describe_ledger_head(Some(.known))))]
    Diverged { asked: u32, known: Box<Terms> },
    #[error("{}", t!("refusal-ahead-elsewhere", epoch = epoch_name(.0)))]
    AheadElsewhere(Box<Terms>),
    #[error("{}", t!("refusal-false-history"))]
    FalseHistory,
    #[error("{}", t!("refusal-nothing-to-recover"))]
    NothingToRecover,
    #[error("{}", t!("refusal-too-late-to-adopt"))]
    TooLateToAdopt,
    #[error("{}", t!("refusal-not-known-unused"))]
    NotKnownUnused,
    #[error("{}", t!("refusal-nothing-to-amend", label = .0))]
    NothingToAmend(Label),
    #[error("{}", t!("refusal-not-earlier", time = show(*.0)))]
    NotEarlier(u64),
    #[error("{}", t!("refusal-no-position-left"))]
    NoPositionLeft,
    #[error("{}", t!("refusal-other-account", asked = .asked.to_npub(), held = .held.to_npub()))]
    OtherAccount { asked: PublicKey, held: PublicKey },
    #[error("{}", t!("refusal-account-unnamed", npub = .0.to_npub()))]
    AccountUnnamed(PublicKey),
    #[error("{}", t!("refusal-import-lost", npub = .0.to_npub()))]
    ImportLost(PublicKey),
    #[error("{}", t!("refusal-forged-list"))]
    ForgedList,
    #[error(transparent)]
    Devices(#[from] ChangeError),
    #[error(transparent)]
    Tree(#[from] TreeRefusal),
    #[error(transparent)]
    Key(#[from] InvalidScalar),
}

impl Explain for Refusal {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::OtherRoot { .. } => Some(Remedy::UseOtherHome),
            Self::Behind { .. } | Self::Diverged { .. } => Some(Remedy::IncludeHistory),
            Self::AheadElsewhere(_) => Some(Remedy::FetchEpochs),
            Self::NotKnownUnused => Some(Remedy::RestoreAsUnused),
            Self::AccountUnnamed(_) => Some(Remedy::NameAccount),
            Self::Devices(cause) => cause.remedy(),
            _ => None,
        }
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TreeRefusal {
    #[error("{}", t!("refusal-forged"))]
    Forged,
    #[error("{}", t!("refusal-no-master", npub = .0.to_npub()))]
    NoMaster(PublicKey),
    #[error("{}", t!("refusal-dead", npub = .0.to_npub()))]
    Dead(PublicKey),
    #[error("{}", t!("refusal-placed", npub = .0.to_npub()))]
    Placed(PublicKey),
    #[error("{}", t!("refusal-retired", npub = .0.to_npub()))]
    Retired(PublicKey),
    #[error("{}", t!("refusal-unproved", npub = .0.to_npub()))]
    Unproved(PublicKey),
    #[error("{}", t!("refusal-no-power", npub = .0.to_npub()))]
    NoPower(PublicKey),
    #[error("{}", t!("refusal-last-live-key", npub = .0.to_npub()))]
    LastLiveKey(PublicKey),
}

/// A reason not to sign, which the user can override by typing the date or the label, but never
/// with a flag.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Objection {
    FarAhead { time: u64, clock: u64 },
    NotAfterLast { time: u64, last: u64 },
    EarlyCutoff { cutoff: u64, began: u64 },
    OldKeyUnknown { cutoff: u64 },
    Gap { before: u32, label: Label },
}

#[derive(Debug, PartialEq, Eq)]
pub enum Warning {
    FarBehind { clock: u64 },
    MayBeBehind(Option<Terms>),
    Diverged,
    CutoffIsFinal,
    NotPublishable,
    OutsideKey,
    ListMayBeOld,
    SeparateAccount,
    NewDevice,
    RevokedDevice,
    Irreversible(Step),
    OutsideLiveKey,
    TreeMayBeOld,
}

impl Explain for Warning {
    fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::MayBeBehind(None) => Some(Remedy::PairAndIncludeHistory),
            _ => None,
        }
    }
}

impl Objection {
    /// Tells the user what to type. It is worded to follow "sign in a terminal and", or to stand
    /// alone.
    pub fn how_to_override(&self) -> String {
        match self.date_or_label() {
            Ok(time) => t!("objection-type-date", date = time::date(time)),
            Err(label) => t!("objection-type-label", label),
        }
    }

    pub fn is_overridden_by(&self, typed: &str) -> bool {
        match self.date_or_label() {
            Ok(time) => typed.trim() == time::date(time).to_string(),
            // A label that cannot be typed can be copied as it is shown.
            Err(label) => {
                let shown = label.to_string();
                [label.as_str(), &shown, shown.trim_matches('"')].contains(&typed)
            }
        }
    }

    fn date_or_label(&self) -> Result<u64, &Label> {
        match self {
            Self::FarAhead { time, .. } | Self::NotAfterLast { time, .. } => Ok(*time),
            Self::EarlyCutoff { cutoff, .. } | Self::OldKeyUnknown { cutoff } => Ok(*cutoff),
            Self::Gap { label, .. } => Err(label),
        }
    }
}

impl fmt::Display for Objection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::FarAhead { time, clock } => {
                f.write_str(&t!("objection-far-ahead", time = show(*time), clock = show(*clock)))
            }
            Self::NotAfterLast { time, last } => {
                f.write_str(&t!("objection-not-after-last", time = show(*time), last = show(*last)))
            }
            Self::EarlyCutoff { cutoff, began } => f.write_str(&t!(
                "objection-early-cutoff",
                cutoff = show(*cutoff),
                began = show(*began)
            )),
            Self::OldKeyUnknown { cutoff } => {
                f.write_str(&t!("objection-old-key-unknown", cutoff = show(*cutoff)))
            }
            Self::Gap { before, .. } => f.write_str(&t!("objection-gap", before)),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::FarBehind { clock } => {
                f.write_str(&t!("caution-far-behind", clock = show(*clock)))
            }
            Self::MayBeBehind(None) => f.write_str(t!("caution-restored")),
            Self::MayBeBehind(Some(last)) => f.write_str(&t!(
                "caution-last-known",
                epoch = epoch_name(last),
                time = show(last.created_at)
            )),
            Self::Diverged => f.write_str(t!("caution-diverged")),
            Self::CutoffIsFinal => f.write_str(t!("caution-cutoff-is-final")),
            Self::OutsideKey => f.write_str(t!("caution-outside-key")),
            Self::ListMayBeOld => f.write_str(t!("caution-list-may-be-old")),
            Self::SeparateAccount => f.write_str(t!("caution-separate-account")),
            Self::NewDevice => f.write_str(t!("caution-new-device")),
            Self::RevokedDevice => f.write_str(t!("caution-revoked-device")),
            Self::Irreversible(Step::AddMaster) => f.write_str(t!("caution-add-master")),
            Self::Irreversible(Step::AddKey) => f.write_str(t!("caution-add-key")),
            Self::Irreversible(Step::Kill) => f.write_str(t!("caution-kill")),
            Self::OutsideLiveKey => f.write_str(t!("caution-outside-live-key")),
            Self::TreeMayBeOld => f.write_str(t!("caution-tree-may-be-old")),
            Self::NotPublishable => f.write_str(t!("caution-not-publishable")),
        }
    }
}

fn describe_ledger_head(terms: Option<&Terms>) -> String {
    terms.map_or(t!("ledger-is-empty").into(), |terms| {
        t!("ledger-ends-at", epoch = epoch_name(terms))
    })
}

pub(super) fn epoch_name(terms: &Terms) -> String {
    match (terms.position, terms.label.as_str()) {
        (0, "0") => t!("review-original-key").into(),
        (position, label) => t!("review-epoch", label = quoted(label), position),
    }
}
