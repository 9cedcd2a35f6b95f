//! The signer's tasks in its window.

use coldseal_signer::airgap::{Interface, Medium};

use super::*;

// SeedSigner's dice example.
const ROLLS: &str = "655152231316521321611331544441236164664431121534415633526456254462245546236542364246312613322234612";
const HOMES: [&str; 2] = ["Welcome", "Your identity"];

const CREATE: &[Step<SignerState>] = &[
    |user| user.chooses("More").chooses("Make backup words"),
    |user| user.chooses("with dice"),
    |user| user.enters(&ROLLS[..98]).sees("at least 99").enters(&ROLLS[98..]).sees("eyebrow"),
    |user| user.chooses("They are on paper").enters("zoo").sees("not word 1"),
    |user| {
        user.enters(&(Root::from_dice(ROLLS).unwrap().words().to_string() + " "))
            .sees("Choose a passphrase")
    },
    |user| user.enters(PASSPHRASE).enters("a slip").sees("differ"),
    |user| user.enters(PASSPHRASE).sees("Your identity is saved"),
];

const RESTORE: &[Step<SignerState>] = &[
    |user| user.chooses("Restore from a backup").types("aban").sees("abandon"),
    |user| user.chooses("Mine is a QR code").sees("No camera was found"),
    |user| user.opens_picture("request-1.png").sees("This is no backup"),
    |user| user.opens_picture("seedqr.png").sees(FINGERPRINT),
    |user| user.chooses("Yes, it is").enters(PASSPHRASE),
    |user| user.enters(PASSPHRASE).sees("Your identity is saved"),
];

const SIGN: &[Step<SignerState>] = &[
    |user| user.chooses("Sign a request"),
    |user| user.chooses("Open a picture"),
    |user| user.chooses("request-1.png").sees("Open the vault"),
    |user| user.enters("a slip").sees("Wrong passphrase"),
    |user| user.enters(PASSPHRASE).sees("npub15p6l42jp60").sees("over a day behind"),
    |user| user.chooses("I asked for this"),
    |user| user.presses(Key::Tab).presses(Key::Enter).sees("Show the response"),
];

const HAND_OVER: &[Step<SignerState>] = &[
    |user| user.chooses("Hand over a key"),
    |user| user.enters(PASSPHRASE).sees("Whoever sees it"),
    |user| user.chooses("Amber").chooses("No one else").tabs_to("Passphrase for this key"),
    |user| user.enters(PASSPHRASE).enters(PASSPHRASE).sees("That is the vault's passphrase"),
    |user| {
        user.enters(&format!("{PASSPHRASE} too"))
            .enters(&format!("{PASSPHRASE} too"))
            .sees("into your app")
    },
];

const CHANGE: &[Step<SignerState>] = &[
    |user| user.chooses("More").chooses("Change the passphrase"),
    |user| user.enters(PASSPHRASE).sees("Choose a passphrase").enters("quite another passphrase"),
    |user| user.enters("quite another passphrase").sees("passphrase is changed"),
];

fn follow(world: &World, steps: &[Step<SignerState>]) -> User<SignerState> {
    let mut user = world.signer();
    steps.iter().fold(&mut user, |user, step| step(user));
    user
}

fn plug_in(user: &mut User<SignerState>) -> &mut User<SignerState> {
    user.0
        .state()
        .session
        .links
        .lock()
        .unwrap()
        .push(Interface { name: "eth0".into(), medium: Medium::Cable });
    user.settles()
}

fn close_the_lid(user: &mut User<SignerState>) -> &mut User<SignerState> {
    user.0.state_mut().session.last_frame.0 -= Duration::from_secs(60);
    user.settles()
}

fn blank() -> World {
    World::new().with_fixture("seedqr.png").with_fixture("request-1.png")
}

fn asked() -> World {
    World::with_root().with_fixture("request-1.png").with_fixture("request-2.gif")
}

fn signed() -> World {
    let world = asked();
    follow(&world, SIGN);
    world
}

/// Each flow, where it begins, and what the log says once it is done.
type Flow = (&'static [Step<SignerState>], fn() -> World, &'static str);

