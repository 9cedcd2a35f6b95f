//! Reads the Fluent files, once for each crate that is compiled.

use std::{collections::HashMap, error::Error, fs, sync::LazyLock};

use fluent_syntax::{
    ast::{Entry, Pattern},
    parser,
};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../assets/messages/en");

type Catalogue = HashMap<String, Message>;

static CATALOGUE: LazyLock<Result<Catalogue, String>> =
    LazyLock::new(|| read().map_err(|error| format!("cannot read the messages: {error}")));

pub struct Message {
    /// The path of the file that defines the message.
    pub file: String,
    pub pattern: Pattern<String>,
}

pub fn find(id: &str) -> Result<&'static Message, String> {
    CATALOGUE.as_ref()?.get(id).ok_or_else(|| format!("assets/messages has no message `{id}`"))
}

fn read() -> Result<Catalogue, Box<dyn Error>> {
    let mut catalogue = Catalogue::new();
    for entry in fs::read_dir(FOLDER)? {
        let file = entry?.path().to_string_lossy().into_owned();
        if !file.ends_with(".ftl") {
            continue;
        }
        let resource = parser::parse_runtime(fs::read_to_string(&file)?)
            .map_err(|(_, errors)| format!("{file}: {errors:?}"))?;
        for entry in resource.body {
            let Entry::Message(message) = entry else { continue };
            let id = message.id.name;
            let pattern = message.value.ok_or_else(|| format!("`{id}` has no text"))?;
            if catalogue.insert(id.clone(), Message { file: file.clone(), pattern }).is_some() {
                return Err(format!("`{id}` is defined twice").into());
            }
        }
    }
    Ok(catalogue)
}
