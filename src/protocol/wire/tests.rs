//! Tests that requests and responses round-trip, and that changed or hostile bytes are refused.

use ciborium::{Value, cbor};
use proptest::{collection::vec, option, prelude::*};

use super::*;
use crate::{devices, keys::any_hex, testing::*, time::END_OF_TIME};

fn signed_epoch(terms: Terms) -> SignedEpoch {
    let signature = any_hex(&sealed(terms.clone()).sig.unwrap()).unwrap();
    SignedEpoch { proof: root_signature(&terms.pubkey.0), seal: seal(terms), signature }
}

fn request(profile: Profile) -> EpochRequest {
    EpochRequest {
        profile,
        root: Some(root()),
        label: "e2".parse().unwrap(),
        time: terms(2).created_at,
        head: Some((&terms(1)).into()),
        compromised_since: None,
        history: Vec::new(),
        adopted: None,
        is_amendment: false,
    }
}

/// One request and its response for each type of answer.
fn exchanges() -> [(Request, Response); 5] {
    let response = |answer, missed| Response::new(root(), answer, missed);
    let epoch = Request::from(request(Profile::Nostr));
    let ed25519 = request(Profile::Ed25519);
    let proof = Proof {
        created_at: ed25519.time,
        pubkey: pubkey(2),
        label: ed25519.label.clone(),
        proof: root_signature(&pubkey(2).0),
    };
    let adoption = Adoption {
        seal: seal(Terms::of_adoption(pubkey(0), 9)),
        proof: root_signature(&pubkey(0).0),
    };
    let change = devices::Change {
        account: Some(pubkey(1)),
        action: devices::Action::Add { key: pubkey(2), is_delegate: true },
        relays: vec!["wss://a.example".into()],
    };
    let list = devices::DeviceList {
        account: pubkey(1),
        created_at: 9,
        roster: change.apply(&[], 9).unwrap(),
        dm_key: Some(pubkey(3)),
        governance_key: Some(pubkey(4)),
    };
    let event_request = Request::from(EventRequest {
        root: Some(root()),
        time: 9,
        basis: vec![],
        change: Change::Devices(change),
    });
    let event = list.event().signed_by(&key(1));
    let signature = root_signature(&EndorsedEvent::message(event_request.id(), &event));
    let endorsed = EndorsedEvent { request: event_request.id(), event, signature };
    [
        (
            EpochRequest::adoption(Some(root()), pubkey(0), 9).into(),
            response(ResponseBody::Adoption(adoption.into()), vec![]),
        ),
        (event_request.clone(), response(ResponseBody::Event(endorsed.into()), vec![])),
        (epoch.clone(), response(ResponseBody::Epoch(signed_epoch(terms(2)).into()), vec![])),
        (ed25519.into(), response(ResponseBody::Proof(proof), vec![])),
        (epoch.clone(), response(ResponseBody::Ahead(epoch.id()), vec![signed_epoch(terms(2))])),
    ]
}

fn accepts(request: &[u8], response: &[u8]) -> bool {
    match (Request::decode(request), Response::decode(response)) {
        (Ok(request), Ok(response)) => response.answers(&request) && response.events().is_some(),
        _ => false,
    }
}

fn each_bit_flipped(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (0..bytes.len() * 8).map(|bit| {
        let mut changed = bytes.to_vec();
        changed[bit / 8] ^= 1 << (bit % 8);
        changed
    })
}

#[test]
fn a_response_with_any_bit_changed_is_refused() {
    for (request, response) in exchanges() {
        let (request, response) = (request.encode(), response.encode());
        assert!(accepts(&request, &response));
        assert!(each_bit_flipped(&response).all(|changed| !accepts(&request, &changed)));
    }
}

#[test]
fn an_epoch_answers_no_request_with_a_bit_changed() {
    for (request, response) in &exchanges()[..3] {
        let response = response.encode();
        assert!(each_bit_flipped(&request.encode()).all(|changed| !accepts(&changed, &response)));
    }
}

fn decode(value: Value) -> Result<Request, WireError> {
    let mut bytes = Vec::new();
    ciborium::into_writer(&value, &mut bytes).unwrap();
    Request::decode(&bytes)
}

