//! The CBOR envelope of requests and responses: a map with small numbers for keys.

use std::collections::BTreeMap;

use ciborium::Value;
use coldseal_text::{Explain, inert, t};

use super::request_id::RequestId;
use crate::{
    event::Event,
    keys::{PublicKey, RootKey, lower_hex},
    label::Label,
    seal::{Seal, Terms},
};

const VERSION: u64 = 1;
const MAX_DEPTH: usize = 8;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum WireError {
    #[error("{}", t!("wire-malformed"))]
    Malformed,
    #[error("{}", t!("wire-version", found = .0, version = VERSION))]
    Version(u64),
    #[error("{}", t!("wire-type", kind = inert(.0, 40)))]
    Type(String),
    #[error("{}", t!("wire-unknown-field", field = inert(.0, 40)))]
    UnknownField(String),
    #[error("{}", t!("wire-field", field = .0))]
    Field(&'static str),
}

impl Explain for WireError {}

/// A key of the CBOR map, and the field's name in error messages.
#[derive(Clone, Copy)]
pub struct Field(pub u8, pub &'static str);

const VERSION_FIELD: Field = Field(0, "version");
const TYPE_FIELD: Field = Field(1, "type");
pub const ROOT: Field = Field(2, "root");
pub const TIME: Field = Field(4, "time");

/// A type with exactly one CBOR encoding.
pub trait Cbor: Sized {
    fn write(&self) -> Value;
    fn read(value: Value) -> Option<Self>;
}

#[derive(Default)]
pub struct Envelope(BTreeMap<u8, Value>);

impl Envelope {
    pub fn new(kind: &str) -> Self {
        Self::default().with(VERSION_FIELD, &VERSION).with(TYPE_FIELD, &kind.to_owned())
    }

    /// Adds a field, unless its value is null or an empty array.
    pub fn with(mut self, field: Field, value: &impl Cbor) -> Self {
        let value = value.write();
        if !value.is_null() && value != Value::Array(Vec::new()) {
            self.0.insert(field.0, value);
        }
        self
    }

    pub fn into_bytes(self) -> Vec<u8> {
        let map = self.0.into_iter().map(|(key, value)| (key.into(), value)).collect();
        let mut bytes = Vec::new();
        ciborium::into_writer(&Value::Map(map), &mut bytes).expect("writing to memory cannot fail");
        bytes
    }

    /// Parses a message and checks its version. Returns its type and the remaining fields.
    pub fn parse(bytes: &[u8]) -> Result<(String, Self), WireError> {
        let Ok(Value::Map(entries)) =
            ciborium::de::from_reader_with_recursion_limit(bytes, MAX_DEPTH)
        else {
            return Err(WireError::Malformed);
        };
        let mut envelope = Self::default();
        let mut unknown_key = None;
        for (key, value) in entries {
            match key.as_integer().map(i128::from).ok_or(key) {
                Ok(number) => match u8::try_from(number) {
                    Ok(key) => drop(envelope.0.insert(key, value)),
                    Err(_) => unknown_key = Some(number.to_string()),
                },
                Err(Value::Text(name)) => unknown_key = Some(format!("\"{name}\"")),
                Err(_) => return Err(WireError::Malformed),
            }
        }
        match (envelope.take(VERSION_FIELD)?, unknown_key) {
            (VERSION, None) => Ok((envelope.take(TYPE_FIELD)?, envelope)),
            (VERSION, Some(name)) => Err(WireError::UnknownField(name)),
            (other, _) => Err(WireError::Version(other)),
        }
    }

    pub fn take<T: Cbor>(&mut self, field: Field) -> Result<T, WireError> {
        T::read(self.0.remove(&field.0).unwrap_or(Value::Null)).ok_or(WireError::Field(field.1))
    }

    /// Refuses any field that was not taken, and any bytes that differ from the re-encoded message.
    /// So a message has one encoding, and no extra data can hide in it.
    pub fn finish(self, received: &[u8], reencoded: &[u8]) -> Result<(), WireError> {
        match self.0.keys().next() {
            Some(key) => Err(WireError::UnknownField(key.to_string())),
            None if received != reencoded => Err(WireError::Malformed),
            None => Ok(()),
        }
    }
}

/// Implements `Cbor` for a struct, as an array of its fields.
macro_rules! cbor_array {
    ($name:ident { $($field:ident),+ }) => {
        impl Cbor for $name {
            fn write(&self) -> ciborium::Value {
                ciborium::Value::Array(vec![$(self.$field.write()),+])
            }

            fn read(value: ciborium::Value) -> Option<Self> {
                let [$($field),+] = value.into_array().ok()?.try_into().ok()?;
                Some(Self { $($field: Cbor::read($field)?),+ })
            }
        }
    };
}
pub(super) use cbor_array;

cbor_array!(Terms { position, created_at, pubkey, label, previous, cutoff, ext });
cbor_array!(Seal { terms, signature });

/// Implements `Cbor` by conversion to and from a simpler value. The conversion back may fail.
macro_rules! cbor_as {
    ($name:ty, $write:expr, $read:expr) => {
        impl Cbor for $name {
            fn write(&self) -> Value {
                $write(self)
            }

            fn read(value: Value) -> Option<Self> {
                $read(value)
            }
        }
    };
}

cbor_as!(u64, |n: &u64| (*n).into(), |v: Value| v.as_integer()?.try_into().ok());
cbor_as!(u32, |n: &u32| (*n).into(), |v: Value| v.as_integer()?.try_into().ok());
cbor_as!(String, |text: &String| text.as_str().into(), |v: Value| v.into_text().ok());
cbor_as!(Label, |label: &Label| label.as_str().into(), |v| String::read(v)?.try_into().ok());
cbor_as!(PublicKey, |key: &PublicKey| key.0.write(), |v| Cbor::read(v).map(PublicKey));
cbor_as!(RootKey, |key: &RootKey| key.0.write(), |v| RootKey::from_bytes(Cbor::read(v)?).ok());

cbor_as!(RequestId, |id: &RequestId| id.0.write(), |v| Cbor::read(v).map(RequestId));

/// A string that is encoded as bytes if it is a key or a signature in hex, which halves its size.
struct PackedHex(String);

cbor_as!(PackedHex, PackedHex::pack, |value| match value {
    Value::Bytes(bytes) => Some(PackedHex(hex::encode(bytes))),
    other => String::read(other).map(PackedHex),
});

impl PackedHex {
    fn pack(&self) -> Value {
        let bytes = hex::decode(&self.0).ok().filter(|bytes| hex::encode(bytes) == self.0);
        bytes
            .filter(|bytes| matches!(bytes.len(), 32 | 64))
            .map_or_else(|| self.0.write(), Value::Bytes)
    }
}

struct EventFields {
    pubkey: PackedHex,
    created_at: u64,
    kind: u64,
    tags: Vec<Vec<PackedHex>>,
    content: String,
    signature: Option<[u8; 64]>,
}
cbor_array!(EventFields { pubkey, created_at, kind, tags, content, signature });

/// The id is left out, and recomputed when a signed event is read.
impl Cbor for Event {
    fn write(&self) -> Value {
        let Self { pubkey, created_at, kind, tags, content, sig, .. } = self.clone();
        let tags = tags.into_iter().map(|tag| tag.into_iter().map(PackedHex).collect()).collect();
        let signature = sig.as_deref().and_then(lower_hex);
        EventFields { pubkey: PackedHex(pubkey), created_at, kind, tags, content, signature }
            .write()
    }

    fn read(value: Value) -> Option<Self> {
        let EventFields { pubkey, created_at, kind, tags, content, signature } = Cbor::read(value)?;
        let tags =
            tags.into_iter().map(|tag| tag.into_iter().map(|item| item.0).collect()).collect();
        let event = Self {
            id: None,
            pubkey: pubkey.0,
            created_at,
            kind,
            tags,
            content,
            sig: None,
            signed_json: None,
        };
        Some(signature.iter().fold(event, Self::with_signature))
    }
}

impl<const N: usize> Cbor for [u8; N] {
    fn write(&self) -> Value {
        self.as_slice().into()
    }

    fn read(value: Value) -> Option<Self> {
        value.into_bytes().ok()?.try_into().ok()
    }
}

impl<T: Cbor> Cbor for Box<T> {
    fn write(&self) -> Value {
        T::write(self)
    }

    fn read(value: Value) -> Option<Self> {
        T::read(value).map(Box::new)
    }
}

impl<T: Cbor> Cbor for Option<T> {
    fn write(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::write)
    }

    fn read(value: Value) -> Option<Self> {
        if value.is_null() { Some(None) } else { T::read(value).map(Some) }
    }
}

impl<T: Cbor> Cbor for Vec<T> {
    fn write(&self) -> Value {
        Value::Array(self.iter().map(T::write).collect())
    }

    fn read(value: Value) -> Option<Self> {
        if value.is_null() {
            return Some(Vec::new());
        }
        value.into_array().ok()?.into_iter().map(T::read).collect()
    }
}
