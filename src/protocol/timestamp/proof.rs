//! Reads and writes OpenTimestamps proofs, which are untrusted input.
//!
//! A proof is a tree of operations from a digest to its attestations. It is read here as one path
//! for each attestation.

use bitcoin_hashes::{ripemd160, sha1};
use coldseal_text::{Explain, t};
use sha2::{Digest, Sha256};

pub const MAX_BYTES: usize = 64 << 10;
const MAX_MESSAGE_BYTES: usize = 4096;
const MAX_DEPTH: usize = 256;
const MAX_OPS: usize = 2048;
const MAX_PATHS: usize = 32;

/// The format's name, its version, and the tag of SHA-256.
const PREAMBLE: &[u8] = b"\0OpenTimestamps\0\0Proof\0\xbf\x89\xe2\xe8\x84\xe8\x92\x94\x01\x08";
const BITCOIN: [u8; 8] = [0x05, 0x88, 0x96, 0x0d, 0x73, 0xd7, 0x19, 0x01];
const PENDING: [u8; 8] = [0x83, 0xdf, 0xe3, 0x0d, 0x2e, 0xf9, 0x0c, 0x8e];
const ATTESTATION: u8 = 0x00;
const FORK: u8 = 0xff;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProofError {
    #[error("{}", t!("proof-malformed"))]
    Malformed,
    #[error("{}", t!("proof-too-large", kib = MAX_BYTES >> 10, max_ops = MAX_OPS, max_depth = MAX_DEPTH, max_paths = MAX_PATHS, max_message_bytes = MAX_MESSAGE_BYTES))]
    TooLarge,
}

impl Explain for ProofError {}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Op {
    Append(Vec<u8>),
    Prepend(Vec<u8>),
    Reverse,
    Hexlify,
    Sha1,
    Ripemd160,
    Sha256,
    /// Used only for chains other than Bitcoin, so paths that contain it are skipped.
    Keccak256,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Attestation {
    /// The message is the merkle root of the block at this height.
    Bitcoin(u64),
    /// A calendar server's promise to attest the message later, with the calendar's URL.
    Pending(Vec<u8>),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Path {
    pub ops: Vec<Op>,
    /// The result of applying `ops` to the digest.
    pub message: Vec<u8>,
    pub attestation: Attestation,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Proof {
    pub digest: [u8; 32],
    pub paths: Vec<Path>,
}

struct Reader<'b> {
    bytes: &'b [u8],
    ops: Vec<Op>,
    ops_left: usize,
    paths: Vec<Path>,
}

impl Op {
    pub fn apply(&self, message: &[u8]) -> Vec<u8> {
        match self {
            Self::Append(operand) => [message, operand].concat(),
            Self::Prepend(operand) => [operand, message].concat(),
            Self::Reverse => message.iter().rev().copied().collect(),
            Self::Hexlify => hex::encode(message).into(),
            Self::Sha1 => sha1::Hash::hash(message).to_byte_array().into(),
            Self::Ripemd160 => ripemd160::Hash::hash(message).to_byte_array().into(),
            Self::Sha256 => Sha256::digest(message).to_vec(),
            Self::Keccak256 => Vec::new(),
        }
    }

    fn write(&self) -> Vec<u8> {
        match self {
            Self::Append(operand) => [vec![0xf0], length_prefixed(operand)].concat(),
            Self::Prepend(operand) => [vec![0xf1], length_prefixed(operand)].concat(),
            Self::Reverse => vec![0xf2],
            Self::Hexlify => vec![0xf3],
            Self::Sha1 => vec![0x02],
            Self::Ripemd160 => vec![0x03],
            Self::Sha256 => vec![0x08],
            Self::Keccak256 => vec![0x67],
        }
    }
}

impl Proof {
    pub fn read(file: &[u8]) -> Result<Self, ProofError> {
        let start = file.strip_prefix(PREAMBLE).and_then(<[u8]>::split_first_chunk);
        let (digest, tree) = start.ok_or(ProofError::Malformed)?;
        Ok(Self { digest: *digest, paths: extend(Vec::new(), digest, tree)? })
    }
}

/// Parses a tree with no preamble, such as a calendar sends, into paths. The tree continues from
/// `message`, which `ops` produced.
pub fn extend(ops: Vec<Op>, message: &[u8], tree: &[u8]) -> Result<Vec<Path>, ProofError> {
    if tree.len() > MAX_BYTES {
        return Err(ProofError::TooLarge);
    }
    let mut reader = Reader { bytes: tree, ops, ops_left: MAX_OPS, paths: Vec::new() };
    reader.read_tree(message)?;
    reader.bytes.is_empty().then_some(reader.paths).ok_or(ProofError::Malformed)
}

impl Path {
    /// The height of the block that the path names. `None` for a pending attestation.
    pub fn height(&self) -> Option<u64> {
        if let Attestation::Bitcoin(height) = self.attestation { Some(height) } else { None }
    }

    /// A whole `.ots` file with this one attestation.
    pub fn file(&self, digest: [u8; 32]) -> Vec<u8> {
        let (tag, payload) = match &self.attestation {
            Attestation::Bitcoin(height) => (BITCOIN, varint(*height)),
            Attestation::Pending(address) => (PENDING, length_prefixed(address)),
        };
        let ops: Vec<_> = self.ops.iter().flat_map(Op::write).collect();
        [PREAMBLE, &digest, &ops, &[ATTESTATION], &tag, &length_prefixed(&payload)].concat()
    }
}

fn varint(number: u64) -> Vec<u8> {
    match (number as u8 & 0x7f, number >> 7) {
        (low, 0) => vec![low],
        (low, high) => [vec![low | 0x80], varint(high)].concat(),
    }
}

fn length_prefixed(bytes: &[u8]) -> Vec<u8> {
    [&varint(bytes.len() as u64), bytes].concat()
}

fn take<'b>(bytes: &mut &'b [u8], count: u64) -> Result<&'b [u8], ProofError> {
    usize::try_from(count)
        .ok()
        .and_then(|count| bytes.split_off(..count))
        .ok_or(ProofError::Malformed)
}

