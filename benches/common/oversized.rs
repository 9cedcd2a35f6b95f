//! Inputs that are just past each stated limit, or that are made to cost far more than their size.

use std::{fs, path::Path};

use ciborium::Value;

pub struct Case {
    pub name: &'static str,
    pub is_for_signer: bool,
    pub arguments: String,
    /// Text that the program's refusal must contain.
    pub refusal: &'static str,
}

fn gif(side: u16, frames: usize) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = gif::Encoder::new(&mut file, side, side, &[0, 0, 0, 255, 255, 255]).unwrap();
    let dot = gif::Frame { width: 1, height: 1, buffer: vec![0].into(), ..Default::default() };
    (0..frames).for_each(|_| encoder.write_frame(&dot).unwrap());
    drop(encoder);
    file
}

fn png(side: u32, frames: u32) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, side, side);
    encoder.set_animated(frames, 0).unwrap();
    encoder.write_header().unwrap().write_chunk(png::chunk::IDAT, &[0; 16]).unwrap();
    file
}

fn request(cbor: &[u8]) -> Vec<u8> {
    ur::encode(cbor, &ur::Type::Custom("coldseal-request")).into()
}

fn part_claiming_billions() -> Vec<u8> {
    let numbers = [1, u32::MAX, u32::MAX, 0].map(Value::from);
    let mut cbor = Vec::new();
    ciborium::into_writer(&[&numbers[..], &[vec![0_u8].into()]].concat(), &mut cbor).unwrap();
    let whole = String::from_utf8(request(&cbor)).unwrap();
    whole.replace('/', &format!("/1-{}/", u32::MAX)).into()
}

/// Writes each case's input into `folder`, which must already hold `signer/vault.age`.
pub fn cases(folder: &Path) -> Vec<Case> {
    let vault = fs::read(folder.join("signer/vault.age")).unwrap();
    let end = vault.iter().enumerate().filter(|(_, byte)| **byte == b'\n').nth(1).unwrap().0;
    let factor = vault[..end].iter().rposition(|&byte| byte == b' ').unwrap();
    let costly_vault = [&vault[..factor], b" 21", &vault[end..]].concat();
    let costly_key = [&[2, 30][..], &[0; 89]].concat();
    let costly_key =
        bech32::encode::<bech32::Bech32>(bech32::Hrp::parse("ncryptsec").unwrap(), &costly_key);
    let tags = format!(
        r#"{{"pubkey":"","created_at":1,"kind":1,"content":"","tags":[{}[]]}}"#,
        "[],".repeat(600_000)
    );
    let zeros = format!("[{}0]", "0,".repeat(30 << 20));

    let (scan, sign, verify) = ("scan {}", "sign --yes --in {}", "verify {}");
    let login = "status --auth --key-file {} --key-passphrase-file passphrase 03a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8";
    let table: [(_, Vec<u8>, _, _); 15] = [
        ("endless input", vec![], "scan /dev/zero", "limit of 256 MiB"),
        ("picture", b"P5 11000 11000 255\n".into(), scan, "120 megapixels"),
        ("GIF frames", gif(8, 10_001), scan, "10000 frames"),
        ("GIF pixels", gif(4000, 63), scan, "1000 megapixels"),
        ("PNG frames", png(8, 10_001), scan, "10000 frames"),
        ("text", vec![b'a'; (4 << 20) + 1], sign, "limit of 4 MiB"),
        ("UR parts", part_claiming_billions(), sign, "4096 parts"),
        ("CBOR length", request(&[0xa1, 0, 0x9b, 0, 0, 0, 0xff, 0, 0, 0, 0]), sign, "CBOR layout"),
        ("CBOR depth", request(&[0x81; 100_000]), sign, "CBOR layout"),
        ("vault work", costly_vault, "backup --yes --home {}.d", "the limit is 20"),
        ("endless events", vec![], "verify /dev/zero", "limit of 64 MiB"),
        ("event entries", zeros.into(), verify, "200000 entries"),
        ("event memory", tags.repeat(8).into(), verify, "384 MiB"),
        (
            "event size",
            format!(r#"{{"content":"{}"}}"#, "a".repeat(2 << 20)).into(),
            verify,
            "2 MiB",
        ),
        ("ncryptsec work", costly_key.unwrap().into(), login, "work factor"),
    ];
    let write = |(name, content, arguments, refusal): (&'static str, Vec<u8>, &str, _)| {
        let file = name.replace(' ', "-");
        let path =
            if arguments.contains("{}.d") { format!("{file}.d/vault.age") } else { file.clone() };
        fs::create_dir_all(folder.join(&path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), content).unwrap();
        let is_for_signer = !arguments.starts_with("verify") && arguments != login;
        Case { name, is_for_signer, arguments: arguments.replace("{}", &file), refusal }
    };
    table.into_iter().map(write).collect()
}
