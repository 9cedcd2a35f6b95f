//! The commands of `docs/second-opinion.md`, read from the page.

use crate::{guides::blocks, room::*, terminal::Person};

#[test]
fn a_second_signer_gives_the_same_response_and_catches_another() {
    let room = Room::new();
    room.rotate("first");
    room.rotate("second --with-history");
    room.companion("request third --with-history --out request.png").succeeds();
    room.signer("sign --in request.png --out response.txt --yes").succeeds();
    room.copy_in(project("vectors/v1/words.txt"), "words.txt");
    let files = ["--in words.txt", "--in request.png --out own.txt --yes", "--in response.txt"];
    for (line, files) in blocks("second-opinion.md")[0].lines().zip(files) {
        let command = line.trim_start_matches("coldseal ").trim_end_matches(" --camera");
        room.signer(&format!("--home second {command} {files}")).succeeds();
    }
    assert_eq!(room.read("own.txt"), room.read("response.txt"));

    // A signature with a nonce of the signer's choosing is valid, so the companion takes it.
    let event = room.companion("receive --in response.txt").json();
    let id = nostr::secp256k1::Message::from_digest_slice(
        &hex::decode(event["id"].as_str().unwrap()).unwrap(),
    );
    let key = room.key_of("third");
    let leaky = nostr::secp256k1::SECP256K1.sign_schnorr_with_aux_rand(
        &id.unwrap(),
        &key.secret_key().keypair(nostr::secp256k1::SECP256K1),
        &[1; 32],
    );
    let (_, response) = ur::decode(&room.read("response.txt").trim().to_lowercase()).unwrap();
    let response =
        hex::encode(response).replace(event["sig"].as_str().unwrap(), &leaky.to_string());
    room.write(
        "leaky.txt",
        ur::encode(&hex::decode(response).unwrap(), &ur::Type::Custom("coldseal-response")),
    );
    room.companion("receive --in leaky.txt").succeeds();
    room.signer("--home second compare --in leaky.txt").fails("trust neither");
}

#[test]
#[ignore = "needs the programs that `make test` installs"]
fn standard_tools_recover_every_key_from_the_vault_or_the_words() {
    let (room, blocks) = (Room::empty(), blocks("second-opinion.md"));
    let [_, from_vault, from_words, root, epoch] = &blocks[..] else { panic!("{blocks:?}") };
    let shell = |script: &str| {
        let mut shell = room.command("bash", "-eo pipefail -c");
        let path = format!(
            "{}:{}",
            project("target/peers/venv/bin").display(),
            std::env::var("PATH").unwrap()
        );
        shell.arg(script).env("PATH", path);
        shell
    };
    for name in ["vault.age", "words.txt"] {
        room.copy_in(project("vectors/v1").join(name), name);
    }
    let mut person = Person::runs(shell(from_vault));
    person.answers("passphrase:", PASSPHRASE);
    assert_eq!((person.exit_code(), room.read("seed.txt").trim()), (0, SEED));
    run(shell(from_words)).succeeds();
    assert_eq!(room.read("seed.txt").trim(), SEED);

    assert!(run(shell(root)).succeeds().replace([':', ' ', '\n'], "").ends_with(ROOT));
    let answers = vector("known-answers.json");
    assert_eq!(run(shell(epoch)).succeeds().trim(), answers["keys"]["epoch:2025-Q1"]["secret"]);
}
