### The companion's plans and operations, for commands and screens alike.

## Making a request

request-reaches-back = That reaches back before this key was made or protected. The signer will ask you to type the date.
request-in-future = That is in the future. Relays refuse such events, and the signer will ask you to type the date.
request-has-roots = This key has already accepted the root { $roots }. If that is yours, pair with it instead. If not, the key is stolen, and those who start from its npub will see a conflict.
request-list-unfetched = The account's current list could not be fetched, so the new one may erase DM relays that were added elsewhere.
request-separate-account = This begins a separate account with a new npub, which the signer shows. It adds no device to your protected account. For that, give the device the key that your other apps have.
request-dm-relays-lost = The account's DM relays have changed since the request, and the new device list lacks { $relays }. Renew the list with them named.
request-no-master-left = No key that stays live has a master, so its thief could set one first.
request-keys-below = The keys below this one will no longer count, since it is killed from above. If they are yours, have its own master kill it.
request-label-used = the label { $used } is already used, and the signer would refuse it. Try { $unused }
request-secret-label = that label holds a secret key, and labels are published. Choose one like 2027-Q1
request-nothing-to-disown = no epoch is known here, so there is no key to disown. A new machine must be paired first
request-nothing-to-recover = no key of yours is known here yet, so there is none to get back
request-key-made-elsewhere = your key was made by your Nostr app, so your backup words cannot bring it back. They can give you a new key, which your followers can check
request-proof-cannot-disown = an ed25519 proof retires no key
request-theft-in-future = the theft cannot be later than the request's time, { $time }. Check the date, which is in UTC
request-too-late-to-adopt = this identity has epochs already, and only a root that has never signed can adopt a key. Make a new root for that account
request-adoption-pending = the root has adopted { $npub }, and that key has yet to accept it
request-any-root = any: the first response pairs this companion
request-posts-from = posts from { $since } on
amendment-no-theft = no theft was reported, so there is no date to move
amendment-no-such-epoch = no epoch { $label } is known here that replaced a key
amendment-not-earlier = the old key's posts are already disowned from { $time } on, and that can only be moved to an earlier time. Choose one
amendment-key-stays = { $label }, whose key stays as it is
devices-request-bad-name = the name { $name } is taken, empty or over { $max_name_characters } characters long. Choose another
devices-request-dm-key = the DM key
devices-request-device-list = the device list
tree-request-no-key = no key is named, and there is no active epoch to stand in. Name an npub
tree-request-not-live = { $npub } is no live key of a tree, as far as is attested. Check the tree's status
tree-request-has-master = { $npub } has a master already, and only the first counts
tree-request-joining = { $npub } is still being added to a tree. Wait until that is attested
tree-request-no-master = no live key with an attested master can do that. Give one a master, have it stamped, and choose a source of headers
tree-request-placed = { $npub } is in a tree already. Rotate to a new epoch, or name another key
tree-request-too-deep = that key would be below level { $max_levels }, and unlinked. Add it under a higher key
tree-request-unproved = { $npub } is no epoch of yours, so it must consent. Give its secret key, or its BIP-340 signature over the 32 bytes { $master }
tree-request-last-live-key = killing { $npub } would leave no attested live key. Add another, and wait for its timestamp

## Taking a response

response-other-root = that belongs to the signer { $other }, and this companion is paired with { $paired }. Nothing was kept
response-forged = a signature in the response does not hold, so nothing was kept. Have the signer scan the request again. If it fails again, stop using that signer
response-unasked = the response answers no request that this companion made, so nothing was kept. Use the companion that made the request. Or make a new one here: the signer then hands over what it signed
response-adoption-altered = the adoption was changed as it was signed, so nothing was kept. Sign it again, with its date and tags left exactly as they are
response-device-list =
    { $devices ->
        [one] { $devices } device, DM period { $period }
       *[other] { $devices } devices, DM period { $period }
    }
response-earlier = that is an earlier response, which is here already. Have the signer scan the new request first

## Epochs, devices and trees

