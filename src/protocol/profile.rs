//! The content of a profile (kind 0), read as leniently as clients read it.

use std::fmt::{self, Write};

use serde::{
    Deserialize, Deserializer,
    de::{MapAccess, Visitor},
};
use serde_json::{json, value::RawValue};

/// Every field in its order, a repeated one too. Values stay as they were written, so a number
/// that fits no type is no obstacle.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Profile(pub Vec<Field>);

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Field {
    pub name: String,
    pub json: String,
}

impl Profile {
    /// `None` if it is no JSON object, even with the raw line breaks in its strings mended.
    pub fn read(content: &str) -> Option<Self> {
        match content.trim_start_matches('\u{feff}').trim() {
            "" => Some(Self::default()),
            content => serde_json::from_str(&with_controls_escaped(content)).ok(),
        }
    }

    /// Of a field that stands twice, most clients take the last.
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.0.iter().rfind(|field| field.name == name)
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.field(name)?.text()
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

    /// With its needless escapes undone, since they could hide what it says.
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
    let (mut mended, mut is_in_string, mut is_escaped) = (String::new(), false, false);
    for c in json.chars() {
        match c {
            '\0'..' ' if is_in_string => drop(write!(mended, "\\u{:04x}", u32::from(c))),
            _ => mended.push(c),
        }
        is_in_string ^= c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
    }
    mended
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
    fn what_clients_read_is_read_and_nothing_in_it_is_lost() {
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
