### The signer's review, refusals, backups and log.

## The air gap

airgap-online = this machine has a network link ({ $names }), so the root stays closed. { $advice }
airgap-cable = Unplug the cable.
airgap-mobile = Turn off mobile broadband.
airgap-bridge = Stop any containers and virtual machines, or { $down }
airgap-tunnel = Stop the VPN, or { $down }
airgap-unknown = Unplug any cable and turn off Wi-Fi, or { $down }

## Where each Nostr app takes a key

app-add-account = There, add another account, and choose to sign in with a key that you have.
app-amethyst = There, open the side menu, then the accounts, and add one.
app-amber = There, open the list of accounts, add one, and choose to use your key.
app-sign-in-again = There, sign out, and sign in again.
app-jumble = There, add an account, and choose to log in with a private key.
app-coracle = Coracle takes no key itself. Put the key into a signer, such as the extension Alby or nos2x, and log in to Coracle with that.
app-alby = There, open your account's Nostr settings, and replace the key.
app-nos2x = There, open the extension's options, and replace the key.
app-other = Another app
app-other-without-passphrase = Another, no passphrase
app-primal = There, sign in with it. If you are signed in already, add it as a second account.

## Backups

dice-not-a-roll = roll { $position } is not a digit from 1 to 6. Type the rolls again
dice-too-few = that is { $rolls } rolls, and a root needs at least { $min_rolls }. Roll some more
dice-not-random = those rolls repeat or leave out a face, so they are not random. Roll a real die
backup-twelve = this is a 12-word backup, which holds 16 bytes, and a Coldseal root is 32 bytes: 24 words. Use the backup that Coldseal showed when it made the root
backup-word-count = found { $found } words, and a backup has { $words }. Check for a missing word or for other text
backup-unknown-word = word { $position } is not in the BIP-39 { $language } list. Check its spelling against the backup
backup-unknown-number = number { $position } is over 2048, so it stands for no word. Check it against the backup
backup-numbering = the words are not numbered 1 to { $words }, once each. Correct the numbers, or remove them
backup-checksum = the words fail their checksum, so one is wrong or they are out of order. Compare each with the backup, and number them if they stand in columns
backup-wrong-word = word { $position } is wrong, and the others are right. Compare it with the backup
backup-wrong-share-word = word { $position } of a share is wrong. Compare it with the paper
backup-correction = Word { $position } should be "{ $word }". Correct it, and your paper too if that differs.
backup-other-fingerprint = this backup gives the root { $found }, but the fingerprint noted with it is { $noted }. One of the two is miscopied, so compare both with the originals
backup-public-root = this is the public root, from which nothing can be restored. Give the 24 words
backup-hex-length = found { $found } hex digits, and a root has 64. Check that all of it was copied
backup-nostr-key = this is a Nostr key, and no Coldseal root. Use the 24 words that Coldseal showed when it made the root
backup-unrecognised = this is no backup. Give 24 words or their numbers, 64 hex digits, a SeedQR or shares
backup-several = these are the backups of several roots. Give one at a time
backup-disagreement = the hex and the words are not the same root. Give only the words, which have a checksum
backup-unknown-share-word = word { $position } of a share is not in the Bytewords list. Check its spelling against the paper
backup-share-length = found { $found } words of a share, and it has { $share_words }. Check for a missing word
backup-share-checksum = a share fails its checksum, so a word is wrong or missing. Compare each with the paper
backup-other-share = this is a share of something other than a Coldseal root, which is 32 bytes
backup-other-split = these are shares of different splits, which do not mix. Give those whose words 6 and 7 are the same
backup-altered-share = a share was altered, since it does not fit its own split. Leave out one share at a time, to find which
backup-split-syntax = write it like 2/3, for any 2 of 3 shares. There can be up to { $max_shares }
backup-split = any { $needed } of { $total }
backup-shares-lacking =
    Read { $have ->
        [one] { $have } share
       *[other] { $have } shares
    }. It takes { $missing ->
        [one] { $missing } more share
       *[other] { $missing } more shares
    }
language-english = English
language-spanish = Spanish
language-french = French
language-italian = Italian
language-portuguese = Portuguese
language-czech = Czech
language-japanese = Japanese
language-korean = Korean
language-chinese = Chinese
language-traditional-chinese = traditional Chinese

## Handing over a secret

