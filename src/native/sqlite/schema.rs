//! The tables. A released version never changes.

/// Each script migrates the schema from one version to the next, beginning with an empty file.
pub const MIGRATIONS: [&str; 8] =
    [VERSION_1, VERSION_2, VERSION_3, VERSION_4, VERSION_5, VERSION_6, VERSION_7, VERSION_8];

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

/// A key's choice is the trusted root that it was pinned to, or else the last one. A key that was
/// pinned only to an attested master rests on its tree, together with its root if one was known.
/// `note_seals` fills in `is_sealed`.
const VERSION_4: &str = "
    ALTER TABLE evidence ADD COLUMN is_sealed INTEGER;
    CREATE TABLE relay_lists (pubkey TEXT PRIMARY KEY, event TEXT NOT NULL) STRICT;

    CREATE TABLE choices (pubkey TEXT PRIMARY KEY, root TEXT, master TEXT) STRICT;
    REPLACE INTO choices SELECT pubkey, trusted.root, NULL FROM trusted LEFT JOIN pins USING (pubkey)
        ORDER BY trusted.root IS pins.root, trusted.rowid;
    DROP TABLE trusted;

    ALTER TABLE pins RENAME TO root_pins;
    CREATE TABLE pins (pubkey TEXT PRIMARY KEY, root TEXT, master TEXT) STRICT;
    CREATE INDEX pins_by_root ON pins (root);
    INSERT INTO pins SELECT pubkey, root, NULL FROM root_pins;
    DROP TABLE root_pins;
    INSERT OR IGNORE INTO pins SELECT
        pubkey,
        (SELECT min(root) FROM evidence WHERE evidence.pubkey = master_pins.pubkey),
        coalesce((SELECT author FROM links WHERE target = pubkey AND event ->> 'kind' = 261), master)
        FROM master_pins
        WHERE EXISTS (
            SELECT 1 FROM links JOIN attestations ON attestations.id = links.event ->> 'id'
            WHERE author = pubkey AND target = master
        ) AND (SELECT count(DISTINCT root) FROM evidence WHERE evidence.pubkey = master_pins.pubkey) < 2;
";

const VERSION_5: &str = "
    CREATE TABLE versions (
        id TEXT PRIMARY KEY, pubkey TEXT NOT NULL, kind INTEGER NOT NULL, name TEXT NOT NULL,
        seen_at INTEGER NOT NULL, bytes INTEGER NOT NULL, event TEXT NOT NULL
    ) STRICT;
    CREATE INDEX versions_by_key ON versions (pubkey, kind, name, seen_at);
    CREATE TABLE own_events (id TEXT PRIMARY KEY) STRICT;
    CREATE TABLE remote_signers (address BLOB PRIMARY KEY, salt BLOB NOT NULL) STRICT;
";

/// A calendar that lost a commitment is asked for another, and both are kept.
const VERSION_6: &str = "
    ALTER TABLE promises RENAME TO single_promises;
    CREATE TABLE promises (id TEXT, calendar TEXT, proof BLOB, PRIMARY KEY (id, calendar, proof)) STRICT;
    INSERT INTO promises SELECT * FROM single_promises ORDER BY rowid;
    DROP TABLE single_promises;
";

/// Earlier pins get no date, and so count as old. A user who had epochs stamped goes on doing so.
const VERSION_7: &str = "
    ALTER TABLE pins RENAME TO undated_pins;
    CREATE TABLE pins (
        pubkey TEXT, root TEXT, master TEXT, is_from_file INTEGER, pinned_at INTEGER,
        PRIMARY KEY (pubkey, is_from_file)
    ) STRICT;
    INSERT INTO pins SELECT pubkey, root, master, 0, NULL FROM undated_pins;
    DROP TABLE undated_pins;
    CREATE INDEX pins_by_root ON pins (root);

    ALTER TABLE master_pins RENAME TO old_master_pins;
    CREATE TABLE master_pins (
        pubkey TEXT, master TEXT NOT NULL, is_from_file INTEGER, PRIMARY KEY (pubkey, is_from_file)
    ) STRICT;
    INSERT INTO master_pins SELECT pubkey, master, 0 FROM old_master_pins;
    DROP TABLE old_master_pins;

    CREATE TABLE dismissals (
        pubkey TEXT NOT NULL, root TEXT, master TEXT, was_leading INTEGER NOT NULL
    ) STRICT;
    CREATE TABLE lineage_relays (pubkey TEXT, url TEXT, PRIMARY KEY (pubkey, url)) STRICT;

    INSERT OR IGNORE INTO settings SELECT 'stamps', 'true' WHERE EXISTS (
        SELECT 1 FROM outbox WHERE event ->> 'kind' = 30001
        AND id IN (SELECT id FROM promises UNION SELECT id FROM attestations)
    ) AND EXISTS (SELECT 1 FROM settings WHERE name = 'calendars');
";

/// A version with no standing is assessed at the next look.
const VERSION_8: &str = "
    CREATE TABLE standings (id TEXT PRIMARY KEY, standing TEXT) STRICT;
    CREATE TABLE posts (id TEXT PRIMARY KEY, kind INTEGER NOT NULL, line TEXT NOT NULL) STRICT;
    CREATE INDEX posts_by_kind ON posts (kind, id);
";
