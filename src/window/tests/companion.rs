use super::*;
use crate::{
    companion::{
        header_source::HeaderSource,
        publish::deliver,
        relay::{Relays, practice},
        signatory::{KeyFile, Signatory},
    },
    protocol::{
        event::{Event, tag},
        testing::{key, pubkey},
    },
    signer::export::{KeyName, Wrapping},
};

const ROOT: &str = "03a107bf f3ce10be 1d70dd18 e74bc099 67e4d630 9ba50d5f 1ddc8664 125531b8";

/// From the saved request to the saved response. `typed` overrides an objection.
fn sign(world: &World, typed: Option<&str>) {
    let mut user = world.signer();
    user.chooses("Sign a request")
        .opens_picture("coldseal-request.png")
        .sees("Open the vault")
        .enters(PASSPHRASE)
        .sees("REVIEW");
    if let Some(typed) = typed {
        user.chooses("I asked for this")
            .presses(Key::Tab)
            .presses(Key::Enter)
            .sees("Nothing was signed");
        user.chooses("Sign a request")
            .opens_picture("coldseal-request.png")
            .sees("Open the vault")
            .enters(PASSPHRASE);
        user.sees("REVIEW").tabs_to("To sign all the same").types(typed);
    }
    user.chooses("I asked for this")
        .presses(Key::Tab)
        .presses(Key::Enter)
        .chooses("Save as a picture")
        .sees("Saved as");
}

fn receive(user: &mut User<Office>) -> &mut User<Office> {
    user.chooses("Scan the response")
        .opens_picture("coldseal-response.png")
        .sees("Compare the fingerprints")
        .sees(FINGERPRINT)
}

fn rotate(world: &World, user: &mut User<Office>) {
    user.chooses("Make the request").chooses("Save as a picture");
    sign(world, None);
    receive(user).chooses("They are the same");
}

#[test]
fn an_identity_is_begun_published_stolen_and_found_by_a_stranger() {
    let (world, relay) = (World::with_root(), practice::start().unwrap().to_string());
    let mut user = world.companion();
    rotate(&world, user.chooses("Begin my first epoch"));
    user.sees("Not published yet")
        .chooses("Later")
        .chooses("Publish now")
        .chooses("Choose relays")
        .sees("Add wss://nos.lol");
    assert_eq!(world.store().relays().unwrap(), []);
    user.enters("no relay").sees("looks like wss://");
    user.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
    user.enters(&relay)
        .chooses("Done")
        .sees("is published")
        .sees("Served")
        .chooses("Done")
        .sees("Next rotation");
    let stolen = world.store().outbox().unwrap()[0].event.author().unwrap().to_npub();

    user.chooses("My key was stolen").enters("yesterday").sees("ISO 8601");
    user.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
    user.enters("2026-01-02")
        .sees("will ask you to type the date")
        .escapes_to(&["Your identity"])
        .sees("not dealt with");
    user.chooses("My key was stolen")
        .presses(Key::Enter)
        .tabs_to("Density")
        .presses(Key::ArrowLeft)
        .presses(Key::ArrowLeft);
    user.presses(Key::ArrowLeft).sees("parts").chooses("Save as a picture");
    sign(&world, Some("2026-01-02"));
    receive(&mut user)
        .chooses("They are the same")
        .sees("Anyone can now find")
        .chooses("Done")
        .sees("all its posts disowned");
    assert!(!user.text().contains("not dealt with"));

    let elsewhere = World::new();
    elsewhere.store().add_relays(&[relay.parse().unwrap()]).unwrap();
    let mut stranger = elsewhere.companion();
    stranger
        .chooses("Look someone up")
        .enters(&stolen)
        .sees("the key you asked about")
        .sees("active since");
    stranger
        .presses(Key::Escape)
        .chooses("I have used Coldseal before")
        .types(ROOT)
        .sees(FINGERPRINT);
    stranger.presses(Key::Enter).sees("Your identity").sees("active since");
}