fn take_varint(bytes: &mut &[u8]) -> Result<u64, ProofError> {
    let mut number = 0;
    for shift in (0..63).step_by(7) {
        let byte = take(bytes, 1)?[0];
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Err(ProofError::Malformed)
}

fn take_length_prefixed<'b>(bytes: &mut &'b [u8]) -> Result<&'b [u8], ProofError> {
    let count = take_varint(bytes)?;
    take(bytes, count)
}

impl Reader<'_> {
    fn read_tree(&mut self, message: &[u8]) -> Result<(), ProofError> {
        while let Some(rest) = self.bytes.strip_prefix(&[FORK]) {
            self.bytes = rest;
            self.read_branch(message)?;
        }
        self.read_branch(message)
    }

    fn read_branch(&mut self, message: &[u8]) -> Result<(), ProofError> {
        let op = match take(&mut self.bytes, 1)?[0] {
            ATTESTATION => return self.read_attestation(message),
            0xf0 => Op::Append(take_length_prefixed(&mut self.bytes)?.into()),
            0xf1 => Op::Prepend(take_length_prefixed(&mut self.bytes)?.into()),
            tag => {
                let plain =
                    [Op::Reverse, Op::Hexlify, Op::Sha1, Op::Ripemd160, Op::Sha256, Op::Keccak256];
                plain.into_iter().find(|op| op.write() == [tag]).ok_or(ProofError::Malformed)?
            }
        };
        let message = op.apply(message);
        self.ops_left = self.ops_left.checked_sub(1).ok_or(ProofError::TooLarge)?;
        if message.len() > MAX_MESSAGE_BYTES || self.ops.len() >= MAX_DEPTH {
            return Err(ProofError::TooLarge);
        }
        self.ops.push(op);
        self.read_tree(&message)?;
        self.ops.pop();
        Ok(())
    }

    fn read_attestation(&mut self, message: &[u8]) -> Result<(), ProofError> {
        let tag = take(&mut self.bytes, 8)?;
        let mut payload = take_length_prefixed(&mut self.bytes)?;
        let attestation = match tag.try_into() {
            _ if self.ops.contains(&Op::Keccak256) => return Ok(()),
            Ok(BITCOIN) => Attestation::Bitcoin(take_varint(&mut payload)?),
            Ok(PENDING) => Attestation::Pending(take_length_prefixed(&mut payload)?.into()),
            _ => return Ok(()),
        };
        if !payload.is_empty() {
            return Err(ProofError::Malformed);
        }
        self.paths.push(Path { ops: self.ops.clone(), message: message.into(), attestation });
        if self.paths.len() > MAX_PATHS { Err(ProofError::TooLarge) } else { Ok(()) }
    }
}
