//! The remote signers that were asked to know this companion, each by a hash of its address.

use super::{Result, Store};

impl Store {
    pub fn remote_signer_salt(&self, address: [u8; 32]) -> Result<Option<[u8; 32]>> {
        let sql = "SELECT salt FROM remote_signers WHERE address = ?";
        Ok(self.select(sql, [address], |row| row.get(0))?.pop())
    }

    pub fn add_remote_signer(&self, address: [u8; 32], salt: [u8; 32]) -> Result<()> {
        self.change("REPLACE INTO remote_signers VALUES (?, ?)", [address, salt]).map(drop)
    }
}
