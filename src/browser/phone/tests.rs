//! The module as its page drives it, and the types that the page is compiled with.

use std::{collections::BTreeMap, env, fs, path::Path};

use coldseal_companion::flows::*;
use serde_json::{Value, json};
use ts_rs::{Config, TS};

use super::{
    Imports, PhoneModule,
    messages::{Changes, *},
};

const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

struct TestPage {
    module: PhoneModule,
    view: Value,
    saved_tables: Value,
    requests: Vec<Value>,
    /// What IndexedDB has: the versions at hand by number, and the archive.
    copy: BTreeMap<u64, Value>,
    archive: BTreeMap<String, String>,
}

impl TestPage {
    fn open(saved: &Value) -> Self {
        let imports = Imports {
            date: || 1_798_150_000_000.0,
            ticks: || 0.0,
            utc_offset: |_| 0.0,
            random_byte: || 7,
        };
        let module = PhoneModule::new(imports);
        let mut page = Self {
            module,
            view: Value::Null,
            saved_tables: Value::Null,
            requests: Vec::new(),
            copy: saved["copy"]
                .as_array()
                .unwrap()
                .iter()
                .map(|version| (version["number"].as_u64().unwrap(), version.clone()))
                .collect(),
            archive: serde_json::from_value(saved["archive"].clone()).unwrap_or_default(),
        };
        let browser = json!({"follower_page": "", "has_extension": false, "has_update": false, "may_lose_data": false});
        page.send(
            json!({"type": "open", "saved": saved, "is_practice": false, "browser": browser}),
        );
        page
    }

    fn send(&mut self, message: Value) {
        let reply: Value =
            serde_json::from_str(&self.module.call(message.to_string().as_bytes())).unwrap();
        for (kept, new) in
            [(&mut self.view, &reply["view"]), (&mut self.saved_tables, &reply["save"]["tables"])]
        {
            if !new.is_null() {
                *kept = new.clone();
            }
        }
        for change in reply["save"]["copy"].as_array().unwrap() {
            self.copy.insert(change[0].as_u64().unwrap(), change[1].clone());
        }
        self.copy.retain(|_, version| !version.is_null());
        for change in reply["save"]["archive"].as_array().unwrap() {
            self.archive
                .insert(change[0].as_str().unwrap().into(), change[1].as_str().unwrap().into());
        }
        for request in reply["requests"].as_array().unwrap() {
            self.requests.push(request[1].clone());
            self.answer(&request[0], &request[1]);
        }
    }

    /// No server can be reached, and no timer ends.
    fn answer(&mut self, number: &Value, request: &Value) {
        let text = |name: &str| request[name].as_str().unwrap();
        let answer = match text("type") {
            "get-archived" => json!(Vec::from_iter(
                request["keys"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .filter_map(|key| self.archive.get(key.as_str()?))
            )),
            "list-archived" => json!(Vec::from_iter(self.archive.iter().filter(|(key, _)| {
                key.starts_with(text("prefix")) && key.as_str() > text("after")
            }))),
            "connect" | "fetch" => {
                return self.send(json!({"type": "failure", "number": number, "cause": "offline"}));
            }
            _ => return,
        };
        self.send(json!({"type": "answer", "number": number, "text": answer.to_string()}));
    }

    fn saved(&self) -> Value {
        json!({"tables": self.saved_tables, "copy": Vec::from_iter(self.copy.values()), "archive": self.archive})
    }

    /// The lines of the page's backup file, without the parts that differ between store versions.
    fn backup(&mut self) -> Vec<Value> {
        self.send(json!({"type": "save-backup"}));
        let pieces = self.requests.iter().filter(|request| request["type"] == "write-file");
        comparable(&pieces.map(|piece| piece["text"].as_str().unwrap()).collect::<String>())
    }

    fn go_back(&mut self) {
        let action = json!({"screen": self.view["screen"], "control": self.view["back"]["id"], "input": {"type": "press"}, "fields": {}});
        self.send(json!({"type": "act", "action": action}));
    }
}

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(PROJECT).join("vectors/phone").join(name)).unwrap()
}

fn comparable(backup: &str) -> Vec<Value> {
    let mut lines: Vec<Value> =
        backup.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for mark in lines.iter_mut().filter_map(|line| line.get_mut("coldseal_copy")?.as_object_mut()) {
        mark.remove("standing");
    }
    // The fixture is older than this field.
    lines[0].as_object_mut().unwrap().remove("coldseal_setup");
    lines.sort_by_key(|line| line["id"].to_string());
    lines
}

#[test]
fn each_version_of_the_store_opens_whole() {
    for name in ["store-1.json", "store-2.json", "store-3.json"] {
        let mut page = TestPage::open(&serde_json::from_str(&fixture(name)).unwrap());
        assert_eq!(page.view["title"], "Show the request", "{name}");
        assert_eq!(page.backup(), comparable(&fixture("store-1.jsonl")), "{name}");
        page.go_back();
        assert!(
            page.view.to_string().contains("Your relays cannot be reached"),
            "{name}: {}",
            page.view
        );
        assert!(page.saved_tables.as_str().unwrap().starts_with(r#"{"version":3,"#));
        assert_eq!(
            TestPage::open(&page.saved()).backup(),
            comparable(&fixture("store-1.jsonl")),
            "{name}"
        );
    }
}

#[test]
fn a_later_or_damaged_store_is_left_alone() {
    let short_row = r#"{"version":2,"rows":{"outbox":[["id"]]},"memory":{"version":1,"records":[],"pins":{},"choices":{},"masters":{}}}"#;
    for (saved, message) in [
        (json!({"tables": r#"{"version":99}"#, "copy": []}), "format version 99"),
        (json!({"tables": r#"{"version":1,"rel"#, "copy": []}), "is damaged"),
        (json!({"tables": short_row, "copy": []}), "is damaged"),
        (json!({"tables": null, "copy": [{"number": 0}]}), "is damaged"),
    ] {
        let page = TestPage::open(&saved);
        assert!(page.view.to_string().contains(message), "{}", page.view);
        assert!(page.saved_tables.is_null() && page.requests.is_empty());
    }
}

/// With `UPDATE_TYPES` set, the test writes the TypeScript file.
#[test]
fn the_page_has_the_types_of_the_messages() {
    let config = Config::default().with_large_int("number");
    let declarations = [
        Message::decl,
        Reply::decl,
        Saved::decl,
        Changes::decl,
        PageRequest::decl,
        BrowserState::decl,
        View::decl,
        Figure::decl,
        Block::decl,
        Field::decl,
        TextStyle::decl,
        Tone::decl,
        Button::decl,
        ButtonKind::decl,
        Choice::decl,
        Action::decl,
        Input::decl,
    ];
    let mut types = String::from("// Generated from the Rust types, by `make types`.\n");
    types.extend(declarations.map(|declare| format!("\nexport {}\n", declare(&config))));
    let types: String = types.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
    let path = Path::new(PROJECT).join("web/companion/src/types.ts");
    if env::var_os("UPDATE_TYPES").is_some() {
        fs::write(&path, &types).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == types, "run `make types`");
}
