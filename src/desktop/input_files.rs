//! Reads text and QR codes from files that the user names, and checks which files may be
//! overwritten.

use std::path::{Path, PathBuf};

use coldseal_optics::{
    file_content::{Content, no_code_message},
    picture,
    reader::Payload,
    transfer,
};
use coldseal_system::files;
use coldseal_text::{Context, Result, bail, t};

fn content_of(path: &Path) -> Result<Content> {
    let file = files::read(path, picture::MAX_FILE_BYTES)?;
    Content::parse(&file).context(t!("file-cannot-read", path = files::name(path)))
}

pub fn payloads_in(paths: &[PathBuf]) -> Result<Vec<Payload>> {
    let mut payloads = Vec::new();
    for path in paths {
        payloads.extend(content_of(path)?.into_payloads());
    }
    if payloads.is_empty() {
        let name =
            if let [path] = paths { files::name(path) } else { t!("picture-several-files").into() };
        bail!(no_code_message(&name));
    }
    Ok(payloads)
}

/// The text of a file, or of the one code in a picture.
#[cfg(feature = "companion")]
pub fn text_in(path: &Path) -> Result<Payload> {
    let name = files::name(path);
    match content_of(path)? {
        Content::Text(text) => Ok(text),
        Content::Codes(codes) if codes.is_empty() => bail!(no_code_message(&name)),
        Content::Codes(mut codes) if codes.len() == 1 => Ok(codes.remove(0)),
        Content::Codes(_) => bail!(t!("picture-several-codes", name)),
    }
}

/// Checks that a request or response may be written to `path`. It may replace only an empty file or
/// an earlier request or response, since any other file might be a backup.
pub fn check_replaceable(path: &Path) -> Result<()> {
    let is_ours =
        |text: &str| transfer::ur_type(text).is_some_and(|kind| kind.starts_with("coldseal-"));
    let is_disposable = || match content_of(path) {
        Ok(Content::Text(text)) => text.text.split_whitespace().all(is_ours),
        Ok(Content::Codes(codes)) => {
            !codes.is_empty() && codes.iter().all(|code| is_ours(&code.text))
        }
        Err(_) => {
            files::read_text(path, 64 << 20).is_ok_and(|svg| svg.contains("<title>coldseal-re"))
        }
    };
    if path.exists() && !(path.is_file() && is_disposable()) {
        bail!(t!("picture-not-replaceable", path = files::name(path)));
    }
    Ok(files::check_writable(path)?)
}
