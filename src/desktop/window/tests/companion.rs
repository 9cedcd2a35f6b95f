//! The companion's other tasks in its window.

use coldseal_protocol::{
    event::{Event, tag},
    keys::PublicKey,
};
use coldseal_signer::export::{KeyName, Wrapping};

use super::*;

const ROOT: &str = "03a107bf f3ce10be 1d70dd18 e74bc099 67e4d630 9ba50d5f 1ddc8664 125531b8";

/// From the saved request to the saved response. `typed` overrides an objection.
pub fn sign(world: &World, typed: Option<&str>) {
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

fn receive(user: &mut User<CompanionState>) -> &mut User<CompanionState> {
    user.chooses("Scan the response")
        .opens_picture("coldseal-response.png")
        .sees_no("Scan the response")
}

fn rotate<'u>(world: &World, user: &'u mut User<CompanionState>) -> &'u mut User<CompanionState> {
    user.chooses("Make the request").chooses("Save as a picture");
    sign(world, None);
    receive(user)
}

fn begin<'u>(world: &World, user: &'u mut User<CompanionState>) -> &'u mut User<CompanionState> {
    user.chooses("I have no account yet");
    if world.store().relays().unwrap().is_empty() {
        leave_out_public_relays(user);
    }
    rotate(world, user).sees(FINGERPRINT).chooses("They are the same").chooses("My app has it")
}

/// Set-up ticks them, and a test stays on loopback.
pub fn leave_out_public_relays(user: &mut User<CompanionState>) -> &mut User<CompanionState> {
    for url in coldseal_companion::relay::well_known() {
        user.chooses(&url.to_string());
    }
    user
}

/// With the relay that is chosen, and no timestamp.
pub fn ask_to_protect(user: &mut User<CompanionState>, key: PublicKey) {
    user.chooses("Protect my account").enters(&key.to_npub()).sees("Is this you?");
    leave_out_public_relays(user)
        .chooses("Prove today's date")
        .chooses("Yes, protect it")
        .sees("Show the request")
        .chooses("Save as a picture");
}

#[test]
fn an_identity_is_begun_published_stolen_and_found_by_a_stranger() {
    let (world, relay) = (World::with_root(), loopback_relay::start().unwrap().to_string());
    let mut user = world.companion();
    begin(&world, &mut user).chooses("Publish now");
    user.chooses("Choose relays").sees("Add wss://nos.lol");
    assert_eq!(world.store().relays().unwrap(), []);
    user.types("no relay").chooses("Done").sees("looks like wss://").tabs_to("Add a relay");
    user.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
    user.types(&relay)
        .chooses("Done")
        .sees("is published")
        .sees("Has it")
        .chooses("Done")
        .sees("On 1 relay");
    let stolen = world.store().outbox().unwrap()[0].event.author().unwrap().to_npub();

    let today = jiff::ZonedDateTime::now();
    let day = today.date().first_of_month().yesterday().unwrap().first_of_month();
    let since = day.to_zoned_datetime(today.time_zone().clone()).unwrap().timestamp().as_second();
    user.reports_theft().chooses("Earlier").0.get_by_label("1").click();
    user.sees(&format!("1 {}, 00:00", day.strftime("%B %Y"))).chooses("Replace my key");
    user.sees("will ask you to type the date").points_at("Save as a picture");
    user.escapes_to(&["Your account's rescue is unfinished"]).chooses("Go on with it");
    user.chooses("Replace my key").chooses("Hard to scan?").tabs_to("Dots in the code");
    for _ in 0..3 {
        user.presses(Key::ArrowLeft);
    }
    user.sees("parts").chooses("Save as a picture");
    sign(&world, Some(&coldseal_protocol::time::date(since as u64).to_string()));
    receive(&mut user).sees("announced").escapes_to(&["Your account's move is unfinished"]);
    user.chooses("More").chooses("My keys").sees("none of its posts count");

    let elsewhere = World::new();
    elsewhere.store().add_relays(&[relay.parse().unwrap()]).unwrap();
    let mut stranger = elsewhere.companion();
    stranger.chooses("More").chooses("Look someone up").enters(&stolen);
    stranger.sees("the key you asked about").sees("Active since");
    stranger
        .presses(Key::Escape)
        .chooses("I have used Coldseal before")
        .enters(ROOT)
        .sees(FINGERPRINT);
    stranger.chooses("My signer shows this one").sees("Your account's move is unfinished");
}

