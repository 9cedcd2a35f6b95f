//! Decodes text as editors save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.

use zeroize::Zeroizing;

/// The text with `\n` for every line ending, or `None` if the bytes are in no Unicode encoding.
pub fn decode(bytes: &[u8]) -> Option<Zeroizing<String>> {
    let text = Zeroizing::new(match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes).ok()?.to_owned(),
    });
    // Files joined with `cat` have a mark at the start of each, and DOS ends a file with Ctrl-Z.
    let body = text.trim_end_matches('\x1a');
    let lines = body.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let mut tidy = Zeroizing::new(String::with_capacity(body.len() + 1));
    tidy.extend(lines.flat_map(|line| [line.trim_start_matches('\u{feff}'), "\n"]));
    tidy.pop();
    Some(tidy).filter(|text| !text.contains('\0'))
}

/// Blanks the Markdown fence lines that surround text copied from a chat. The other lines keep
/// their numbers.
pub fn strip_markdown_fences(text: &str) -> std::borrow::Cow<'_, str> {
    let is_fence = |line: &str| line.trim_start().starts_with("```");
    let lines = text.split_inclusive('\n').map(|line| if is_fence(line) { "\n" } else { line });
    if text.contains("```") { lines.collect() } else { text.into() }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect()
}

/// Does what [`decode`] does, for a file that comes in pieces.
#[derive(Default)]
pub struct LineSplitter {
    pending: Vec<u8>,
    /// How far `pending` is known to have no line ending.
    searched: usize,
    /// The file's first four bytes, which tell its encoding.
    start: Option<[u8; 4]>,
}

impl LineSplitter {
    /// The lines that are whole now, each with `None` in its place if it is no text.
    pub fn push(&mut self, bytes: &[u8], is_last: bool) -> Vec<Option<String>> {
        self.pending.extend(bytes);
        self.start = self.start.or(self.pending.first_chunk().copied());
        let (mark, newline): (&[u8], &[u8]) = match self.start {
            None if !is_last => return Vec::new(),
            Some([0xff, 0xfe, 0, 0]) => (&[0xff, 0xfe, 0, 0], b"\n\0\0\0"),
            Some([0, 0, 0xfe, 0xff]) => (&[0, 0, 0xfe, 0xff], b"\0\0\0\n"),
            Some([0xff, 0xfe, ..] | [1..=0xff, 0, ..]) => (&[0xff, 0xfe], b"\n\0"),
            Some([0xfe, 0xff, ..] | [0, 1..=0xff, ..]) => (&[0xfe, 0xff], b"\0\n"),
            _ => (&[0xef, 0xbb, 0xbf], b"\n"),
        };
        let width = newline.len();
        let mut lines = Vec::new();
        let mut take = |line: &[u8]| match decode(&[mark, line].concat()) {
            Some(text) => lines.extend(text.split('\n').map(|line| Some(line.to_owned()))),
            None => lines.push(None),
        };
        let mut begin = 0;
        for (at, unit) in
            (self.searched..).step_by(width).zip(self.pending[self.searched..].chunks_exact(width))
        {
            if unit[0] == newline[0] && unit == newline {
                take(&self.pending[begin..at]);
                begin = at + width;
            }
        }
        if is_last && begin < self.pending.len() {
            take(&self.pending[begin..]);
        }
        self.pending.drain(..begin);
        self.searched = self.pending.len() - self.pending.len() % width;
        lines
    }

    /// The length of the line that is not whole yet.
    pub fn pending_bytes(&self) -> usize {
        self.pending.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_of_any_size_give_the_same_lines() {
        let text = "\u{feff}a\u{a0a}\r\n\n\u{1f600}b";
        let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let utf32: Vec<_> = text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect();
        for (bytes, size) in [text.as_bytes(), &utf16, &utf32]
            .into_iter()
            .flat_map(|bytes| (1..9).map(move |size| (bytes, size)))
        {
            let mut splitter = LineSplitter::default();
            let mut lines: Vec<_> =
                bytes.chunks(size).flat_map(|piece| splitter.push(piece, false)).collect();
            lines.extend(splitter.push(&[], true));
            assert_eq!(lines, ["a\u{a0a}", "", "\u{1f600}b"].map(|line| Some(line.into())));
        }
    }

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        for saved in ["aé🔑\nb\n", "\u{feff}aé🔑\r\nb\r\n", "aé🔑\rb\r\n\x1a"] {
            let units = || saved.encode_utf16();
            let marked = format!("\u{feff}{saved}");
            for bytes in [
                saved.as_bytes().to_vec(),
                units().flat_map(u16::to_le_bytes).collect(),
                units().flat_map(u16::to_be_bytes).collect(),
                marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            ] {
                assert_eq!(decode(&bytes).unwrap().as_str(), "aé🔑\nb\n");
            }
        }
    }

    #[test]
    fn other_bytes_are_not_guessed_at() {
        for bytes in [&b"caf\xe9"[..], b"\xff\xfea", b"ab\0cd"] {
            assert!(decode(bytes).is_none());
        }
    }
}