#[test]
fn an_unknown_or_invalid_field_is_named_in_the_error() -> Result<(), ciborium::value::Error> {
    assert!(decode(cbor!({0 => 1, 1 => "epoch", 3 => "a", 4 => 9})?).is_ok());
    let refusals = [
        (cbor!({0 => 2, "new" => 1})?, WireError::Version(2)),
        (cbor!({0 => 1, 1 => "spend"})?, WireError::Type("spend".into())),
        (
            cbor!({0 => 1, 1 => "epoch", 3 => "a", 4 => 9, 9 => 0})?,
            WireError::UnknownField("9".into()),
        ),
        (
            cbor!({0 => 1, 1 => "adopt", 3 => "0", 4 => 9, 8 => Value::Bytes(vec![0xff; 32])})?,
            WireError::Field("key to adopt"),
        ),
        (
            cbor!({0 => 1, 1 => "adopt", 3 => "a", 4 => 9, 8 => Value::Bytes(pubkey(1).0.into())})?,
            WireError::Field("key to adopt"),
        ),
        (
            cbor!({0 => 1, 1 => "epoch", 3 => "0", 4 => 9, 8 => Value::Bytes(pubkey(1).0.into())})?,
            WireError::Malformed,
        ),
        (cbor!({0 => 1, "key" => 0})?, WireError::UnknownField("\"key\"".into())),
        (cbor!({0 => 1, 1 => "epoch", 3 => "a\n", 4 => 9})?, WireError::Field("label")),
        (cbor!({0 => 1, 1 => "epoch", 3 => "a", 4 => 0})?, WireError::Field("time")),
        (cbor!({0 => 1, 1 => "epoch", 3 => "a", 4 => END_OF_TIME})?, WireError::Field("time")),
        (
            cbor!({0 => 1, 1 => "epoch", 3 => "a", 4 => 9, 6 => 5})?,
            WireError::Field("time of compromise"),
        ),
        (cbor!({0 => 1, 1 => "epoch", 3 => "a", 3 => "b", 4 => 9})?, WireError::Malformed),
        (cbor!({0 => 1, 1 => "epoch", 4 => 9, 3 => "a"})?, WireError::Malformed),
    ];
    for (value, refusal) in refusals {
        assert_eq!(decode(value), Err(refusal));
    }
    Ok(())
}

#[test]
fn hostile_cbor_is_refused() {
    let trailing = [Request::from(request(Profile::Nostr)).encode(), vec![0]].concat();
    let endless = [0xa1, 0x00, 0x5b, 0x7f, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff];
    let many = [0xa1, 0x00, 0x9b, 0x7f, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff];
    for bytes in [&trailing[..], &endless, &many, &[0x81; 60_000], &[0xc1; 60_000], &[]] {
        assert_eq!(Request::decode(bytes), Err(WireError::Malformed));
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_request_survives_the_round_trip(
        label in "[^\\p{Cc}]{1,64}",
        time in 1..END_OF_TIME,
        position in any::<u32>(),
        [paired, compromised] in any::<[bool; 2]>(),
        history in vec(0..9u8, 0..4),
    ) {
        let request = Request::from(EpochRequest {
            root: paired.then(root),
            label: label.parse().unwrap(),
            time,
            head: Some(Head { position, pubkey: pubkey(1) }),
            compromised_since: compromised.then_some(time.div_ceil(2)),
            history: history.into_iter().map(|n| seal(terms(n))).collect(),
            ..request(Profile::Nostr)
        });
        prop_assert_eq!(Request::decode(&request.encode()), Ok(request));
    }

    #[test]
    fn a_response_survives_the_round_trip(
        label in ".{0,64}",
        (position, created_at, cutoff) in any::<(u32, u64, Option<u64>)>(),
        ext in option::of(".{0,8}"),
        missed in vec(0..9u8, 0..4),
    ) {
        let terms = Terms { label, position, created_at, cutoff, ext, ..terms(2) };
        let response = Response {
            root: root(),
            answer: ResponseBody::Epoch(signed_epoch(terms).into()),
            missed: missed.into_iter().map(|n| signed_epoch(self::terms(n))).collect(),
            missed_adoption: None,
            missed_voucher: None,
        };
        prop_assert_eq!(Response::decode(&response.encode()), Ok(response));
    }
}
