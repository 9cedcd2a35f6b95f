### Changes to an account: telling of them, asking about them, and undoing them.

## What differs between two versions

field-payment-address = Payment address
field-payment-code = Payment code (LNURL)
field-other-payment = Payments ({ $name })
field-nostr-address = Nostr address
field-name = Name
field-display-name = Shown name
field-about = About
field-picture = Picture
field-banner = Banner
field-website = Website
field-devices = Devices
field-nutzaps = Where your tips (nutzaps) go
field-expiration = { $list }: time at which relays erase it
field-private-entries = Private entries
difference-none = nothing changed
difference-nothing = none
difference-only-same = { $same } that are unchanged
difference-and-same = { $values }, and { $same } that are unchanged
difference-value = { $label } changed from "{ $before }" to "{ $after }"
difference-added = { $added } added
difference-removed = { $removed } removed
difference-both = { $added } added and { $removed } removed
difference-list = { $label }: { $change }, which makes { $left }
difference-size = { $size }: { $change }
difference-private = Its private entries changed
difference-private-lost = Most of its private entries are gone
difference-private-size = { $bytes } characters, encrypted

## Questions and alerts

question-change = { $change }.
question-change-undone = { $change }. It was changed back since.
question-mass-deletion =
    { $posts ->
        [one] Relays were asked to delete { $posts } post.
       *[other] Relays were asked to delete { $posts } posts.
    }
question-many-deleted = Relays were asked to delete { $posts } posts or more. Putting back restores that many, and a backup file has all.
question-list-deleted = Relays were asked to delete the profile or a list.
question-vanish = Relays were asked to erase the whole account. Putting back restores the profile and lists, and a backup file has the posts.
question-epoch-deleted = Relays were asked to delete the event that ties this key to its backup words.
question-tree = The key has signed a change to a key tree, which this machine did not ask for.
alert-title = Coldseal alert
alert-with-way-on = { $alert } Open the Coldseal companion to see more.
alert-post-failed = an alert could not be sent to its address: { $cause }
alert-notification-failed = a desktop notification could not be shown: { $cause }
watch-cut-off = no relay answered, so nothing is being watched. Check the connection
alert-was-that-you = { $message } Was that the account's owner?
alert-watch-failed = The watch is failing, so a theft could go unnoticed. { $cause }
activity-unconfirmed = { $what }. This is a sensitive change
clock-wrong = this machine's clock says { $now }, and said { $last } at the last look. If it is wrong, set it. Until then, no change is taken for one from before a theft
post-article = Article "{ $title }"
post-note = Note "{ $words }"

## Putting back

put-back-title = Put it back
put-back-lead = This is all that will be published, under your present key. If someone else has that key, he can change it again: then choose "{ journey-rescue }" on the first screen.
put-back-keep-additions = Also keep what was added since
put-back-sign-title = Lend your key to put it back
put-back-sign-lead = It signs only what you have just seen, and is not kept.
put-back-done = It is back on your relays.
put-back-no-account = no active key of yours is known here
put-back-unknown = no one version, post or question has the id { $id }
put-back-nothing = the copy has nothing that would undo that
put-back-twice = two versions of one thing are named: { $list }. Name one
put-back-refused = NOT put back: { $why }
put-back-unreadable = no client could read it
put-back-device-list = it is a device list, which only the signer can renew
put-back-old-wallet = it is the wallet of a retired key
put-back-old-post = it is a post of a retired key. Moving in can publish articles and pinned notes again
put-back-old-private = its private entries stay behind, since only the old key reads them
put-back-changes = This changes: { $change }
put-back-summary = put back: { $size }, as of { $date }
put-back-post = put back, as of { $date }. Its replies and likes do not come back
put-back-unconfirmed = { $title }: this version may not be yours. Check each line

## The history of a list

history-title = My profile and lists
history-lead = The copy has each version that was seen. Choose one to see its history, and to put a version back.
history-of = History: { $list }
history-choose = The newest comes first, each with when it was first seen.
history-version = { $seen }: { $size }
history-old-version = { $seen }: { $size }, under an old key
history-put-back = Put this back
history-older = Older versions
history-junk =
    { $versions ->
        [one] { $versions } version of a set turned up after its key was stolen or retired. Remove it if it is not yours.
       *[other] { $versions } versions of sets turned up after their key was stolen or retired. Remove them if none is yours.
    }
history-remove-junk = Remove for good
history-junk-removed = They are removed.
history-first = The first version that was seen
history-confirmed = { $change }. You confirmed it
history-unconfirmed = { $change }. You have NOT confirmed it
history-stale = An older version, which some relay still had
history-late = { $change }. It turned up after its key was retired

## "Was that you?"

questions-title = Was that you?
questions-lead =
    { $changes ->
        [one] Your key made this change. It was seen on { $seen }.
       *[other] Your key made { $changes } changes. This one was seen on { $seen }.
    }
questions-before = Before: { $value }
questions-after = After: { $value }
questions-stolen = No. Someone else has my key
questions-stolen-detail = Replace the key, and get everything back.
questions-put-back = It was a mistake
questions-put-back-detail = Put it back, and keep the key.
questions-mine = Yes, that was me
questions-mine-detail = Leave it as it is.

## Alerts while the companion is closed

alerts-title = Alerts
alerts-lead = A watcher can run whenever you are logged in to this computer. It tells you at once of a change that looks like theft.
alerts-keep-watching = Keep watching when this is closed
alerts-last-looked = It last looked on { $time }.
alerts-silent-since = It has not looked since { $time }. If that stays so, untick this and tick it again.
alerts-not-looked-yet = It has not looked yet.
alerts-not-while-closed = This app cannot watch your account while it is closed.
alerts-more = Get alerts on my phone
alerts-on-phone = On your phone too
alerts-ntfy = Install the app ntfy, subscribe to a topic with a long random name, and give its address here. Whoever runs that server, or knows the name, can read your alerts.
alerts-address = Send each alert to this address
alerts-save = Save, and send a trial
alerts-trial = This is a trial. Coldseal's alerts will come here.
alerts-address-saved = The trial was sent, and the address is saved. Alerts go there while the watcher runs.
alerts-address-removed = No alert will be sent to an address.
alerts-phone-lead = This app cannot watch your account while it is closed. A computer that stays on can, and can send its alerts to this phone.
alerts-step-computer = Install the desktop companion on that computer
alerts-step-computer-detail = Choose "{ welcome-returning }", give your npub, and tick "{ alerts-keep-watching }". It needs no secret.
alerts-step-ntfy = Install the app ntfy on this phone
alerts-step-ntfy-detail = Subscribe to a topic with a long random name. On the computer, choose "{ alerts-more }", and give the topic's address.
alerts-by-a-friend = Or someone whom you trust can watch for you, with this command and your topic's address:
alerts-command = coldseal-online watch { $npub } --post ADDRESS
autostart-failed = the watcher could not be set to start at login: { $cause }
autostart-odd-path = the folder { $path } has a character that a login entry cannot hold. Move it, or start `coldseal-online watch --notify` yourself
