### The follower's page.

## The page around the answer

page-title = Has this Nostr account moved?
page-not-started-title = This page has not started
page-not-started = If this stays, your browser has JavaScript turned off, or is too old. Turn JavaScript on, update the browser, or open this page in another.
page-cannot-run = This browser cannot check the link
page-no-webassembly = this browser has WebAssembly turned off, and this page needs it. On an iPhone in Lockdown Mode, exclude this site: in Safari, press the button left of the address, and then Website Settings. Or use another browser or device
page-old-browser = this browser is too old for this page. Update it, or use another
page-name = Coldseal
page-footer = This page never asks for a secret key. Leave any page that does. It checks everything in your browser, and is as honest as whoever hosts it.
page-welcome = Has a Nostr account moved?
page-welcome-lead = People who use Coldseal can replace a stolen key. Find their new one here.
page-their-npub = Their npub, Nostr address or link
page-look-up = Look them up
page-not-an-npub = that is no npub, Nostr address or link to a profile. Check that all of it was copied
page-address-unanswered = { $host } did not answer for that address. Check its spelling, or give the npub
page-address-unknown = { $host } does not know that name. Check its spelling, or give the npub
page-copied = Copied
page-copy-by-hand = Select this and copy it
page-secret-key = that was a secret key, and it was not used. Never give it to a web page
page-far-future = a date far in the future
page-days =
    { $days ->
        [0] less than a day
        [one] { $days } day
       *[other] { $days } days
    }
page-months =
    { $months ->
        [one] { $months } month
       *[other] { $months } months
    }
page-years =
    { $years ->
        [one] { $years } year
       *[other] { $years } years
    }
page-cancel = Cancel
page-no-name = No name found
page-load-pictures = Load the pictures from { $hosts }

## Where to ask

page-where = Where shall we look?
page-ask-these = Ask these relays
page-well-known = These are well-known public relays.
page-looking-title = Has this person moved?
page-checking = Checking…
page-reading-link = Reading the link…
page-link-has-no-relay = This link names no relay, which is where Nostr keeps things. These are well-known public ones.
page-link-damaged = This link is damaged
page-details = Technical details
page-relays-asked =
    { $count ->
        [0] No relay was asked.
       *[other] Relays asked: { $relays }
    }
page-no-relay-ticked = tick a relay to ask, or name another, like wss://relay.example.com
page-another-relay = Another relay, if you know one
page-choose-where = Choose where to ask
page-bitcoin-servers = The Bitcoin servers { $servers }
page-their-relays = this person's own relays
page-asks = This asks { $relays }. Each sees your internet address, and whom you ask about.
page-asks-with-dates = This asks { $relays }, and the Bitcoin servers { $servers }. Each sees your internet address, and whom you ask about.
page-check-dates = Check the dates
page-dates-again = A timestamp could not be checked. Trying again asks { $servers }.
page-dates-offer = A timestamp may show who came first. This asks { $servers }.
page-not-now = Not now
page-each-sees = Each will see your internet address, and whom you ask about.
page-relay-refused = it refused: { $reason }
page-relay-wants-work = it asks for proof of work ({ $reason }), a puzzle against spam that this page does not solve
page-relay-unencrypted = its address begins with ws://, which is not encrypted, so a web page may not reach it
page-relay-pause = { $url } asks for a pause. Going on in { $seconds } seconds…
page-relay-dropped = it took the list, but does not give it back
page-relay-flooded = it sends more than was asked for
page-relay-broken = the connection broke
page-relay-timeout = it did not answer in time
page-relay-unreachable = it could not be reached

## The answer

page-no-newer-key = These relays show no newer key than this one.
page-no-newer-key-so-far = { page-no-newer-key } Not every relay answered, though.
page-unknown = We could not find out
page-two-parties = Two parties claim this account
page-thiefs = This may be a thief's account
page-checkers-failed = None of the relays that were to check this link answered in full.
page-the-account = The account
page-too-much = A relay holds more about this account than can be read, which could hide a move.
page-unknown-account = These relays know nothing of this account.
page-no-successor = This key was retired, and no one key has taken its place.
page-try-again = Try again
page-ask-others = Ask other relays
page-dates-may-settle = One may be a thief. Bitcoin's timestamps may show who came first.
page-unchecked-title = This link is not checked yet
page-unchecked-unmoved = Its relays show no move, but whoever sent it chose them.
page-check-link = Check this link
page-unchecked-move-title = This link says that someone has moved
page-from = From
page-to = To
page-unchecked-move = That is not checked yet. A thief can send a link like this too.
page-their-key = Their key
page-own-relay-failed = One of this person's own relays did not answer, and a move may be there.
page-unmoved = This person has not moved
page-probably-stolen = Someone else claims this key too, so it is probably stolen. What it posts may be a thief's.
page-unconfirmed = This move is not confirmed
page-moved = This person has moved to a new key
page-old-key = Old key
page-new-key = New key
page-old-key-is-not-theirs = What the old key posts from now on is not theirs. Send it no money.
page-old-key-ended = The old key stopped speaking for them on { $date }. Send it no money.
page-relay-incomplete = it did not answer in full