const FLOWS: [Flow; 5] = [
    (CREATE, blank, "from dice"),
    (RESTORE, blank, "Restored"),
    (SIGN, asked, "Signed epoch 1"),
    (HAND_OVER, signed, "Exported"),
    (CHANGE, asked, "Changed"),
];

#[test]
fn each_flow_does_its_work_at_its_last_step_and_can_be_cancelled_at_every_other() {
    for (steps, world, logged) in FLOWS {
        let world = world();
        for taken in 1..=steps.len() {
            let mut user = follow(&world, &steps[..taken]);
            user.escapes_to(&HOMES);
            assert_eq!(
                world.log().contains(logged),
                taken == steps.len(),
                "{logged}, step {taken}"
            );
            assert!(
                system::files::lock(&world.path().join("signer")).is_ok(),
                "the vault is still open"
            );
        }
    }
}

#[test]
fn a_link_or_an_empty_chair_locks_every_screen_with_a_secret() {
    let disturbances: [(Step<SignerState>, &str); 3] = [
        (close_the_lid, "asleep"),
        (plug_in, "a network link came up"),
        (|user| user.waits(31.0 * 60.0), "nothing happened"),
    ];
    for (disturb, cause) in disturbances {
        for (world, steps) in [
            (blank(), &CREATE[..3]),
            (blank(), &RESTORE[..4]),
            (asked(), &SIGN[..6]),
            (signed(), &HAND_OVER[..2]),
        ] {
            let mut user = follow(&world, steps);
            user.waits(4.0 * 60.0);
            assert!(!HOMES.contains(&user.title().as_str()));
            disturb(&mut user).sees(cause);
            assert!(
                HOMES.contains(&user.title().as_str())
                    && system::files::lock(&world.path().join("signer")).is_ok()
            );
        }
        let world = asked();
        let mut user = follow(&world, SIGN);
        assert_eq!(disturb(&mut user).title(), "Show the response");
        assert!(system::files::lock(&world.path().join("signer")).is_ok());
    }
}

#[test]
fn no_number_of_enters_signs() {
    let world = asked();
    let mut user = follow(&world, &SIGN[..5]);
    for key in [Key::Enter, Key::Space, Key::Enter, Key::Tab, Key::Enter, Key::Enter, Key::Enter] {
        user.presses(key);
    }
    assert!(!world.log().contains("Signed"));
}

#[test]
fn a_double_click_on_sign_does_not_skip_the_response() {
    let world = asked();
    let mut user = follow(&world, &SIGN[..6]);
    let place = user.waits(1.0).0.get_by_label("Sign").rect().center();
    for pressed in [true, false, true, false] {
        let (button, modifiers) = (eframe::egui::PointerButton::Primary, Modifiers::NONE);
        user.0.event(Event::PointerButton { pos: place, button, pressed, modifiers });
        user.settles();
    }
    assert_eq!(user.presses(Key::Enter).title(), "Show the response");
}

#[test]
fn a_key_hides_itself() {
    let world = signed();
    let mut user = follow(&world, HAND_OVER);
    user.chooses("Show it as text").waits(50.0).sees("ncryptsec1").waits(11.0).sees("is hidden");
    assert!(!user.text().contains("ncryptsec1"));
    user.chooses("Show it again").sees("ncryptsec1").waits(301.0).sees("locked itself");
    user.chooses("More").chooses("See the log").sees("Exported the key of \"2025-Q1\"");
}

#[test]
fn a_backup_is_tested_and_a_wrong_word_is_corrected() {
    let world = World::with_root();
    let mut user = world.signer();
    user.chooses("Fire drill")
        .enters(&WORDS.trim().replacen("amount", "amuont", 1))
        .sees("Word 2 should be \"amount\"");
    user.enters("2 zoo")
        .sees("Word 2 should be")
        .enters("2 AMOU")
        .sees("still know the passphrase");
    user.enters("a slip").sees("Wrong passphrase").enters(PASSPHRASE).sees("so is your passphrase");
    user.chooses("Fire drill")
        .enters(&Root::from_dice(ROLLS).unwrap().words())
        .sees("another identity");
}