#[test]
fn cancelling_at_any_step_keeps_no_epoch() {
    let steps: [Step<Office>; 5] = [
        |user| user.chooses("Begin my first epoch"),
        |user| user.chooses("Make the request").chooses("Save as a picture"),
        |user| user.chooses("Scan the response"),
        |user| user.opens_picture("coldseal-request.png").sees("This is a Coldseal request"),
        |user| {
            user.opens_picture("coldseal-response.png")
                .sees("Compare the fingerprints")
                .presses(Key::Enter)
        },
    ];
    for taken in 1..=steps.len() {
        let world = World::with_root();
        let mut user = world.companion();
        for (number, step) in steps[..taken].iter().enumerate() {
            step(&mut user);
            (number == 1).then(|| sign(&world, None));
        }
        user.escapes_to(&["Welcome"]);
        assert!(
            world.store().root().unwrap().is_none() && world.store().outbox().unwrap().is_empty()
        );
    }
}

#[test]
fn a_restored_signer_asks_for_the_history_and_gets_it() {
    let world = World::with_root();
    let mut user = world.companion();
    rotate(&world, user.chooses("Begin my first epoch"));
    std::fs::remove_file(world.path().join("signer/ledger.jsonl")).unwrap();
    user.chooses("Later")
        .chooses("Rotate my key")
        .chooses("Make the request")
        .chooses("Save as a picture");
    let mut signer = world.signer();
    signer.chooses("Sign a request").opens_picture("coldseal-request.png").sees("Open the vault");
    signer.enters(PASSPHRASE).sees("tick \"Include the history\"");
    user.chooses("Include the history").chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user).chooses("They are the same").sees("Not published yet");
    assert_eq!(world.store().outbox().unwrap().len(), 2);
}

