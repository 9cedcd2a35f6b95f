//! The content of a profile (kind 0), read as leniently as clients read it.

use std::fmt::{self, Write};

use coldseal_text::inert_name;
use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::{json, value::RawValue};

/// The characters of a name that are shown.
const MAX_NAME: usize = 60;

/// A profile's fields in their order, including repeated ones. Values stay raw JSON, so a number
/// that fits no Rust type is not an error.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Profile(pub Vec<Field>);

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Field {
    pub name: String,
    pub json: String,
}

impl Profile {
    /// `None` if `content` is not a JSON object, even after raw control characters in its strings
    /// are escaped. Empty content is an empty profile.
    pub fn read(content: &str) -> Option<Self> {
        match content.trim_start_matches('\u{feff}').trim() {
            "" => Some(Self::default()),
            content => serde_json::from_str(&with_controls_escaped(content)).ok(),
        }
    }

    /// The last field with this name, which is the one that most clients use.
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.0.iter().rfind(|field| field.name == name)
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.field(name)?.text()
    }

    /// The name that clients show. It is safe to print.
    pub fn name(&self) -> Option<String> {
        let given = |field| self.text(field).filter(|name| !name.trim().is_empty());
        Some(inert_name(given("display_name").or_else(|| given("name"))?.trim(), MAX_NAME))
    }

    pub fn set(&mut self, name: &str, text: &str) {
        self.remove(name);
        self.0.push(Field { name: name.into(), json: json!(text).to_string() });
    }

    pub fn remove(&mut self, name: &str) {
        self.0.retain(|field| field.name != name);
    }

    pub fn to_json(&self) -> String {
        let fields = self.0.iter().map(|Field { name, json }| format!("{}:{json}", json!(name)));
        format!("{{{}}}", fields.collect::<Vec<_>>().join(","))
    }
}

impl Field {
    pub fn text(&self) -> Option<String> {
        serde_json::from_str(&self.json).ok()
    }

    /// The value as JSON. A string's needless escapes are undone, since they could hide its text.
    pub fn value(&self) -> String {
        self.text().map_or_else(|| self.json.clone(), |text| json!(text).to_string())
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.name, self.value())
    }
}

fn with_controls_escaped(json: &str) -> String {
    let mut escaped = String::new();
    let mut is_in_string = false;
    let mut is_escaped = false;
    for c in json.chars() {
        match c {
            '\0'..' ' if is_in_string => drop(write!(escaped, "\\u{:04x}", u32::from(c))),
            _ => escaped.push(c),
        }
        is_in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
    }
    escaped
}

impl<'de> Deserialize<'de> for Profile {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Profile {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = map.next_entry::<String, &RawValue>()? {
            self.0.push(Field { name, json: value.get().into() });
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn malformed_json_that_clients_accept_is_read_without_loss() {
        let content =
            "{\"age\":1e999,\n\"about\":\"a\\\"\nb\\\\\",\"a\":\"\\ud83d\",\"age\":[ 1 ]}";
        let profile = Profile::read(content).unwrap();
        assert_eq!(profile.text("about").unwrap(), "a\"\nb\\");
        assert_eq!(
            profile.to_json(),
            r#"{"age":1e999,"about":"a\"\u000ab\\","a":"\ud83d","age":[ 1 ]}"#
        );
        assert_eq!(Profile::read(" "), Some(Profile::default()));
        assert!(["[]", "null", "{\"a\":", "{} x"].into_iter().all(|c| Profile::read(c).is_none()));
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn any_text_survives(name in ".*", text in "(?s).*") {
            let mut profile = Profile::default();
            profile.set(&name, &text);
            prop_assert_eq!(Profile::read(&profile.to_json()).unwrap().text(&name), Some(text));
        }
    }
}
