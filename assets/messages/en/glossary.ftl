### The words on both windows' help screens. A test holds docs/glossary.md to the same text.

glossary-your-key = Your key (Epoch key)
glossary-your-key-meaning = The secret that your Nostr app posts with. Its time in use is an epoch, and its name is a label.

glossary-npub = npub (Public key)
glossary-npub-meaning = The public half of a key. People follow it, so a new key has no followers at first.

glossary-your-backup-words = Your backup words (Root)
glossary-your-backup-words-meaning = 24 words that make and replace your keys. The follower's page calls them the recovery key.

glossary-share = Share (SSKR share)
glossary-share-meaning = One of several papers that bring back your backup words together.

glossary-fingerprint = Fingerprint (Root fingerprint)
glossary-fingerprint-meaning = 20 letters and digits that tell your backup words from anyone else's. It is no secret.

glossary-signer = Signer
glossary-signer-meaning = The program on the machine that is never online.

glossary-companion = Companion
glossary-companion-meaning = The program on your everyday machine.

glossary-vault = Vault
glossary-vault-meaning = The file in which the signer keeps your backup words, under a passphrase.

glossary-protecting-an-account = Protecting an account (Adoption)
glossary-protecting-an-account-meaning = Your present key and your backup words each sign that they belong together.

glossary-changing-your-key = Changing your key (Rotation)
glossary-changing-your-key-meaning = A new key takes the place of the old.

glossary-your-keys = Your keys (Lineage)
glossary-your-keys-meaning = The public record of each key that you have had. A keepsake is a copy that a thief cannot delete.

glossary-since-when = Since when (Cutoff)
glossary-since-when-meaning = From this time on, the old key's posts are disowned: they do not count as yours. An amendment moves it back.

glossary-restoring-your-profile = Restoring your profile (Moving in)
glossary-restoring-your-profile-meaning = Publishing your profile and lists again, with the new key.

glossary-proof-that-you-came-first = Proof that you came first (Timestamp)
glossary-proof-that-you-came-first-meaning = Bitcoin's record that you protected a key before any thief. A calendar is a server that makes one.

glossary-claim = Claim
glossary-claim-meaning = A root's word, and the key's, that they belong together. A key with two is contested.

glossary-relay = Relay
glossary-relay-meaning = A server that keeps Nostr posts. It has served one when it gives it back.

glossary-key-with-a-passphrase = Key with a passphrase (ncryptsec)
glossary-key-with-a-passphrase-meaning = A secret key in encrypted form. With no passphrase it is an nsec.

glossary-signer-app = Signer app (Remote signer, bunker)
glossary-signer-app-meaning = An app such as Amber that holds your key and signs for other programs. It is not Coldseal's signer.

glossary-address = Address (NIP-05 name)
glossary-address-meaning = A name like ada@example.com that leads to an npub.
