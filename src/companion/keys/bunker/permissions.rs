//! What a signer app is asked to allow.

use std::{collections::BTreeSet, fmt};

/// Each kind is named, since apps ignore a bare `sign_event`.
#[derive(Clone, Default)]
pub struct Permissions(BTreeSet<String>);

impl Permissions {
    pub fn to_sign(kinds: impl IntoIterator<Item = u64>) -> Self {
        Self(kinds.into_iter().map(|kind| format!("sign_event:{kind}")).collect())
    }

    pub fn and_decrypt(self) -> Self {
        self.and(&Self(["nip04_decrypt".into(), "nip44_decrypt".into()].into()))
    }

    pub fn and_encrypt(self) -> Self {
        self.and(&Self(["nip44_encrypt".into()].into()))
    }

    pub fn and(self, other: &Self) -> Self {
        Self(&self.0 | &other.0)
    }
}

/// As NIP-46 lists them.
impl fmt::Display for Permissions {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("get_public_key")?;
        self.0.iter().try_for_each(|permission| write!(f, ",{permission}"))
    }
}