epoch-name-original = original key
epoch-name = key of { $label }
epoch-in-conflict = in conflict, dated { $began }
epoch-active-later = active, but its posts count only from { $began }
epoch-active = active since { $began }
epoch-void = replaced, and none of its posts count
epoch-replaced-original = replaced, and its posts count until { $until }
epoch-replaced = replaced, and its posts count from { $began } to { $until }
devices-rotation-due = { $period }, to be rotated on { $date }
tree-pending =
    { $events ->
        [one] { $events } event, with no effect yet
       *[other] { $events } events, with no effect yet
    }
tree-beginning = the beginning
tree-dead-key = level { $level }, from { $since } to { $until }
tree-live-key = level { $level }, from { $since }
tree-key-without-master = level { $level }, from { $since }, with NO master

## Alerts

alert-new-epoch = New epoch { $label }: { $npub }
alert-conflict = The identity is in conflict, so no key is active.
alert-second-claim = The key { $npub } is also in a key tree that disagrees with its root. If its owner did not put it there, it is stolen.
alert-second-root = The { $key } accepted another root, dated { $time }. If its owner did not do that, it is stolen.
alert-key-killed = Its key tree killed this key at { $until }.
alert-junk = It is unknown which key is active: { $relay } holds more events on this identity than can be read, and junk may hide a new key. Its owner should publish again.
alert-relay-failed = { $relay } cannot be watched: { $cause }.
alert-relay-lost = { $relay } does not serve { $lost }. Publishing again repairs that.
alert-lost-epoch = the epoch { $label }
alert-lost-timestamp = the timestamp of the epoch { $label }
alert-replay = The { $key } replayed its lineage event, dated { $time }. If its owner did not do that, it is stolen.
alert-retired-key-posts = The { $key } posted after it was retired, dated { $time }. If its owner did not do that, it is stolen.
alert-unasked-key = Your account has a new key that this machine did not ask for. If you did not make it on another, someone has your backup words.

## What a key has lately done

activity-changed-wallet = Changed the wallet
activity-message = Sent a private message
activity-deletion = Deleted something
activity-repost = Reposted something
activity-reaction = Reacted to a post
activity-vanish = Asked relays to erase the account
activity-used-wallet = Used the wallet
activity-post = Posted "{ $text }"
activity-saved = Saved the { $list }: { $size }
activity-saved-with-payments = Saved the profile: { $size }, payments to { $address }

## The copy of the account

copy-version = the copy has format version { $found }, and this Coldseal reads { $format }. Update Coldseal
copy-damaged = the date on which a version was seen is damaged. Export the copy again
copy-dates = dated { $dated }, first seen { $seen }
not-replaceable-relay = { $relay } failed, and may hold a newer one. Try again later, or go on without that relay if it has closed
not-replaceable-unread = its newest version cannot be read. Save it once in your Nostr app, and try again
not-replaceable-changed = it was changed in the meantime. Try again
mark-dropped-protected = the mark "protected" is left off, since most relays refuse it
mark-dropped-work = its proof of work is left off, since that does not carry over
mark-dropped-delegation = its delegation is left off, since that does not carry over

## Follow lists

follows-ambiguous = several follows lead to { $npub }. Accept each by its old key
follows-not-listed = { $npub } is not listed with a new key, so it cannot be accepted. Check the npub
follows-mended = entries that were not text are written as text
role-key = the key
follows-no-list = no follow list of { $npub } was found. Add the relays that your Nostr client uses. After a rotation, move in first
followers-no-key = you have no active key yet. Finish setting up first
followers-unanswered = no relay answered, so no one was counted: { $causes }. Try again later, or choose other relays
followers-too-many = The count stopped at { $max_people } people.
followers-count =
    { $moved ->
        [one] { $moved } follows your present key.
       *[other] { $moved } follow your present key.
    } { $remaining ->
        [0] No one follows only an old key.
        [one] { $remaining } still follows only an old key.
       *[other] { $remaining } still follow only an old key.
    }
followers-progress =
    { $lists ->
        [one] Counting: { $lists } follow list read
       *[other] Counting: { $lists } follow lists read
    }
follows-unsure = the follow list cannot be checked: { $cause }
follows-unreachable = no follow list was found, and { $relay } failed: { $cause }. Try again later
follows-summary =
    { $follows ->
        [one] Checked { $follows } follow, as listed on { $date }: { $moved } moved on.
       *[other] Checked { $follows } follows, as listed on { $date }: { $moved } moved on.
    }