## Doubts

page-no-one-first = No timestamp shows who came first.
page-other-first = Bitcoin shows that the other came first, by { $date }.
page-rival-for-same-key = Someone else claims the same key. { $standing }
page-rival-for-other-key = Someone else claims another key of this account, { $npub }. { $standing }
page-see-other-key = See where that key leads
page-doubt-unaccepted = The old key never accepted this recovery key.
page-doubt-unsealed = The move is signed in an older way, which a thief of the old key could fake.
page-doubt-undated = Nothing proves since when this claim has existed, so a thief could have made it. Ask this person for their fingerprint.
page-doubt-unchecked = A timestamp may prove since when this claim has existed, but it was not checked.
page-doubt-young = That is less than a month, so a thief could have made it.
page-doubt-unconfirmed = None of the relays that checked the link knows of this move. The owner's claim may be elsewhere.
page-doubt-own-relay = One of this person's own relays did not answer. It may hold a newer key, or a rival claim.
page-doubt-incomplete = Not every relay answered, so there may be an even newer key.

## Rival claims

page-claim = Claim { $number }
page-choose-claim = The owner says claim { $number } is theirs
page-conflict = One may be a thief, and this page picks none. Ask the owner which is theirs, in a way that a thief of their Nostr key could not answer. Until then, follow none.
page-conflict-after-dates = The dates do not settle it. { page-conflict }
page-oldest-claims = These are the oldest { $shown } of { $claims } claims.
page-existed-by = It provably existed by { $date }.
page-undo-choice = Undo my choice
page-chosen = You chose this
page-rival = Its rival
page-loser-title = Someone else claims it too, and has lost
page-loser = The claim above came first. This other one is probably a thief's, so do not follow it, whoever sent you there.
page-later-claim = The later claim
page-leads-to = It leads to
page-claims = It claims
page-claim-fingerprint = Its recovery key's fingerprint
page-claim-master = Its recovery key
page-age-unproven = Its age is not proven.
page-is-it-exact = Did the owner give you exactly this?
page-post-does-not-count = A post from their Nostr account does not count. You can undo it later.
page-it-is-theirs = Yes, it is theirs

## Evidence

page-proven-age = Bitcoin proves that this claim has existed since { $date }, for { $age }.
page-fingerprint = Its fingerprint is { $fingerprint }
page-asking-host = Asking { $host }…
page-address-question = Does { $name } now give the new key?
page-ask-host = Ask { $host }
page-address-gives-old = { $name } still gives the old key.
page-address-gives-neither = { $name } gives neither key.
page-address-gives-new = { $name } now gives the new key.
page-host-silent = { $host } did not answer.
page-address-same-fingerprint = { $name } also gives this very fingerprint.
page-address-other-fingerprint = { $name } gives another fingerprint. Ask this person before you follow.
page-address-claim-question = The site of { $name } may give the owner's fingerprint. A thief can change the address in a profile, so this helps only if you knew it before.
page-address-gives-claim = { $name } gives the fingerprint of claim { $number }. That is a hint, if you knew this address before.
page-address-gives-no-claim = { $name } gives the fingerprint of none of these claims.
page-people =
    { $people ->
        [one] { $people } person
       *[other] { $people } people
    }
page-friends =
    { $following ->
        [one] Of the { $people } you follow, { $following } already follows the new key, as far as these relays show.
       *[other] Of the { $people } you follow, { $following } already follow the new key, as far as these relays show.
    }
page-list-not-here = your follow list is not on these relays. "Check everyone I follow" finds it
page-why-believe = Why believe it?
page-hints = Hints, which prove nothing
page-signed-by-master = The account's recovery key retired the old key, and left just this one.
page-signed-by-root = The old key accepted a recovery key, and that recovery key chose the new one.
page-ask-for-fingerprint = A thief could set up a recovery key of his own. If you can, ask this person whether that fingerprint is theirs.
page-no-address = Neither profile has an address like name@example.com to ask.
page-counting = Counting…
page-npub-to-count = Your npub, to count your follows
page-count = Count
page-friends-question = How many of the people you follow already follow the new key?
page-count-them = Count them

## Following the new key

