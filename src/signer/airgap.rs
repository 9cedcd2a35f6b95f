//! Whether this machine has a network link. When in doubt, it has.

use std::{fs, path::Path};

use crate::protocol::text::inert;

#[derive(Debug, thiserror::Error)]
#[error(
    "this machine has a network link ({}), so the root stays closed. {} To practise with a root \
     that does not matter, add --allow-network",
    names(.0), remedy(.0)
)]
pub struct Online(Vec<Link>);

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Link {
    pub name: String,
    pub medium: Medium,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Medium {
    Cable,
    WiFi,
    Mobile,
    Bridge,
    Tunnel,
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Network {
    Refuse,
    Allow,
}

impl Network {
    /// The links that are up, if the user has allowed them and that must be logged.
    pub fn check(self) -> Result<Option<Vec<String>>, Online> {
        match (self, links()) {
            (Self::Allow, links) => Ok(Some(links.into_iter().map(|link| link.name).collect())),
            (Self::Refuse, links) if links.is_empty() => Ok(None),
            (Self::Refuse, links) => Err(Online(links)),
        }
    }
}

pub fn links() -> Vec<Link> {
    links_up(Path::new("/"))
}

/// Safe to print.
pub fn names(links: &[Link]) -> String {
    inert(&Vec::from_iter(links.iter().map(|link| &*link.name)).join(", "), 200)
}

/// How to end these links, in sentences.
pub fn remedy(links: &[Link]) -> String {
    let advise = |Link { name, medium }: &Link| {
        let down = format!("run: sudo ip link set {} down.", inert(name, 40));
        match medium {
            Medium::Cable => "Unplug the cable.".into(),
            Medium::WiFi => "Turn off Wi-Fi, even if it has joined no network.".into(),
            Medium::Mobile => "Turn off mobile broadband.".into(),
            Medium::Bridge => format!("Stop any containers and virtual machines, or {down}"),
            Medium::Tunnel => format!("Stop the VPN, or {down}"),
            Medium::Unknown => format!("Unplug any cable and turn off Wi-Fi, or {down}"),
        }
    };
    let mut links = links.to_vec();
    links.sort_by_key(|link| link.medium);
    links.dedup_by_key(|link| link.medium);
    Vec::from_iter(links.iter().map(advise)).join(" ")
}

/// The names come from `/proc`, since `/sys` may show those of another network namespace.
fn links_up(system: &Path) -> Vec<Link> {
    let Ok(table) = fs::read(system.join("proc/net/dev")) else {
        let name = "unknown, since /proc/net/dev cannot be read".into();
        return vec![Link { name, medium: Medium::Unknown }];
    };
    let link = |name: &str| {
        let folder = system.join("sys/class/net").join(name);
        let medium = medium_of(&folder);
        is_up(&folder, medium).then(|| Link { name: name.into(), medium })
    };
    let table = String::from_utf8_lossy(&table);
    let names = table.lines().filter_map(|line| Some(line.split_once(':')?.0.trim()));
    names.filter(|name| *name != "lo").filter_map(link).collect()
}

fn read(folder: &Path, file: &str) -> String {
    fs::read_to_string(folder.join(file)).unwrap_or_default().trim().into()
}

fn medium_of(interface: &Path) -> Medium {
    let (has, facts) = (|name| interface.join(name).exists(), read(interface, "uevent"));
    match facts.lines().find_map(|line| line.strip_prefix("DEVTYPE=")) {
        _ if has("wireless") || has("phy80211") => Medium::WiFi,
        Some("wlan") => Medium::WiFi,
        Some("wwan") => Medium::Mobile,
        Some("bridge") => Medium::Bridge,
        Some("wireguard" | "ppp" | "ovpn" | "ovpn-dco") => Medium::Tunnel,
        _ if has("tun_flags") => Medium::Tunnel,
        _ if has("device") => Medium::Cable,
        _ => Medium::Unknown,
    }
}

/// A radio with no network reports the state "down", and may join one at any moment.
fn is_up(interface: &Path, medium: Medium) -> bool {
    let is_down =
        matches!(&*read(interface, "operstate"), "down" | "lowerlayerdown" | "notpresent");
    let flags = u32::from_str_radix(read(interface, "flags").trim_start_matches("0x"), 16);
    let is_switched_on = flags.ok().is_none_or(|flags| flags & 1 == 1);
    let is_radio = matches!(medium, Medium::WiFi | Medium::Mobile);
    !is_down || is_radio && is_switched_on && !is_blocked(&interface.join("phy80211"))
}

/// Whether a radio's kill switch is set.
pub fn is_blocked(radio: &Path) -> bool {
    let mut switches = fs::read_dir(radio).into_iter().flatten().flatten();
    switches.any(|switch| ["soft", "hard"].iter().any(|kind| read(&switch.path(), kind) == "1"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The links of a machine with loopback and one interface, which has these files.
    fn links_with(files: &[(&str, &str)]) -> Vec<Link> {
        let system = tempfile::tempdir().unwrap();
        let files = files.iter().map(|&(name, text)| (format!("sys/class/net/x0/{name}"), text));
        let table = "Inter-| Receive\n face |bytes\n lo: 1\n x0: 0\n";
        for (path, text) in files.chain([("proc/net/dev".into(), table)]) {
            let path = system.path().join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, format!("{text}\n")).unwrap();
        }
        links_up(system.path())
    }

    #[test]
    fn a_radio_that_is_on_is_a_link_and_an_unplugged_cable_is_none() {
        let (down, on) = (("operstate", "down"), ("flags", "0x1003"));
        let (free, blocked) = (("phy80211/rfkill3/soft", "0"), ("phy80211/rfkill3/hard", "1"));
        assert_eq!(links_with(&[down, on, free])[0].medium, Medium::WiFi);
        assert_eq!(links_with(&[down, free]).len(), 1);
        assert_eq!(links_with(&[down, on, ("uevent", "DEVTYPE=wwan")]).len(), 1);
        assert_eq!(links_with(&[down, on, free, blocked]), []);
        assert_eq!(links_with(&[down, ("flags", "0x1002"), free]), []);
        assert_eq!(links_with(&[down, on, ("device/vendor", "")]), []);
        assert_eq!(links_up(Path::new("/nowhere")).len(), 1);
    }

    #[test]
    fn the_remedy_fits_the_link() {
        for (fact, advice) in [
            (("device/vendor", ""), "Unplug the cable."),
            (("uevent", "DEVTYPE=wlan\nINTERFACE=x0"), "Turn off Wi-Fi"),
            (("uevent", "DEVTYPE=bridge"), "Stop any containers"),
            (("uevent", "DEVTYPE=wireguard"), "Stop the VPN, or run: sudo ip link set x0 down."),
            (("tun_flags", "0x1001"), "Stop the VPN"),
            (("mtu", "1500"), "Unplug any cable"),
        ] {
            assert!(remedy(&links_with(&[("operstate", "unknown"), fact])).starts_with(advice));
        }
    }
}
