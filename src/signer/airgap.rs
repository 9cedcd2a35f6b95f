//! Whether this machine has a network link. When in doubt, it has.

use std::{fs, path::Path};

use crate::protocol::text::inert;

#[derive(Debug, thiserror::Error)]
#[error(
    "this machine has a network link ({}), so the root stays closed. Unplug the cable and turn \
     off Wi-Fi. To practise with a root that does not matter, add --allow-network",
    inert(&.0.join(", "), 200)
)]
pub struct Online(Vec<String>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Network {
    Refuse,
    Allow,
}

impl Network {
    /// The links that are up, if the user has allowed them and that must be logged.
    pub fn check(self) -> Result<Option<Vec<String>>, Online> {
        match (self, links()) {
            (Self::Allow, links) => Ok(Some(links)),
            (Self::Refuse, links) if links.is_empty() => Ok(None),
            (Self::Refuse, links) => Err(Online(links)),
        }
    }
}

pub fn links() -> Vec<String> {
    links_up(Path::new("/"))
}

/// The names come from `/proc`, since `/sys` may show those of another network namespace.
fn links_up(system: &Path) -> Vec<String> {
    let Ok(table) = fs::read(system.join("proc/net/dev")) else {
        return vec!["unknown, since /proc/net/dev cannot be read".into()];
    };
    let is_down = |name: &str| {
        let state = fs::read_to_string(system.join("sys/class/net").join(name).join("operstate"));
        state.is_ok_and(|state| matches!(state.trim(), "down" | "lowerlayerdown" | "notpresent"))
    };
    let table = String::from_utf8_lossy(&table);
    let names = table.lines().filter_map(|line| Some(line.split_once(':')?.0.trim()));
    names.filter(|name| *name != "lo" && !is_down(name)).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_loopback_and_links_known_to_be_down_are_safe() {
        let system = tempfile::tempdir().unwrap();
        assert_eq!(links_up(system.path()).len(), 1);

        let write = |path: String, text: &str| {
            let path = system.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        };
        let table =
            "Inter-| Receive\n face |bytes\n lo: 1\n eth0: 0\n wlan0: 0\n tun0: 0\n odd: 0\n";
        write("proc/net/dev".into(), table);
        for (name, state) in [("eth0", "down\n"), ("wlan0", "dormant\n"), ("tun0", "unknown\n")] {
            write(format!("sys/class/net/{name}/operstate"), state);
        }
        assert_eq!(links_up(system.path()), ["wlan0", "tun0", "odd"]);
    }
}
