### What the phone's page says by itself: of the browser, the camera and its storage.

## The page around the screens

phone-name = Coldseal
phone-practice-title = Coldseal practice
phone-practice-banner = Practice: nothing here is real
phone-not-started-title = This page has not started
phone-not-started = If this stays, your browser has JavaScript turned off, or is too old. Turn JavaScript on, update the browser, or open this page in another.
phone-footer = Never type your 24 backup words here. Use this page only from a host that you trust.
phone-version = Version { $version }, build { $build }
phone-storage-region = Storage
phone-one-moment = One moment…
phone-fingerprint = Fingerprint
phone-copied = Copied
phone-copy-by-hand = Select this and copy it

## When it cannot start

phone-stopped-title = Coldseal cannot go on
phone-open-again = Open it again
phone-update = Take the new version
phone-in-frame = this page is inside another, which could mislead you. Open it by its own address
phone-insecure = this page needs an address that begins with https
phone-old-browser = this browser is too old. Update it, or use another
phone-no-webassembly = this browser has WebAssembly turned off, and this page needs it. On an iPhone in Lockdown Mode, exclude this site: in Safari, press the button left of the address, and then Website Settings. Or use another browser or device
phone-no-storage = this browser gives the page no storage. Allow this site to keep data, or leave private browsing
phone-not-loaded = a part of this page did not load. Check your connection, and open it again
phone-module-stopped = this page has stopped, perhaps for lack of memory. Open it again: what was saved is kept
phone-worker-stopped = a part of this page has stopped, for lack of memory or of a connection. Try again

## Storage and tabs

phone-storage-full = This phone's storage is full, so the latest changes are only in this page. You can go on, but keep it open. Make room and try again, or save a backup file.
phone-storage-refused = This browser will not save, so the latest changes are only in this page. You can go on, but keep it open. Make room and try again, or save a backup file.
phone-try-again = Try again
phone-save-backup = Save a backup file
phone-unsaved = not all is saved yet. Make room first
phone-other-tab-title = Coldseal is open in another tab
phone-other-tab = It runs in one at a time, so that nothing is lost. Go on there, or close that tab.
phone-use-here = Use it here instead
phone-taken-over-title = Another tab has taken over
phone-taken-over = This one has changes that could not be saved. Save a backup file, and open it there.
phone-let-go = Let them go

## Servers and files

phone-offline = you are offline
phone-out-of-reach = it is out of reach
phone-relay-closed = the relay closed it
phone-reply-too-long = it sends more than was asked for
phone-file-unreadable = that file cannot be read. Choose it again
phone-file-ready = Your file is ready.
phone-file-choose-place = Choose where to save it
phone-file-cancel = Cancel
phone-file-not-shared = the file was not saved. Try again, and choose "Save to Files"
phone-file-too-large = that file is over the limit of { $mebibytes } MiB. Choose a smaller one

## Keys

phone-key-gone = the key is no longer here
phone-extension-cannot-encrypt = this extension cannot encrypt
phone-key-too-costly = opening that key takes more memory than a browser has. Have the signer show it again
phone-key-mistyped = that key is mistyped: it has a typo, or a part is missing. Copy all of it again, or scan its code
phone-key-wrong-passphrase = the key does not open. Give the passphrase that was chosen for this key
phone-key-needs-passphrase = that key is locked. Give its passphrase too
phone-key-public = that is the public key. The secret one begins with nsec, in your app's settings
phone-key-unreadable = that is no secret key. Copy the one that begins with nsec from your app's settings
phone-key-several = that holds several secret keys. Paste only the one that is needed
phone-key-cannot-sign = this key could not sign that. Try again
phone-key-cipher = this key cannot open or lock the private entries. Move them in your Nostr app
phone-extension-refused = the extension refused, or is locked. Unlock it, approve the request there, and try again
phone-key-not-copied = this browser would not copy the key. Press the button again, or allow this site to use the clipboard

## Showing a code

phone-request-code = The request, as a QR code
phone-hard-to-scan = Hard to scan?
phone-scan-advice = Hold it still, two hands from the camera. If that fails, move both to the left.
phone-brightness = Brightness
phone-density = Dots in the code
phone-code-parts =
    { $parts ->
        [one] It is one code.
       *[other] It is in { $parts } parts.
    }

## Scanning a code

phone-camera-denied = This page may not use the camera. You can allow it in the browser's settings. { phone-camera-instead }
phone-camera-busy = The camera is busy or broken. { phone-camera-instead }
phone-camera-missing = No camera was found. { phone-camera-instead }
phone-camera-instead = Choose a picture of the code instead, or paste its text.
phone-camera-again = Try the camera again
phone-parts-read = Read { $have } of { $all } parts. Hold still.
phone-reading = Reading it…
phone-choose-picture = Choose a picture…
phone-paste = Paste its text
phone-pasted-text = The code's text
phone-take-text = Take this text