#[test]
fn the_mode_that_stores_nothing_signs_and_writes_no_file() {
    let world = World::new().with_fixture("request-2.gif");
    let mut user = world.signer();
    user.chooses("Sign without storing")
        .enters(WORDS.trim())
        .chooses("Yes, it is")
        .sees("Storing nothing");
    user.chooses("Sign a request").opens_picture("request-2.gif").sees("Replace a stolen key");
    user.chooses("I asked for this")
        .presses(Key::Tab)
        .presses(Key::Enter)
        .sees("Show the response");
    user.chooses("Later").sees("npub1dzcm78c9qf").chooses("Forget the words").sees("Welcome");
    assert!(!world.path().join("signer").exists());
}

#[test]
fn practice_is_marked_works_online_and_leaves_the_real_root_alone() {
    let world = asked();
    let (log, mut user) = (world.log(), world.signer());
    plug_in(&mut user).sees("ONLINE (eth0)").presses(Key::Enter).sees("Your identity");
    user.chooses("Practise").sees("PRACTICE");
    assert!(!user.text().contains("Restore"));
    user.chooses("More").chooses("Make backup words").chooses("on paper").chooses("Skip");
    user.enters(PASSPHRASE).enters(PASSPHRASE).sees("Your identity is saved");
    user.chooses("Sign a request")
        .opens_picture("request-1.png")
        .sees("A Coldseal practice request is needed");
    user.presses(Key::Escape).chooses("More").chooses("Leave practice").sees(FINGERPRINT);
    assert_eq!(world.log(), log);
}

#[test]
fn words_are_whole_however_the_frames_cut_them() {
    let world = World::new();
    let mut user = world.signer();
    user.chooses("Restore from a backup");
    for piece in WORDS.trim().as_bytes().chunks(5) {
        user.types(str::from_utf8(piece).unwrap());
    }
    user.presses(Key::Enter).sees(FINGERPRINT);
}

#[test]
fn a_weak_passphrase_gets_a_warning_and_the_offer_of_a_strong_one() {
    let world = asked();
    let mut user = follow(&world, &CHANGE[..1]);
    user.enters(PASSPHRASE).sees("Choose a passphrase").enters("bread123").sees("is weak");
    user.enters("bread123").sees("Keep it anyway");
    assert_eq!(user.title(), "Choose a passphrase");
    user.points_at("Make one for me").sees("six words").sees_no("is weak");
    let made = [(); 2].map(|()| coldseal_signer::backup::random_passphrase().unwrap());
    assert!(made[0] != made[1] && made[0].split(' ').count() == 6);
}

#[test]
fn a_weak_passphrase_can_be_kept() {
    let world = asked();
    let mut user = follow(&world, &CHANGE[..1]);
    user.enters(PASSPHRASE).sees("Choose a passphrase").enters("bread123").types("bread123");
    user.points_at("Keep it anyway").points_at("Save").sees("is changed");
}

#[test]
fn the_words_are_shown_again_for_a_new_paper_and_that_is_logged() {
    let world = World::with_root();
    let mut user = world.signer();
    user.chooses("More").chooses("Back up again").enters(PASSPHRASE).sees("No one else");
    user.points_at("No one else").points_at("Show the words").sees("Write down");
    assert_eq!(user.words().trim(), WORDS.trim());
    assert!(world.log().contains("backup"), "{}", world.log());
}

#[test]
fn no_passphrase_is_asked_for_a_key_that_does_not_exist() {
    asked().signer().chooses("Hand over a key").sees("none to hand over");
}

#[test]
fn a_new_signer_makes_no_words_for_the_request_of_another_root() {
    let world = World::new().with_fixture("request-2.gif");
    let mut user = world.signer();
    user.chooses("Protect my account").opens_picture("request-2.gif").sees(FINGERPRINT);
    assert_eq!(user.title(), "Fetch your paper");
    user.chooses("Sign without storing").enters(WORDS.trim()).chooses("Yes, it is");
    user.sees("Replace a stolen key");
}