page-unfollow = Unfollow
page-unfollow-rival = Unfollow the rival claim's key
page-follow-key = Follow
page-follow = Follow the new key
page-follow-anyway = Follow it all the same
page-use-my-app = Use my Nostr app instead
page-own-app-title = Follow it in your own app
page-own-app = First open the new key there, and press Follow.
page-open-in-app = Open in my Nostr app
page-copy-npub = Copy the npub
page-npub-code = A code of this npub, for your app to scan
page-own-app-unfollow = Then open the old key, and press Unfollow. Otherwise you go on seeing what it posts.
page-open-old-in-app = Open the old key
page-copy-old-npub = Copy the old npub
page-signer-offer = Or this page can do both for you, with your signer.
page-use-signer = Use my signer
page-signer-app-offer = If a signer app such as Amber holds your key, this page can do both for you.
page-connect-offer = Connect a signer app
page-another-story = your own relays tell another story about this account, so nothing was changed. Open the link again
page-following-already = You follow this key already.
page-unpublished = none of your own relays took the new list, so nothing has changed. { $failures }
page-not-on = Not on { $failure }.
page-skip-relay = { $url } has closed: go on without it
page-own-relays = Your follow list is kept on relays of your own. They must be asked, or follows could be lost.
page-no-own-relays = Your own list of relays was not found here. It may be on one of these. You can also name a relay from your Nostr app's settings.
page-newer-own-relays = You may have changed your relays. These well-known ones would know of that.
page-own-relays-unknown = your own relays were not found, and your newest follow list may be there. So nothing was changed. Try again and name a relay from your Nostr app's settings, or use that app
page-own-relays-unasked = your newest follow list may be on { $relays }, so nothing was changed. Try again and leave that ticked, or use your own Nostr app
page-finding-list = Looking for your follow list…
page-reading-list = Reading your follow list…
page-checking-everyone = Checking everyone you follow…
page-change-title = This is the change
page-list-found =
    { $people ->
        [one] Your list is from { $date }, and has { $people } person.
       *[other] Your list is from { $date }, and has { $people } people.
    } Everyone else stays on it.
page-list-old = That list is old. If you have followed anyone since, cancel, and use your own app.
page-sign = Sign and publish
page-signing = Waiting for your signer…
page-publishing = Publishing…
page-list-updated = Done. Your follow list is updated.

## A signer app

page-approve-at = Approve at { $host }
page-connect-title = Connect your signer app
page-connect-lead = Open it on this device, or scan the code with it.
page-connect-code = A code for your signer app
page-open-signer-app = Open my signer app
page-copy-code = Copy the code's text
page-waiting-for-app = Waiting for the app…
page-bunker = Or paste the app's bunker address
page-connect = Connect
page-bunker-relays = The relays in that address will be contacted.
page-no-app = no signer app answered. Try again, or paste the app's bunker address
page-bad-bunker = that is no whole bunker address. Copy it again from the app
page-trying-relays = Finding relays that can reach your app…
page-no-relay-carries = none of this link's relays passes on messages for a signer app. Paste the app's bunker address below
page-bunker-relays-fail = the relays in that address cannot be reached, or refuse its messages. Get a new address from the app
page-still-waiting = Nothing has come yet. Open your signer, and look for a request to approve. Amber answers only while its notifications are on. With nsec.app or on an iPhone, use the app's bunker address.
page-app-silent = your signer app did not answer. Open it, and try again
page-app-refused = your signer app refused: "{ $reason }". Approve the request there, and try again
page-app-nonsense = your signer app sent something other than what was asked. Disconnect it, and use another
page-app-disconnected = the signer app is disconnected, and nothing was changed
page-app-connected = Signer app
page-disconnect = Disconnect
page-list-too-long = your follow list is too long for this signer app or its relays, so nothing was changed. Follow the new key in your own Nostr app, or disconnect and use a browser extension
page-extension-refused = the extension refused, or is locked. Unlock it, approve the request there, and try again
page-part-not-loaded = a part of this page did not load. Check your connection, and open the page again

## Everyone whom the visitor follows

page-follows =
    { $people ->
        [one] You follow { $people } person.
       *[other] You follow { $people } people.
    }
page-follows-moved =
    { $moved ->
        [0] None has moved.
        [one] { $moved } has moved.
       *[other] { $moved } have moved.
    }
page-follows-none-seen = No move was found among those who were checked.
page-unchecked-follows =
    { $people ->
        [one] { $people } of them writes to other relays, and was not checked.
       *[other] { $people } of them write to other relays, and were not checked.
    }
page-who = Who?
page-ask-theirs = Ask their relays
page-their-relays-offer = These are the relays that most of them use. Each is asked only about its own users.
page-asking-their-relays = Asking their relays…
page-moves-changed = what is known of someone who is ticked has changed, so nothing was signed. Press "{ page-check-everyone }" again
page-following-these-already = Your list has none of those old keys any more.
page-followed = Your list no longer has the old key.
page-follows-contested =
    { $contested ->
        [one] { $contested } is contested.
       *[other] { $contested } are contested.
    }
page-follow-of = Follow the new key of { $npub }
page-their-fingerprint = Their recovery key's fingerprint is { $fingerprint }
page-move-conflict = Two parties claim this account.
page-move-incomplete = Not every relay answered, so there may be a newer key.
page-move-first-seen = This is the first move of theirs that you see. Check it before you tick it.
page-move-unsealed = It is signed in an older way, which a thief of the old key could fake.
page-your-npub = Your npub
page-check-everyone = Check everyone I follow
page-everyone-title = Has anyone else you follow moved?
page-everyone-incomplete = Some relays did not answer in full, so a move may be missing.
page-nothing-ticked = nothing is ticked
page-other-account = your signer holds another account than the one that was checked
page-follow-ticked = Follow those that are ticked
page-contested = Contested
page-none-in-its-place = No one key has taken its place.
page-see-evidence = See the evidence