follows-summary-contested =
    { $follows ->
        [one] Checked { $follows } follow, as listed on { $date }: { $moved } moved on, and { $contested } contested.
       *[other] Checked { $follows } follows, as listed on { $date }: { $moved } moved on, and { $contested } contested.
    }
follows-new-list =
    { $accounts ->
        [one] { $accounts } account
       *[other] { $accounts } accounts
    }, with { $changed ->
        [one] { $changed } key
       *[other] { $changed } keys
    } changed

## Files of events

event-file-syntax = { $path } is not JSON from line { $line }, column { $column } on. It must hold an event, an array of events, or an event on each line
event-file-too-much = { $path } is over the limit of { $max_entries } entries, or of { $mib } MiB once it is read. Split it
event-file-empty = { $path } is empty: it holds no event. Check that it is the right file
event-file-event-too-large = it is over the limit of { $mib } MiB
event-file-not-an-object = it is not a JSON object
event-file-missing-field = it has a missing field `{ $field }`
event-file-wrong-field = one of its fields has the wrong type, or stands twice

## Finding an account

find-secret = that is your secret key, and it was not used. Give your npub, which your Nostr app shows on your profile
find-digits = bare digits could be a secret key, so they are not sent anywhere. Give your npub
find-address = an address looks like name@example.com. Check it, or give your npub
find-site = { $site } failed: { $cause }. Try again, or give your npub
find-no-such-name = { $site } does not know that name. Check it, or give your npub

## Keys that are lent, and signer apps

hot-key-unreadable = that is no secret key. Give one nsec, ncryptsec, key in hex or bunker address, and nothing else
hot-key-bunker-url = a bunker's address looks like bunker://KEY?relay=wss://…. Copy all of it from the remote signer
hot-key-other-key = that is the key of { $given }, and the key of { $needed } is needed. Give that one
hot-key-refused = the remote signer refused: "{ $reason }". Approve the request there, and try again
hot-key-silent = the remote signer did not answer in time. Check that it is running, and approve the request there
hot-key-altered = the remote signer returned something other than what was asked, so it was not used. Some add tags of their own. Give the key in another way
hot-key-relay = the remote signer's relay failed: { $cause }. Try again, or get a new address from the remote signer
hot-key-cipher = this key cannot decrypt them. Move them in your Nostr client
hot-key-no-relay = a signer app is reached through a relay, and none is chosen. Add one, or use the app's bunker address
hot-key-no-relay-carries = none of your relays passed on a trial message for a signer app ({ $cause }). Add another relay, or use the app's bunker address
hot-key-relay-unreachable = it could not be reached
hot-key-relay-broken = the connection broke
hot-key-still-waiting = The signer app has not answered yet. Open it, and look for a request to approve. Amber answers only while its notifications are on. If the app shows nothing, connect with its bunker address, or give the key in another way.
hot-key-no-app = no signer app answered in time. If it did scan the code, your relays may not pass on its messages: use its bunker address
hot-key-only-events = a remote signer signs only events, and cannot make a proof. Give the key itself
hot-key-approve-at = The remote signer asks you to approve at { $place }
hot-key-too-long = at { $size } KB it is more than many remote signers and their relays take, and this one failed ({ $cause }). Sign it with the key itself, which the offline signer hands over

## Relays and servers

address-relay = a relay's address looks like wss://relay.example.com, in at most { $max_length } bytes
address-several = that is several addresses in one. Give each relay by itself
address-web = a server's address looks like https://example.com, in at most { $max_length } bytes
address-proxy = a proxy's address looks like 127.0.0.1:9050 or socks5://127.0.0.1:9050
address-credentials = an address may hold no name or password, since other programs can see arguments
relay-too-many = that makes over { $max_relays } relays, which is the limit. Three to five are enough
relay-too-much-at-once = it sent too much at once
relay-no-login = no login: { $cause }
relay-closed = the relay closed it
relay-proxy-says = the proxy says: { $cause }
relay-unreachable = cannot connect: { $cause }
relay-proxy = cannot connect through the proxy: { $cause }. Check that it is running
relay-needs-proxy = an onion address needs Tor
relay-timeout = no answer in time
relay-broken = the connection broke: { $cause }
relay-login = it refused the login: { $reason }. Relays do that if a clock is a few minutes off, and this machine's clock says { $clock }. Check it
relay-refused = refused: { $reason }
relay-wants-work = it asks for proof of work ({ $reason }), a puzzle against spam that Coldseal does not solve. Other relays will do
relay-still-limits = it asks for a longer pause than was waited for ({ $reason }). Try again in some minutes
relay-pause =
    { $taken ->
        [0] { $relay } asks for a pause. Going on in { $seconds } seconds…
        [one] { $relay } has taken { $taken } item, and asks for a pause. Going on in { $seconds } seconds…
       *[other] { $relay } has taken { $taken } items, and asks for a pause. Going on in { $seconds } seconds…
    }
