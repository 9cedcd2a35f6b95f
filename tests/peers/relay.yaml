# For PyPI's nostr-relay. The test fills in a free port.
storage:
  sqlalchemy.url: sqlite+aiosqlite:///relay.sqlite3
  validators:
    - nostr_relay.validators.is_not_too_large
    - nostr_relay.validators.is_signed
    - nostr_relay.validators.is_recent
verification: { nip05_verification: disabled }
authentication: { enabled: false }
gunicorn: { bind: "127.0.0.1:PORT", workers: 1 }
purple: { host: 127.0.0.1, port: PORT, workers: 1 }