format-ncryptsec = an encrypted ncryptsec
format-nsec = an unencrypted nsec
format-hex = unencrypted hex
format-words = 24 words
format-seedqr = a SeedQR
format-compact-seedqr = a compact SeedQR
export-unknown = the ledger has no epoch { $label }. A restored signer knows only the keys that a request has shown it
export-not-nostr = { $label } is an ed25519 key, and a Nostr client would make another npub of it
export-not-derived = the key of { $label } was not derived from this root, so the signer does not have it
export-no-such-period = no device list signed here has reached that DM period. Sign one first, or name an earlier period
export-encryption = the key could not be encrypted. Free some memory, and try again
export-record = nothing was handed over, because { $cause }
export-epoch-key = the key of { $label }
export-power-epoch = post as you until you replace it
export-power-governance = change your profile and follows for good, since it cannot be replaced
export-governance-key = the governance key
export-dm-key = the DM key of period { $period }
export-power-dm = read that period's messages

## The vault

vault-import-caution = The 24 words do not cover this key, so keep a backup of it offline, and delete it from every device. Once it has a device list, its other posts no longer count.
vault-missing = there is no root in { $path }
vault-exists = { $path } already holds a root, and a vault is never overwritten
vault-not-unused = this root has signed before, as its ledger shows
vault-other-ledger = the ledger in { $path } is that of another root, { $fingerprint }, which has signed. Restore that root
vault-other-backup = this is the backup of { $given }, and this signer holds { $held }. Use the paper with that fingerprint
vault-old-kept = The vault has its new passphrase. The old vault is kept as { $path }, and still opens with the old one.
vault-has-account = this signer keeps the devices of { $npub } already, and has room for one account. Make a new root for another
vault-own-key = that key comes from this root, which can hand it over. Import a key made elsewhere
vault-cannot-open = cannot open { $path }: { $cause }
vault-cannot-use-ledger = cannot use { $path }: { $cause }
vault-wrong-passphrase = wrong passphrase. Check Caps Lock and the keyboard layout
vault-damaged = the vault is damaged
vault-too-much-work = the vault asks for the scrypt work factor { $factor }, and the limit is { $max_work_factor }. Open it with the age tool, which shows the words inside
vault-version = the vault has format version { $found }, and this Coldseal reads { $version }. Update Coldseal
vault-no-memory = the vault takes { $mib } MiB of memory, which is not free. Close other programs, or use a machine with more
root-invalid-scalar = this request gives no valid key, which is a freak of chance. Request another label

## The ledger

ledger-full = the ledger would pass its limit of { $mib } MiB. Move { $path } aside, and keep it: the signer then begins a new one, and asks the companion for the history
ledger-not-saved = the ledger could not be saved: { $cause }
ledger-stale = the ledger changed after the review was shown. Scan the request again
ledger-not-signed = nothing was signed, because { $cause }
ledger-damaged = the ledger is damaged, or was edited. Put back a copy of it, or move it aside: the signer then asks the companion for the history
ledger-other-root = the ledger belongs to another root than the vault. Move it aside
ledger-version = the ledger has format version { $found }, and this Coldseal reads { $version }. Update Coldseal
log-random = Made the root from the system's randomness
log-dice = Made the root from dice
log-restored = Restored the root
log-restored-unused = Restored the root, declared never to have signed
log-ledger-missing = Began this ledger, since the vault had none
log-allowed-offline = Opened the root with --allow-network, while no link was up
log-allowed-online = Opened the root ONLINE with --allow-network: { $links }
log-epoch = Signed { $epoch }
log-epoch-terms = epoch { $position }, { $label }, from { $from }: { $npub }
log-proof = Signed the ed25519 proof { $label } for the key { $key }
log-passphrase-changed = Changed the vault's passphrase
log-adoption = Adopted { $epoch }
log-learned = Learned of { $epoch }
log-overrode = Overrode: { $objection }
log-key-exported = Exported the key of { $label } as { $format }
log-role-key-exported = Exported { $name } as { $format }
log-key-imported = Imported the key of { $npub }
log-backup-shown = Handed over the root's backup as { $format }
log-backup-split = Handed over the root's backup as { $total } shares, of which it takes { $needed }

## Protections