server-unreachable = it cannot be reached ({ $cause })
server-status = it answers with HTTP status { $status }{ $said }

## Publishing

publish-withheld = accepted, but not served
publish-buried = accepted, but buried in junk
publish-unconfirmed = accepted, but not read back: { $cause }
publish-maybe-too-large = { $cause }, on an event of { $size } KB, which may be too large
publish-in-keepsake = served in its keepsake
publish-with-keepsake = { $event } (its keepsake: { $keepsake })
publish-no-relay = no relay is chosen
publish-served = served
publish-done = { $event } is published
publish-only-keepsake = { $event } is NOT published itself, though others can find it in its keepsake
publish-failed = { $event } is NOT published
publish-post-done = { $title } is published for { $role } { $npub }
publish-post-failed = { $title } is NOT published for { $role } { $npub }

## Timestamps

calendar-too-many = that is over the limit of { $max_calendars } calendars. Two or three are enough
calendar-none-chosen = no calendar is chosen. Choose one or more
calendar-promise-elsewhere = its promise is with the calendar that it names
calendar-in-block = in block { $height }
calendar-false-proof = its proof does not match the block that it names
calendar-unchecked-proof = its proof cannot be checked: { $reason }
calendar-bad-answer = its answer is refused: { $fault }
calendar-waiting = waiting for a block
calendar-points-elsewhere = waiting. It points to { $named }, which you have not chosen
calendar-lost = it has lost the commitment, so choose another
calendar-lost-and-asked-again = it has lost the commitment, so it was asked again
calendar-attested = { $event } is attested in block { $height }
calendar-pending = { $event } is pending
calendar-not-submitted = { $event } is NOT submitted
headers-bad-file = { $path } is no file of headers. It must be JSON like {"{"}"358391": "160 hex digits"{"}"}
headers-no-server = a cookie file goes with bitcoind's address, not with a file of headers
headers-no-source = no source of block headers is chosen
headers-no-api = it is no Esplora or bitcoind. Check its address, which may end in /api
headers-file-lacks-block = { $file } lacks block { $height }
headers-outage = { $url } gives no headers: { $why }
headers-false = { $url } gave a false header for block { $height }
headers-no-block = { $url } does not have block { $height }
headers-wrong-address = { $cause }, so { $no_api }
headers-cookie-refused = it refuses the cookie in { $name }
headers-server-says = it says { $message }
store-damaged-in-browser = what this browser has saved is damaged. Erase it, and open your backup file or give your npub
store-busy = cannot use { $name }: { $cause }. Wait for the other Coldseal to finish
store-full = cannot use { $name }: { $cause }. Check that the disk has space
store-denied = cannot use { $name }: { $cause }. Check its permissions and its folder's
store-damaged = cannot use { $name }: { $cause }. If it is damaged, save your backup file first, and then move it aside
store-too-new = { $name } has format version { $version }, and this Coldseal reads { $known }. Update Coldseal
store-too-new-in-browser = what this browser has saved has format version { $version }, and this Coldseal reads { $known }. Update Coldseal
backup-file-nothing-to-save = no account is protected here yet, so there is nothing to save
setup-too-late-to-cancel = your account has a key under these backup words already, so set-up cannot be cancelled
phone-no-files = a phone cannot use a file here. Give a server's address, which begins with https://
phone-file-saved = It is in your downloads, as { $name }
phone-file-shared = { $name } went to the place that you chose