#[test]
fn cancelling_at_any_step_keeps_no_epoch() {
    let steps: [Step<CompanionState>; 5] = [
        |user| leave_out_public_relays(user.chooses("More").chooses("Start a new account")),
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
            if number == 1 {
                sign(&world, None);
            }
        }
        user.escapes_to(&["Welcome"]);
        assert!(
            world.store().root().unwrap().is_none() && world.store().outbox().unwrap().is_empty()
        );
    }
}

#[test]
fn a_restored_signer_gets_the_history_unasked() {
    let world = World::with_root();
    let mut user = world.companion();
    begin(&world, &mut user);
    std::fs::remove_file(world.path().join("signer/ledger.jsonl")).unwrap();
    user.chooses("More")
        .chooses("Change my key")
        .chooses("Make the request")
        .chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user).sees("Lend your keys");
    assert_eq!(world.store().outbox().unwrap().len(), 2);
}

#[test]
fn a_lost_key_comes_back_on_a_signer_that_stores_nothing() {
    let world = World::with_root();
    let mut user = world.companion();
    begin(&world, &mut user);
    let npub = world.store().outbox().unwrap()[0].event.author().unwrap().to_npub();
    std::fs::remove_dir_all(world.path().join("signer")).unwrap();
    let mut signer = world.signer();
    signer.chooses("Sign without storing").enters(WORDS.trim()).chooses("Yes, it is");
    signer.chooses("Hand over a key").sees("I lost my key");

    let mut user = world.companion();
    user.chooses("More")
        .chooses("I lost my key")
        .chooses("Make the request")
        .chooses("Save as a picture");
    signer
        .chooses("Sign a request")
        .opens_picture("coldseal-request.png")
        .sees("Newest key shown")
        .sees(&npub);
    signer
        .chooses("Next: get the key")
        .points_at("Primal")
        .points_at("No one else")
        .tabs_to("Passphrase for this key");
    let key = signer.enters(PASSPHRASE).enters(PASSPHRASE).sees("second account").shown_key();
    assert!(key.starts_with("ncryptsec1"));
    std::fs::write(world.path().join("key.txt"), key).unwrap();

    user.chooses("Next: scan the key").opens_picture("key.txt").sees("The key is read");
    user.tabs_to("The passphrase").enters(PASSPHRASE).sees("Copy the key for my app");
}