#[test]
fn a_silent_relay_does_not_block_the_window() {
    let (world, silent) = (World::new(), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    world
        .store()
        .add_relays(&[format!("ws://{}", silent.local_addr().unwrap()).parse().unwrap()])
        .unwrap();
    let mut user = world.companion();
    user.chooses("Look someone up").enters(ROOT).sees("Asking your relays").presses(Key::Escape);
    assert_eq!(user.title(), "Welcome");
}

#[test]
fn a_real_signer_refuses_a_practice_request() {
    let world = World::with_root();
    world
        .companion()
        .chooses("Practise")
        .chooses("Begin my first")
        .chooses("Make the request")
        .chooses("Save as a picture");
    let mut signer = world.signer();
    signer
        .chooses("Sign a request")
        .opens_picture("coldseal-practice-request.png")
        .sees("practice mode");
}

#[test]
fn an_account_is_adopted_moves_in_and_is_followed() {
    let (world, relay) = (World::with_root(), practice::start().unwrap());
    let secrets = ["11", "22"].map(|digits| digits.repeat(32));
    let [own, friend] = secrets.each_ref().map(|secret| match KeyFile::parse(secret).unwrap() {
        KeyFile::Open(key) => Signatory::Local(key),
        _ => unreachable!(),
    });
    let post = |key: &Signatory, kind, tags, content: &str| {
        let event = Event {
            content: content.into(),
            ..Event::unsigned(key.pubkey(), system::now() - 60, kind, tags)
        };
        let event = key.sign(event).unwrap();
        assert!(deliver(&relay, &Relays::none(), &[&event])[0].is_served());
        event
    };
    let profile = post(&own, 0, Vec::new(), r#"{"name":"Ada","nip05":"ada@example.com"}"#);
    let private = match &own {
        Signatory::Local(key) => key.encrypt(key.pubkey(), r#"[["word","tea"]]"#).unwrap(),
        Signatory::Remote(_) => unreachable!(),
    };
    post(&own, 10000, Vec::new(), &private);
    post(&own, 17375, Vec::new(), &private);
    post(&friend, 3, vec![tag("p", own.pubkey())], "");
    world.store().add_relays(std::slice::from_ref(&relay)).unwrap();

    let mut user = world.companion();
    user.chooses("I already have")
        .enters(&own.pubkey().to_npub())
        .sees("Show the request")
        .chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user)
        .chooses("They are the same")
        .enters(&secrets[1])
        .sees("is needed")
        .presses(Key::Escape);
    user.chooses("Finish bringing").0.event(eframe::egui::Event::Paste(secrets[0].clone()));
    user.presses(Key::Enter).sees("under its root").chooses("Done");
    rotate(&world, user.chooses("Rotate my key"));
    user.sees("Anyone can now find").chooses("Done").chooses("Move in").sees("name: \"Ada\"");

    let label = world.store().outbox().unwrap()[0].event.values("epoch").collect::<String>();
    let mut signer = world.home().unlock(&Passphrase::new(PASSPHRASE).unwrap(), 1).unwrap();
    let new = signer.export_key(&KeyName::Epoch(label), &Wrapping::Nsec, 1).unwrap();
    user.sees("empty the wallet")
        .chooses("Post a farewell")
        .chooses("Continue")
        .types(&new)
        .tabs_to("The old key")
        .enters(&secrets[0]);
    user.sees("0 items and 1 private item")
        .chooses("Publish")
        .sees("Profile is published for the new key")
        .sees("The farewell note is published for the old key")
        .sees("example.com/.well-known/nostr.json");
    user.chooses("Done")
        .chooses("Tell my followers")
        .enters("example.com/moved")
        .sees("https://example.com/moved/#nprofile1")
        .chooses("Done")
        .chooses("My records")
        .presses(Key::Enter)
        .sees("adopted, and retired")
        .chooses("Save a backup")
        .sees("coldseal-backup")
        .chooses("Export the lineage")
        .sees("Saved as");

    let elsewhere = World::new();
    elsewhere.store().add_relays(&[relay]).unwrap();
    std::fs::write(elsewhere.path().join("profile.json"), profile.to_json()).unwrap();
    let mut follower = elsewhere.companion();
    follower
        .chooses("Check my follows")
        .enters(&friend.pubkey().to_npub())
        .sees("not accepted this root for this person");
    follower
        .chooses("Follow the new key")
        .chooses("Update my list")
        .enters(&secrets[1])
        .sees("Follow list is published");
    follower
        .chooses("Done")
        .chooses("Look someone up")
        .types(ROOT)
        .chooses("Are these events")
        .chooses("profile.json")
        .sees("1 of 1 event");
    let exported = std::fs::read_dir(world.path())
        .unwrap()
        .flatten()
        .map(|file| file.path())
        .find(|path| path.extension() == Some("jsonl".as_ref()));
    follower
        .chooses("Import a lineage")
        .enters(exported.unwrap().to_str().unwrap())
        .sees("Kept the lineage of 1 root");
}

#[test]
fn an_imported_account_gains_a_device_and_revokes_it() {
    let (world, relay) = (World::with_root(), practice::start().unwrap());
    world.store().add_relays(&[relay]).unwrap();
    let [account, phone] = [1, 2].map(|number| pubkey(number).to_npub());
    let picture =
        crate::optics::draw::png(&[crate::optics::code::Code::new(phone.as_bytes()).unwrap()]);
    std::fs::write(world.path().join("phone.png"), picture).unwrap();
    let mut signer = world.signer();
    signer.chooses("Import a key").enters(&hex::encode(key(1).secret_bytes())).sees(&account);
    signer.chooses("Import it").enters(PASSPHRASE).sees("The key is imported");

    let mut user = world.companion();
    user.chooses("More")
        .chooses("Devices")
        .chooses("Add a device")
        .chooses("Scan its npub")
        .opens_picture("phone.png");
    user.sees(&phone).tabs_to("A name").types("phone").tabs_to("Only if").types(&account);
    let finish = |user: &mut User<Office>| {
        user.chooses("Make the request").sees("Show the request").chooses("Save as a picture");
        sign(&world, None);
        receive(user).chooses("They are the same").sees("The list is in force").chooses("Done");
        user.chooses("More").chooses("Devices").sees("Encrypt DMs to");
    };
    finish(&mut user);
    finish(user.sees("\"phone\"").chooses("Revoke"));
    user.sees("Revoked").presses(Key::Escape).chooses("Look someone up").enters(&account);
    user.sees("Encrypt DMs to");

    signer
        .chooses("Hand over a key")
        .enters(PASSPHRASE)
        .sees("the governance key")
        .sees("(retired)");
    signer.sees("read that period's messages");
}

#[test]
fn a_key_gets_its_master_and_the_timestamp_makes_it_count() {
    let (world, relay, chain) =
        (World::with_root(), practice::start().unwrap(), chain::Chain::start());
    let (store, outside) = (world.store(), pubkey(1).to_npub());
    store.add_relays(&[relay]).unwrap();
    store.set_header_source(&HeaderSource::new(&chain.url, None, 1).unwrap()).unwrap();
    let mut user = world.companion();
    user.chooses("More").chooses("Key tree").chooses("Set a master").enters(&outside);
    user.sees("Show the request").chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user).chooses("They are the same").enters(&hex::encode(key(1).secret_bytes()));
    user.sees("Stamp my epochs").chooses("Ask the calendars").sees("No calendar is chosen");
    user.tabs_to("OpenTimestamps calendars")
        .types(&chain.url)
        .chooses("Ask the calendars")
        .sees("is pending");
    user.presses(Key::Escape).sees("with NO master").chooses("Timestamps");

    chain.mine();
    user.chooses("Ask the calendars").sees("It counts from").chooses("Done");
    user.chooses("More").chooses("Key tree").sees("level 0");
    assert!(!user.text().contains("NO master"));
    user.chooses("Kill a key").enters(&outside).sees("no attested live key");
}

#[test]
fn a_conflict_is_settled_by_choosing_a_claim() {
    let (world, relay) = (World::new(), practice::start().unwrap());
    let vectors: serde_json::Value =
        serde_json::from_str(include_str!("../../../vectors/verdicts.json")).unwrap();
    let case = &vectors["cases"][0];
    let events: Vec<Event> = serde_json::from_value(case["events"].clone()).unwrap();
    deliver(&relay, &Relays::none(), &events.iter().collect::<Vec<_>>());
    let headers = world.path().join("headers.json");
    std::fs::write(&headers, case["headers"].to_string()).unwrap();
    world.store().set_header_source(&HeaderSource::File(headers)).unwrap();
    world.store().add_relays(&[relay]).unwrap();

    let mut user = world.companion();
    user.chooses("Look someone up").enters(case["ask"]["identity"].as_str().unwrap());
    user.sees("one may be a thief's").sees("Key tree of").sees("no checked timestamp");
    user.chooses("The owner says that this one is theirs").sees("What was known earlier is used");
    assert!(!user.text().contains("The owner says"));
}

#[test]
fn a_signer_app_scans_the_windows_code() {
    use nostr_connect::prelude::*;
    struct Owner;
    impl NostrConnectSignerActions for Owner {
        fn approve(&self, _: &PublicKey, _: &NostrConnectRequest) -> bool {
            true
        }
    }

    let (world, keys) =
        (World::with_root(), NostrConnectKeys { signer: Keys::generate(), user: Keys::generate() });
    world.store().add_relays(&[practice::start().unwrap()]).unwrap();
    let mut user = world.companion();
    user.chooses("I already have")
        .enters(&keys.user.public_key.to_hex())
        .sees("Show the request")
        .chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user).chooses("They are the same").chooses("A signer app has");
    let text = user.chooses("Sign and publish").sees("Connect your signer app").text();

    let address = text.split_whitespace().find(|word| word.starts_with("nostrconnect://")).unwrap();
    let secret = address.split_once("secret=").unwrap().1[..32].to_owned();
    let app = NostrConnectRemoteSigner::from_uri(
        NostrConnectURI::parse(address).unwrap(),
        keys,
        Some(secret),
        None,
    );
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    std::thread::spawn(move || runtime.block_on(app.unwrap().serve(Owner)));
    user.sees("under its root");
}
