//! The tables. A released version never changes.

/// Each leads from one version to the next, beginning with an empty file.
pub const MIGRATIONS: [&str; 3] = [VERSION_1, VERSION_2, VERSION_3];

const VERSION_1: &str = "
    CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
    CREATE TABLE relays (url TEXT PRIMARY KEY) STRICT;
    CREATE TABLE requests (cbor BLOB PRIMARY KEY) STRICT;
    CREATE TABLE proofs (event TEXT PRIMARY KEY) STRICT;
    CREATE TABLE evidence (root TEXT, pubkey TEXT NOT NULL, event TEXT, PRIMARY KEY (root, event)) STRICT;
    CREATE INDEX evidence_by_key ON evidence (pubkey);
    CREATE TABLE pins (pubkey TEXT PRIMARY KEY, root TEXT NOT NULL) STRICT;
    CREATE TABLE outbox (
        id TEXT PRIMARY KEY, event TEXT NOT NULL, keepsake TEXT, was_served INTEGER NOT NULL
    ) STRICT;
";

const VERSION_2: &str = "
    CREATE TABLE adoption (event TEXT PRIMARY KEY) STRICT;
    CREATE TABLE trusted (pubkey TEXT, root TEXT, PRIMARY KEY (pubkey, root)) STRICT;
    CREATE TABLE reported (
        identity TEXT, subject TEXT, is_condition INTEGER NOT NULL, PRIMARY KEY (identity, subject)
    ) STRICT;
";

const VERSION_3: &str = "
    CREATE TABLE lists (account TEXT, event TEXT, PRIMARY KEY (account, event)) STRICT;
    CREATE TABLE device_names (pubkey TEXT PRIMARY KEY, name TEXT NOT NULL) STRICT;
    CREATE TABLE links (author TEXT NOT NULL, target TEXT NOT NULL, event TEXT PRIMARY KEY) STRICT;
    CREATE INDEX links_by_author ON links (author);
    CREATE INDEX links_by_target ON links (target);
    CREATE TABLE master_pins (pubkey TEXT PRIMARY KEY, master TEXT NOT NULL) STRICT;
    CREATE TABLE attestations (id TEXT, event TEXT, PRIMARY KEY (id, event)) STRICT;
    CREATE TABLE promises (
        id TEXT, calendar TEXT, proof BLOB NOT NULL, PRIMARY KEY (id, calendar)
    ) STRICT;
    CREATE TABLE headers (
        source TEXT, height INTEGER, header BLOB NOT NULL, PRIMARY KEY (source, height)
    ) STRICT;
";
