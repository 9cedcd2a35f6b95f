//! The module as its page drives it, and the types that the page is compiled with.

use std::{env, fs, path::Path};

use coldseal_companion::flows::*;
use serde_json::{Value, json};
use ts_rs::{Config, TS};

use super::{Imports, PhoneModule, messages::*};

const PROJECT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

struct TestPage {
    module: PhoneModule,
    view: Value,
    saved_tables: Value,
    requests: Vec<Value>,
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
        let mut page =
            Self { module, view: Value::Null, saved_tables: Value::Null, requests: Vec::new() };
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
        self.requests
            .extend(reply["requests"].as_array().unwrap().iter().map(|request| request[1].clone()));
    }

    fn go_back(&mut self) {
        let action = json!({"screen": self.view["screen"], "control": self.view["back"]["id"], "input": {"type": "press"}, "fields": {}});
        self.send(json!({"type": "act", "action": action}));
    }
}

fn fixture(name: &str) -> String {
    fs::read_to_string(Path::new(PROJECT).join("vectors/phone").join(name)).unwrap()
}

#[test]
fn each_version_of_the_store_opens_whole() {
    for name in ["store-1.json", "store-2.json"] {
        let mut page = TestPage::open(&serde_json::from_str(&fixture(name)).unwrap());
        assert_eq!(page.view["title"], "Show the request", "{name}");
        page.go_back();
        assert!(page.view.to_string().contains("On its way"), "{name}: {}", page.view);
        page.send(json!({"type": "save-backup"}));
        let file = page.requests.iter().find(|request| request["type"] == "save-file").unwrap();
        assert_eq!(file["content"], fixture("store-1.jsonl"), "{name}");
        assert!(page.saved_tables.as_str().unwrap().starts_with(r#"{"version":2,"#));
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

/// With `UPDATE_TYPES` set, it writes them.
#[test]
fn the_page_has_the_types_of_the_messages() {
    let config = Config::default().with_large_int("number");
    let declarations = [
        Message::decl,
        Reply::decl,
        Saved::decl,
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
