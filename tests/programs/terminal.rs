//! Interactive commands, driven through a pseudo-terminal.

use rexpect::{process::WaitStatus, session::PtySession};

use crate::{
    gap::{picture_of_blocks, read_independently},
    room::*,
};

pub struct Person(pub PtySession);

impl Person {
    pub fn runs(command: std::process::Command) -> Self {
        Self(rexpect::session::spawn_command(command, Some(60_000)).unwrap())
    }

    /// Waits for `text`, and returns the output that came before it.
    #[track_caller]
    pub fn sees(&mut self, text: &str) -> String {
        let bytes: Vec<u8> = self.0.exp_string(text).unwrap().chars().map(|c| c as u8).collect();
        String::from_utf8_lossy(&bytes).into_owned()
    }

    #[track_caller]
    pub fn answers(&mut self, question: &str, answer: &str) -> String {
        let before = self.sees(question);
        self.0.send_line(answer).unwrap();
        before
    }

    pub fn exit_code(mut self) -> i32 {
        self.0.exp_eof().unwrap();
        let Ok(WaitStatus::Exited(_, code)) = self.0.process_mut().wait() else { panic!("killed") };
        code
    }

    /// Reads the 24 numbered backup words from the screen, in order.
    fn copies_words(&mut self) -> Vec<String> {
        self.sees("machine that is online.");
        let sheet = self.answers("on paper. ", "");
        let cells: Vec<_> = sheet.split_whitespace().collect();
        let word = |number| {
            cells
                .iter()
                .skip_while(|cell| **cell != format!("{number}."))
                .nth(1)
                .unwrap()
                .to_string()
        };
        (1..=24).map(word).collect()
    }
}

#[test]
fn init_checks_every_word_before_it_writes_the_vault() {
    let room = Room::empty();
    room.signer("init").fails("needs a terminal");
    let mut person = Person::runs(room.signer_command("init"));
    person.answers("New vault passphrase: ", PASSPHRASE);
    person.answers("again: ", "a slip");
    person.answers("New vault passphrase: ", &format!("{PASSPHRASE}é\x7f\x1b[D"));
    assert!(!person.answers("again: ", PASSPHRASE).contains("horse"));
    let words = person.copies_words();
    person.answers("Word 1: ", &words[..23].join(" "));
    person.answers("Word 24: ", if words[23] == "zoo" { "zone" } else { "zoo" });
    person.answers("That is not word 24", "?");
    assert!(!room.path("signer/vault.age").exists());
    assert_eq!(person.copies_words(), words);
    person.answers("Word 24: ", &words[23].to_uppercase());
    person.sees("\x1b[?1049l");
    assert_eq!(person.exit_code(), 0);
    assert_eq!(room.signer("backup --yes").succeeds().trim(), words.join(" "));
}

#[test]
fn dice_give_seedsigners_words_and_ctrl_c_keeps_nothing() {
    let rolls = "655152231316521321611331544441236164664431121534415633526456254462245546236542364246312613322234612";
    let room = Room::empty();
    let mut person = Person::runs(room.signer_command("init --dice --passphrase-file passphrase"));
    person.answers("0 so far: ", &rolls[..50]);
    person.answers("50 so far: ", "");
    person.answers("at least 99", &rolls[50..]);
    person.answers("99 so far: ", "");
    assert_eq!(person.copies_words()[..3], ["eyebrow", "obvious", "such"]);
    person.answers("Word 1: ", "\x03");
    person.sees("\x1b[?1049l");
    person.sees("no root was kept");
    assert_eq!(person.exit_code(), 1);
    assert!(!room.path("signer/vault.age").exists());
}

#[test]
fn restore_takes_typed_words() {
    let room = Room::empty();
    let words = std::fs::read_to_string(project("vectors/v1/words.txt")).unwrap();
    let mut person = Person::runs(room.signer_command("restore --passphrase-file passphrase"));
    person.answers("Word 1: ", "zoo nostr");
    person.answers("word 2 is not in", words.trim().split_once(' ').unwrap().1);
    person.answers("checksum", "1. Abandon");
    person.sees(FINGERPRINT);
    assert_eq!(person.exit_code(), 0);
}

#[test]
fn only_typing_approves_and_overrides() {
    let room = Room::new();
    room.companion("request a --at 2999-01-01 --out request.png").succeeds();
    for (date, approval, code) in
        [("yes", None, 1), ("2999-01-01", Some(""), 1), ("2999-01-01", Some("yes"), 0)]
    {
        let mut person =
            Person::runs(room.signer_command("sign --in request.png --out response.png"));
        person.answers("Vault passphrase: ", PASSPHRASE);
        person.answers("Override: ", date);
        approval.map(|approval| person.answers("Type yes to sign: ", approval));
        assert_eq!((person.exit_code(), room.path("response.png").exists()), (code, code == 0));
    }
    room.signer("log").says("Overrode").succeeds();
}

#[test]
fn the_review_is_seen_even_when_errors_go_to_a_log() {
    let room = Room::new();
    room.companion("request a --out request.png").succeeds();
    let mut shell = room.command("sh", "-c");
    shell.args([
        "\"$0\" sign --home signer --allow-network --in request.png --out r.png 2>log",
        SIGNER,
    ]);
    let mut person = Person::runs(shell);
    person.answers("Vault passphrase: ", "a slip");
    person.answers("Vault passphrase: ", PASSPHRASE);
    assert!(person.answers("Type yes to sign: ", "yes").contains(FINGERPRINT));
    assert_eq!(person.exit_code(), 0);
}

#[test]
fn a_small_terminal_shows_an_animation_that_adds_up() {
    let room = Room::new();
    room.companion("request a --out request.png").succeeds();
    let mut person = Person::runs(
        room.signer_command("sign --in request.png --yes --passphrase-file passphrase"),
    );
    person.sees("\x1b[?1049h");
    let mut parts = String::new();
    loop {
        let frame = person.sees("Scan this response");
        assert!(frame.lines().count() <= 24 && frame.contains("\x1b[38;5;16;48;5;231m"));
        parts +=
            &(read_independently(&picture_of_blocks(&frame[frame.find("\x1b[38").unwrap()..])).1
                + "\n");
        room.write("parts.txt", &parts);
        if room.companion("receive --in parts.txt").code == 0 {
            break;
        }
    }
    person.0.send_line("").unwrap();
    assert!(person.exit_code() == 0 && parts.lines().count() > 1);
}