protection-no-locking = The system refuses to lock memory. { $advice }
protection-network = It can open no socket, and start no program
protection-files = It can open only the files that it needs
protection-core-dumps = A crash writes none of its memory to the disk
protection-tracing = This user's other programs cannot read its memory
protection-locked-memory = Keys and passphrases are in pages that are never swapped
protection-known-answers = Its cryptography gave the known answers at start-up
protection-summary = { $in_force } of { $all } protections are in force
protection-missing = The { $name } protection is not in force. { $shortfall }.
protection-only-linux = Coldseal can do that only on Linux. Its live image runs on most PCs
protection-unseen-hazards = Coldseal cannot see here whether Bluetooth is on, or whether memory is written to the disk. Turn off Bluetooth, and turn on { $cure }.
protection-needs-64-bits = It needs a 64-bit processor. Take out this machine's radios, or use another
protection-no-seccomp = The kernel refuses a seccomp filter ({ $cause }). Use a distribution's usual kernel
protection-no-landlock = This kernel has no Landlock. Use Linux 5.13 or later, with landlock in its lsm= list
protection-dumps-stay-on = The system refuses to turn them off. Use another machine
protection-maybe-traced = Another program may be tracing it already. Start it directly
hazard-swap = Swap on { $swap } is not encrypted, so traces of a secret could stay on the disk. Turn it off with swapoff, and do not hibernate.
hazard-bluetooth = Bluetooth is on, and is a way into this machine. Turn it off in the settings or the firmware.
hazard-folder-in-memory = The folder { $path } is in memory, and is lost when this machine stops. Only the 24 words will bring the root back.

## The review

review-title-amendment = Move the theft to an earlier date
review-title-adoption = Protect your account
review-title-proof = Sign an ed25519 proof
review-title-first-key = Make your first key
review-title-rescue = Replace a stolen key
review-title-rotation = Change to a new key
review-disowned-posts = what any older key posts from { $cutoff } on
review-time-as-before = { $time }, as before
review-loss-grows = about { $more } more. It was { $was }
review-loss-nothing = nothing that the old key has posted so far
review-loss-of-adopted = about the last { $lost }. The old key was protected { $whole } ago
review-loss-all = about the last { $lost }: ALL of the old key's { $whole }
review-loss-part = about the last { $lost } of the old key's { $whole }
review-title-add-device = Add a device
review-title-revoke-device = Revoke a device
review-title-rotate-dm = Rotate the DM key
review-title-renew = Renew the device list
review-device-demoted = { $npub }, no longer for checkpoints
review-dm-key-stays = stays that of period { $period }
review-new-dm-key = { $npub }, period { $period }
review-last-list = the list of { $time }
review-title-add-master = Give a key its master (experimental)
review-title-add-key = Add a live key (experimental)
review-title-kill = Kill a key (experimental)
log-tree-step = Signed { $step } for { $key }, with the master of { $under }
log-rescue-terms = epoch { $position }, { $label }, from { $from }, disowning posts since { $theft }: { $npub }
log-device-added = Signed a device list, adding { $npub }, in DM period { $period }
log-device-revoked = Signed a device list, revoking { $npub }, in DM period { $period }
log-devices-kept = Signed a device list, with the same devices, in DM period { $period }

## Why a request is refused, or needs care