#[test]
fn a_forgotten_passphrase_is_replaced_from_the_paper() {
    const NEW: &str = "quite another passphrase";
    let world = signed();
    let mut user = world.signer();
    let forgets = |user: &mut User<SignerState>, words: &str| {
        user.chooses("Hand over a key").chooses("I forgot my passphrase").enters(words);
    };
    forgets(&mut user, &Root::from_dice(ROLLS).unwrap().words());
    user.sees("Use the paper with that fingerprint");
    forgets(&mut user, WORDS.trim());
    user.sees("Choose a passphrase").enters(NEW).enters(NEW).sees("old-vault-1.age");
    user.chooses("Hand over a key").enters(NEW).sees("Whoever sees it").presses(Key::Escape);

    user.chooses("Fire drill").enters(WORDS.trim()).chooses("I forgot my passphrase");
    user.enters(PASSPHRASE).enters(PASSPHRASE).sees("old-vault-2.age");
}

#[test]
fn a_wrong_word_is_found_by_the_fingerprint_whether_or_not_it_fails_the_checksum() {
    let with = |word: &str| WORDS.trim().replacen("amount", word, 1);
    let typed = coldseal_signer::backup::Typed::default();
    let mut list = typed.completions("");
    let passing = list.find(|word| *word != "amount" && Root::from_backup(&with(word)).is_ok());
    for (word, button) in [("zoo", "Find the wrong word"), (passing.unwrap(), "They differ")] {
        let world = World::new();
        let mut user = world.signer();
        user.chooses("Restore from a backup").enters(&with(word)).points_at(button);
        user.enters("1A2B")
            .sees("five groups")
            .presses(Key::Escape)
            .points_at("Continue")
            .points_at(button);
        user.enters(&FINGERPRINT.to_lowercase()).sees("Word 2 should be \"amount\"");
        user.enters("2 amount").sees("Is this your identity?").sees(FINGERPRINT);
    }
}

#[test]
fn shares_are_written_down_and_any_two_pass_the_fire_drill_typed_or_scanned() {
    let world = World::with_root();
    let mut user = world.signer();
    user.chooses("More").chooses("Back up again").enters(PASSPHRASE).points_at("Several shares");
    user.sees("Any 2 of the 3").points_at("No one else").points_at("Show the words");
    let shares = [(); 3].map(|()| {
        let words = user.sees("of 3").words();
        user.points_at("As a QR code").sees("As words").points_at("They are on paper");
        user.sees("Word 1 of 46").enters("zoom").sees("not word 1").enters(&words);
        words
    });
    user.sees("The shares are made");
    assert!(world.log().contains("3 shares"));
    std::fs::write(world.path().join("share.txt"), &shares[0]).unwrap();
    user.points_at("Fire drill").enters(&shares[2]).sees("It takes 1 more share");
    user.sees("Word 1 of 46").points_at("Mine is a QR code").opens_picture("share.txt");
    user.sees("still know").enters(PASSPHRASE).sees("Your backup is right");

    user.chooses("More").points_at("Save blank sheets").sees("print it");
    let sheets = std::fs::read_to_string(world.path().join("coldseal-sheets.html")).unwrap();
    assert_eq!(sheets.matches("<li>").count(), 24 + 46);
}

#[test]
fn numbers_that_hold_both_ways_are_settled_by_fingerprint() {
    let numbers = include_str!("../../../../vectors/ambiguous-numbers.txt");
    let world = World::new();
    let mut user = world.signer();
    user.chooses("Restore from a backup")
        .enters(numbers.lines().last().unwrap())
        .sees("Which is yours?");
    let fingerprint = numbers.lines().nth(2).unwrap().rsplit(' ').next().unwrap();
    user.points_at(fingerprint).sees("Is this your identity?").sees(fingerprint);
}

#[test]
fn numbered_words_are_taken_in_any_order() {
    let words =
        WORDS.split_whitespace().enumerate().map(|(at, word)| format!("{}. {word} ", at + 1));
    let backwards: String = Vec::from_iter(words).into_iter().rev().collect();
    let world = World::with_root();
    world.signer().chooses("Fire drill").enters(&backwards).sees("Your paper is read");
}
