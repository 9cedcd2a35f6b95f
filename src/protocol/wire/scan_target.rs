//! The kinds of QR code that a companion screen can ask the camera to scan.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ScanTarget {
    Response,
    PracticeResponse,
    /// A secret key in any form.
    Key,
    /// An ncryptsec, and no other form.
    LockedKey,
    Text,
}