#[test]
fn a_silent_relay_does_not_block_the_window() {
    let (world, silent) = (World::new(), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
    world
        .store()
        .add_relays(&[format!("ws://{}", silent.local_addr().unwrap()).parse().unwrap()])
        .unwrap();
    let mut user = world.companion();
    user.chooses("More")
        .chooses("Look someone up")
        .enters(ROOT)
        .sees("Asking your relays")
        .presses(Key::Escape);
    assert_eq!(user.title(), "Welcome");
}

#[test]
fn a_real_signer_refuses_a_practice_request() {
    let world = World::with_root();
    let mut user = world.companion();
    user.chooses("More").chooses("Practise").chooses("Protect my account").presses(Key::Enter);
    user.sees("Toy account")
        .chooses("Yes, protect it")
        .sees("Show the request")
        .chooses("Save as a picture");
    let mut signer = world.signer();
    signer
        .chooses("Sign a request")
        .opens_picture("coldseal-practice-request.png")
        .sees("practice mode");
}

#[test]
fn an_account_is_adopted_moves_in_and_is_followed() {
    let world = World::with_root();
    let [own, friend] = [1, 2].map(|number| Account::new(number, &world));
    let profile = own.posts(60, 0, Vec::new(), r#"{"name":"Ada","nip05":"ada@example.com"}"#);
    friend.posts(60, 3, vec![tag("p", pubkey(1))], "");

    let mut user = world.companion();
    ask_to_protect(&mut user, pubkey(1));
    sign(&world, None);
    receive(&mut user).chooses("The signer shows the same").tabs_to("Paste a secret key");
    user.enters(&friend.secret)
        .sees("is needed")
        .enters(&own.secret)
        .sees("Your account still needs its proof");
    user.chooses("More")
        .chooses("Change my key")
        .sees("Your npub will change")
        .chooses("Remind me");
    rotate(&world, &mut user).sees("announced");

    let label = world.store().outbox().unwrap()[0].event.values("epoch").collect::<String>();
    let mut signer = world.home().unlock(&Passphrase::new(PASSPHRASE).unwrap(), 1).unwrap();
    let new = signer.export_key(&KeyName::Epoch(label), &Wrapping::Nsec, 1).unwrap();
    user.chooses("Other ways")
        .chooses("Lend no key")
        .sees("Payment address")
        .sees("Ada")
        .points_at("Save it unsigned");
    user.sees("Saved as").chooses("Later").chooses("Restore my profile").sees("announced");
    user.enters(&new).sees("It is here").enters(&own.secret);
    user.sees("Payment address").sees("Ada").points_at("Publish").sees("The hard part is done");
    user.chooses("How to change").sees("example.com/.well-known/nostr.json");
    user.chooses("Done")
        .sees("You asked to be reminded")
        .chooses("More")
        .chooses("Link for my followers");
    user.chooses("Make a link").enters("example.com/moved");
    user.sees("https://example.com/moved/#nprofile1").chooses("Back");
    user.chooses("More")
        .chooses("My keys")
        .sees("The original key")
        .chooses("Save a backup file")
        .sees("coldseal-backup");

    let elsewhere = World::new();
    elsewhere.store().add_relays(&[own.relay]).unwrap();
    std::fs::write(elsewhere.path().join("profile.json"), profile.to_json()).unwrap();
    let mut follower = elsewhere.companion();
    follower
        .chooses("More")
        .chooses("Check my follows")
        .enters(&pubkey(2).to_npub())
        .sees("not accepted this root for this person");
    follower
        .chooses("Follow the new key")
        .chooses("It is mine")
        .points_at("Update my list")
        .enters(&friend.secret)
        .sees("Follow list is published");
    follower
        .chooses("Done")
        .chooses("More")
        .chooses("Look someone up")
        .types(ROOT)
        .chooses("Are these events")
        .chooses("profile.json")
        .sees("1 of 1 event");
    let exported = std::fs::read_dir(world.path())
        .unwrap()
        .flatten()
        .map(|file| file.path())
        .find(|path| path.to_string_lossy().contains("coldseal-backup"));
    follower
        .chooses("Import a file")
        .enters(exported.unwrap().to_str().unwrap())
        .sees("Compare the fingerprints")
        .chooses("My signer shows this one")
        .sees("Your keys are here");
}

#[test]
fn an_imported_account_gains_a_device_and_revokes_it() {
    let (world, relay) = (World::with_root(), loopback_relay::start().unwrap());
    world.store().add_relays(&[relay]).unwrap();
    let [account, phone] = [1, 2].map(|number| pubkey(number).to_npub());
    let picture =
        coldseal_optics::draw::png(&[coldseal_optics::code::Code::new(phone.as_bytes()).unwrap()]);
    std::fs::write(world.path().join("phone.png"), picture).unwrap();
    let mut signer = world.signer();
    signer
        .chooses("More")
        .chooses("Advanced")
        .chooses("Import a key")
        .enters(&hex::encode(key(1).secret_bytes()))
        .sees(&account);
    signer.chooses("Import it").enters(PASSPHRASE).sees("The key is imported");

    let mut user = world.companion();
    user.chooses("More")
        .chooses("Advanced")
        .chooses("Devices")
        .chooses("Add a device")
        .chooses("Scan its npub")
        .opens_picture("phone.png");
    user.sees(&phone).tabs_to("A name").types("phone").tabs_to("Only if").types(&account);
    let finish = |user: &mut User<CompanionState>| {
        user.chooses("Make the request").sees("Show the request").chooses("Save as a picture");
        sign(&world, None);
        let is_paired = world.store().root().unwrap().is_some();
        let user =
            if is_paired { receive(user) } else { receive(user).chooses("They are the same") };
        user.sees("The list is in force").chooses("Done");
        user.chooses("More").chooses("Advanced").chooses("Devices").sees("Encrypt DMs to");
    };
    finish(&mut user);
    finish(user.sees("\"phone\"").chooses("Revoke"));
    user.sees("Revoked")
        .presses(Key::Escape)
        .presses(Key::Escape)
        .chooses("More")
        .chooses("Look someone up")
        .enters(&account);
    user.sees("Encrypt DMs to");

    signer
        .chooses("Hand over a key")
        .enters(PASSPHRASE)
        .sees("Which app")
        .chooses("Choose another key")
        .sees("the governance key")
        .sees("(retired)");
    signer.sees("read that period's messages");
}

#[test]
fn a_key_gets_its_master_and_the_timestamp_makes_it_count() {
    let (world, relay, chain) =
        (World::with_root(), loopback_relay::start().unwrap(), chain::Chain::start());
    let (store, outside) = (world.store(), pubkey(1).to_npub());
    store.add_relays(&[relay]).unwrap();
    store.set_calendars(&[chain.url.parse().unwrap()]).unwrap();
    store.set_header_source(&HeaderSource::new(&host(), &chain.url, None, 1).unwrap()).unwrap();
    let mut user = world.companion();
    user.chooses("More")
        .chooses("Advanced")
        .chooses("Key tree")
        .chooses("Set a master")
        .enters(&outside);
    user.sees("Show the request").chooses("Save as a picture");
    sign(&world, None);
    receive(&mut user).chooses("They are the same").enters(&hex::encode(key(1).secret_bytes()));
    user.sees("Prove the age of my keys")
        .sees_no("https://alice")
        .chooses("Ask the calendars")
        .sees("is pending");
    user.presses(Key::Escape)
        .chooses("More")
        .chooses("Advanced")
        .chooses("Key tree")
        .sees("with NO master")
        .chooses("Timestamps");

    chain.mine();
    user.chooses("Ask the calendars").sees("It counts from").chooses("Done");
    user.chooses("More").chooses("Advanced").chooses("Key tree").sees("level 0");
    assert!(!user.text().contains("NO master"));
    user.chooses("Kill a key").enters(&outside).sees("no attested live key");
}

fn case_named(name: &str) -> serde_json::Value {
    let vectors: serde_json::Value =
        serde_json::from_str(include_str!("../../../../vectors/verdicts.json")).unwrap();
    vectors["cases"].as_array().unwrap().iter().find(|case| case["name"] == name).unwrap().clone()
}

/// A stranger who has looked up the key of the vector with this name, with no header at hand.
fn stranger_in(world: &World, name: &str) -> (User<CompanionState>, String) {
    let case = case_named(name);
    let events: Vec<Event> = serde_json::from_value(case["events"].clone()).unwrap();
    let relay = loopback_relay::start().unwrap();
    block_on(deliver(&relay, &Relays::none(&host()), &events.iter().collect::<Vec<_>>()));
    world.store().add_relays(&[relay]).unwrap();
    let mut user = world.companion();
    user.chooses("More")
        .chooses("Look someone up")
        .enters(case["ask"]["identity"].as_str().unwrap());
    (user, case["headers"].to_string())
}

#[test]
fn a_conflict_is_settled_by_choosing_a_claim() {
    let world = World::new();
    let (mut user, headers) = stranger_in(&world, "a lead of 29 days is a conflict");
    user.sees("because of a conflict").sees("asks https://mempool.space/api");
    std::fs::write(world.path().join("headers.json"), headers).unwrap();
    world
        .store()
        .set_header_source(&HeaderSource::File(world.path().join("headers.json")))
        .unwrap();
    user.chooses("Look up").sees_no("Check the dates").sees("Existed by");
    user.chooses("The owner says that this one is theirs").sees("You chose this one");
    assert_eq!(user.text().matches("The owner says").count(), 1, "the rival can still be chosen");
}

#[test]
fn a_contested_follow_is_listed_and_leads_to_the_dates() {
    let (world, chain) = (World::new(), chain::Chain::start());
    chain.state().is_down = true;
    world
        .store()
        .set_header_source(&HeaderSource::new(&host(), &chain.url, None, 1).unwrap())
        .unwrap();
    let (mut user, _) = stranger_in(&world, "a lead of 30 days wins");
    let stolen = case_named("a lead of 30 days wins")["ask"]["identity"].take();
    let follower = Account::new(9, &world);
    follower.posts(1, 3, vec![tag("p", stolen.as_str().unwrap())], "");
    user.sees("because of a conflict").chooses("Back").chooses("More").chooses("Check my follows");
    user.enters(&pubkey(9).to_npub()).sees("Contested").sees("Copy the contested npub");
    user.sees(&format!("\"Check the dates\" asks {}", chain.url));
    chain.state().paths.clear();
    user.points_at("Check the dates").sees("Contested");
    assert!(!chain.state().paths.is_empty());
}

#[test]
fn checking_the_dates_is_a_conflicts_main_action() {
    let (world, chain) = (World::new(), chain::Chain::start());
    chain.state().is_down = true;
    world
        .store()
        .set_header_source(&HeaderSource::new(&host(), &chain.url, None, 1).unwrap())
        .unwrap();
    let (mut user, _) = stranger_in(&world, "a lead of 30 days wins");
    user.sees(&format!("\"Check the dates\" asks {}", chain.url));
    chain.state().paths.clear();
    user.points_at("Check the dates").sees("was not checked");
    assert!(!chain.state().paths.is_empty());
}

#[test]
fn a_signer_app_scans_the_windows_code() {
    use eframe::egui::OutputCommand;
    use nostr_connect::prelude::*;
    struct Owner;
    impl NostrConnectSignerActions for Owner {
        fn approve(&self, _: &PublicKey, _: &NostrConnectRequest) -> bool {
            true
        }
    }

    let (world, keys) =
        (World::with_root(), NostrConnectKeys { signer: Keys::generate(), user: Keys::generate() });
    let runtime =
        tokio::runtime::Builder::new_multi_thread().worker_threads(1).enable_all().build().unwrap();
    let relay = nostr_relay_builder::LocalRelay::new(Default::default());
    runtime.block_on(relay.run()).unwrap();
    world.store().add_relays(&[runtime.block_on(relay.url()).as_str().parse().unwrap()]).unwrap();
    let mut user = world.companion();
    ask_to_protect(&mut user, keys.user.public_key.to_hex().parse().unwrap());
    sign(&world, None);
    receive(&mut user).chooses("The signer shows the same").chooses("It is in an app like Amber");
    user.sees("Waiting for the app").tabs_to("Copy the code's text").0.key_down(super::Key::Space);
    user.0.step();
    let [OutputCommand::CopyText(address)] = &user.0.output().platform_output.commands.clone()[..]
    else {
        panic!("nothing was copied")
    };
    user.0.key_up(super::Key::Space);
    let secret = address.split_once("secret=").unwrap().1[..32].to_owned();
    let app = NostrConnectRemoteSigner::from_uri(
        NostrConnectURI::parse(address).unwrap(),
        keys,
        Some(secret),
        None,
    );
    let handle = runtime.handle().clone();
    std::thread::spawn(move || handle.block_on(app.unwrap().serve(Owner)));
    user.sees("It is here").chooses("Sign and publish").sees("Your account still needs its proof");
    std::mem::forget(runtime);
}
