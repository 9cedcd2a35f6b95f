//! Collects backup input (typed, read from files or scanned) until it yields a root.

use coldseal_optics::{message_reader::ScanProgress, reader::Payload};
use coldseal_protocol::keys::RootKey;
use coldseal_text::t;

use super::{
    BackupError, DecodedBackup, Fingerprint,
    shares::{self, Share},
    table, text,
};
use crate::root::Root;

#[derive(Default)]
pub struct BackupCollector {
    /// The fingerprint that the user gave, or that this machine knows. It serves to find a wrong
    /// word. A backup of another root is still returned, for the caller to refuse.
    pub known: Option<Fingerprint>,
    /// The shares that were read so far, which all belong to one split.
    shares: Vec<Share>,
    /// The fingerprints that were noted beside those shares.
    noted: Vec<Fingerprint>,
}

/// The content of one code or text: a complete backup, or shares of one.
enum BackupPart {
    Complete(DecodedBackup),
    Shares(Vec<Share>),
}

impl BackupPart {
    /// A compact SeedQR is the bare seed. Any other code is text.
    fn read(
        Payload { bytes, is_scanned, .. }: &Payload,
        expected: &[Fingerprint],
    ) -> Result<Self, BackupError> {
        // A compact SeedQR has no checksum, so 32 bytes of ordinary text must not be taken for one.
        let is_text =
            |text: &&str| text.chars().all(|c| !c.is_control() || c.is_ascii_whitespace());
        let text = match (str::from_utf8(bytes).ok().filter(is_text), bytes[..].try_into()) {
            (Some(text), _) => text::normalise(text.trim()),
            (None, Ok(seed)) => {
                return Ok(Self::Complete(DecodedBackup::Root(Root::from_seed(seed))));
            }
            (None, _) if bytes.len() == 16 => return Err(BackupError::Twelve),
            (None, _) => return Err(BackupError::Unrecognised),
        };
        if let Some(share) = Share::from_ur(&text) {
            return Ok(Self::Shares(vec![share?]));
        } else if text.starts_with("http") || text.starts_with("ur:") {
            return Err(BackupError::Unrecognised);
        }
        let shares = shares::read(&Vec::from_iter(text::lines(&text).iter().map(String::as_str)))?;
        if !shares.is_empty() {
            return Ok(Self::Shares(shares));
        }
        let lines = text::lines(&table::without_notes(&text).unwrap_or(text));
        let lines: Vec<_> = lines.iter().map(String::as_str).collect();
        text::read(&lines, *is_scanned, expected).map(Self::Complete)
    }
}

impl BackupCollector {
    pub fn knowing(fingerprint: Option<Fingerprint>) -> Self {
        Self { known: fingerprint, ..Self::default() }
    }

    /// Whether only a further share can complete the backup.
    pub fn has_shares(&self) -> bool {
        !self.shares.is_empty()
    }

    pub fn take_text(&mut self, text: &str) -> Result<DecodedBackup, BackupError> {
        self.take(&[Payload::from_text(text)])
    }

    /// Like `take`, but reports missing shares as a scan that must continue.
    pub fn progress(
        &mut self,
        codes: &[Payload],
    ) -> Result<ScanProgress<DecodedBackup>, BackupError> {
        Ok(match self.take(codes)? {
            DecodedBackup::Incomplete(message) => ScanProgress::Incomplete(message),
            found => ScanProgress::Done(found),
        })
    }

    /// Decodes the backup in `codes`, and stores any shares. Codes that are no backup are ignored
    /// if another one is a backup. A share of another split is an error, and is not stored.
    /// A backup must give a root whose fingerprint is noted with it, if any is.
    pub fn take(&mut self, codes: &[Payload]) -> Result<DecodedBackup, BackupError> {
        let mut noted = self.noted.clone();
        for code in codes {
            noted.extend(text::fingerprints(&text::normalise(&code.text)));
        }
        let expected: Vec<_> = self.known.iter().chain(&noted).cloned().collect();
        let is_expected = |key: RootKey| expected.contains(&key.into());
        let found = self.decode(codes, &expected)?;
        self.noted = if self.has_shares() { noted.clone() } else { Vec::new() };
        // A note may name both of two candidates, and then settles nothing.
        let keys = found.keys();
        match (keys.iter().filter(|&&key| is_expected(key)).count(), keys.first(), noted.pop()) {
            (0, Some(&key), Some(noted)) => {
                Err(BackupError::OtherFingerprint { found: key.into(), noted })
            }
            (1, ..) => Ok(found.resolve_ambiguity(is_expected)),
            _ => Ok(found.resolve_ambiguity(|key| self.known == Some(key.into()))),
        }
    }

    fn decode(
        &mut self,
        codes: &[Payload],
        expected: &[Fingerprint],
    ) -> Result<DecodedBackup, BackupError> {
        let mut backups = Vec::new();
        let mut has_share = false;
        let mut first_error = None;
        for code in codes {
            match BackupPart::read(code, expected) {
                Ok(BackupPart::Complete(found)) => backups.push(found),
                Ok(BackupPart::Shares(shares)) => {
                    has_share = true;
                    shares.into_iter().try_for_each(|share| self.add(share))?;
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        let missing = shares::missing_count(&self.shares);
        if has_share && missing == 0 {
            backups.push(DecodedBackup::Root(shares::combine(&std::mem::take(&mut self.shares))?));
        }
        let Some(first) = backups.iter().map(DecodedBackup::keys).min_by_key(Vec::len) else {
            return match first_error {
                None if has_share => Ok(DecodedBackup::Incomplete(t!(
                    "backup-shares-lacking",
                    have = self.shares.len(),
                    missing
                ))),
                first_error => Err(first_error.unwrap_or(BackupError::Unrecognised)),
            };
        };
        if !backups.iter().all(|found| first.iter().all(|key| found.keys().contains(key))) {
            return Err(BackupError::Several);
        }
        Ok(backups.swap_remove(0).resolve_ambiguity(|key| first == [key]))
    }

    fn add(&mut self, share: Share) -> Result<(), BackupError> {
        self.shares.iter().try_for_each(|known| known.check_fits(&share))?;
        if !self.shares.contains(&share) {
            self.shares.push(share);
        }
        Ok(())
    }
}

#[cfg(any(test, feature = "testing"))]
impl Root {
    /// Parses a backup that yields exactly one root.
    pub fn from_backup(text: &str) -> Result<Self, BackupError> {
        match BackupCollector::default().take_text(text)? {
            DecodedBackup::Root(root) => Ok(root),
            _ => Err(BackupError::Several),
        }
    }
}