refusal-other-root = this is a request for another root, { $asked }, and this signer holds { $held }. Use the signer that holds it, or check what the companion was paired with
refusal-label-used = the label { $label } is already used, and using it again would bring back its key. Request another label
refusal-key-used = the key of the label { $label } is already in the ledger. Request another label
refusal-behind = this signer is behind: the request builds on epoch { $asked }, and { $ledger }
refusal-diverged = this signer and the companion have diverged: the request builds on an epoch { $asked } that is not in the ledger, and { $ledger }
refusal-ahead-elsewhere = this signer is ahead: it knows of { $epoch }, which another signer issued. Have the companion fetch it from the relays, then make the request again
refusal-false-history = the request's history holds a seal that this root did not make, or does not end at the request's head. Do not trust that companion: pair a clean one, and request again
refusal-nothing-to-recover = the newest key in this request was not made from these backup words, so they cannot bring it back. On the companion, change your key to get a new one
refusal-too-late-to-adopt = a root can adopt a key only before it has signed anything, and this one has. Make a new root for that account
refusal-not-known-unused = a root can adopt a key only before it has signed anything, and a restored signer cannot know that. If it never has, restore it again and declare it unused
refusal-nothing-to-amend = this signer knows of no key { $label } with that date which replaced another, so there is no theft to move. Make the request again. If it fails again, do not trust that companion
refusal-not-earlier = the theft is already dated { $time }, and can only be moved to an earlier time. Choose one
refusal-no-position-left = the lineage is at the highest position there is. Begin a new root
refusal-other-account = this is a request for the account { $asked }, and this signer keeps { $held }. If the first is yours, import its key here
refusal-account-unnamed = this signer keeps the imported account { $npub }, which the request does not name. Name it on the online machine, so that its DM relays are kept
refusal-import-lost = the key of { $npub } was imported, and the 24 words did not bring it back. Import it again
refusal-forged-list = the request builds on a device list that this account did not sign. Do not trust that companion: pair a clean one, and request again
refusal-forged = the request holds an event or a proof that is false. Do not trust that companion
refusal-no-master = { $npub } has no master on this signer. Ask for one first, or name another key
refusal-dead = { $npub } was killed, and its master with it. Name a live key
refusal-placed = { $npub } is in a tree already, and a key joins only once. Add another
refusal-retired = { $npub } is a retired epoch's key, which may have leaked. Use the current one
refusal-unproved = { $npub } is no epoch that this signer knows, and brings no proof. Give its proof
refusal-no-power = that master neither added { $npub } nor serves it, so it cannot kill it
refusal-last-live-key = { $npub } is the last live key that this signer knows to be attested in its tree. Receive any earlier kill, or add another key and wait for its timestamp, then request again
objection-type-date = type the date { $date }
objection-type-label = type the label { $label }
objection-far-ahead = The request's time, { $time }, is over a day ahead of this machine's clock, { $clock }. Check it against a calendar.
objection-not-after-last = The request's time, { $time }, is not after the last epoch's, { $last }.
objection-early-cutoff = The theft, { $cutoff }, is dated no later than the old key was made or protected, { $began }. No post of any older key will count from the theft on.
objection-old-key-unknown = This signer does not know when the stolen key was made or protected, so the theft, { $cutoff }, may be dated before that. No post of any older key will count from the theft on.
objection-gap = The history has a gap before epoch { $before }. If the missing epoch had this label, signing brings back its old key.
caution-far-behind = The request's time is over a day behind this machine's clock, { $clock }. Check it against a calendar.
caution-restored = This signer was restored. It knows of no epoch, and cannot know whether any exist. If this root has signed before, stop, and make a request that includes your earlier keys.
caution-last-known = The newest key that this signer knows of is { $epoch }, from { $time }. If you changed your key after that, do not sign, since a name that was used before gives the same key again. Let the companion reach your relays first.
caution-diverged = This signer issued epochs that the companion lacks. They go back with the response.
caution-cutoff-is-final = This cannot be undone: the date can never be moved later again. You get no new key.
caution-outside-key = Compare the whole npub with the one in your Nostr app. Whoever holds that key counts as you, for all of the past and until you replace it.
caution-list-may-be-old = This signer cannot know whether a later list exists. An old one would bring back revoked devices, and a DM key that they have. Check the devices and the date.
caution-new-device = Compare the whole npub with the one on the device. It can post as this account until you revoke it.
caution-separate-account = This begins a separate account, with the new npub above. It adds no device to an account that these backup words protect, and your followers do not know it.
caution-revoked-device = None of that device's posts will count any more. It can still read old messages, and if it had the governance key, it keeps that.
caution-add-master = This cannot be undone. The first master to be attested is the key's only one, and without this root no one can add or kill keys with it.
caution-add-key = This cannot be undone. The key speaks for you until it is killed, and keys that its own master adds will outlive it. Give it a master before a thief does.
caution-kill = This cannot be undone. The key is dead for good, and so is its master, which can then kill none of the keys that it added.
caution-outside-live-key = This key was not made here. Compare the whole npub with the one in your own Nostr client.
caution-tree-may-be-old = This signer was restored, and may not know of every kill. Check that a key which stays live really is.
caution-not-publishable = No Nostr relay accepts an ed25519 key. This uses up the label, and retires no key.
recovery-title = Get a key back
recovery-newest-shown = Newest key shown
recovery-caution = Nothing is signed. This signer knows only the keys that it was shown, and a later one may exist. Check that the companion shows the same npub.
ledger-is-empty = the ledger has no epoch
ledger-ends-at = the ledger ends at { $epoch }
review-original-key = your original key (number 0)
review-epoch = { $label } (number { $position })
review-learned =
    { $keys ->
        [one] { $keys } earlier key, each signed with these backup words
       *[other] { $keys } earlier keys, each signed with these backup words
    }
review-devices-kept =
    { $devices ->
        [one] { $devices } other device
       *[other] { $devices } other devices
    }
review-checkpoint-device = { $npub }, also for checkpoints
review-not-overridden = nothing was signed. { $objection } To sign it all the same, sign in a terminal and { $action }
