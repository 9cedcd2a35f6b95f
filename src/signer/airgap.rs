//! The air-gap check: whether a network interface is up. One whose state is unknown counts as up.

use coldseal_text::{Explain, Remedy, inert, t};

pub use crate::network_interfaces::{Interface, Medium, up as links};
use crate::network_interfaces::{WIFI_REMEDY, how_to_end};

/// The error that these interfaces are up.
#[derive(Debug, thiserror::Error)]
#[error("{}", t!("airgap-online", names = names(.0), advice = remedy(.0)))]
pub struct Online(Vec<Interface>);

impl Explain for Online {
    fn remedy(&self) -> Option<Remedy> {
        Some(Remedy::Practise)
    }
}

/// Whether a root may be opened while a network interface is up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Network {
    Refuse,
    Allow,
}

impl Network {
    /// With `Refuse`, fails if an interface is up. With `Allow`, returns the names of those that
    /// are up, for the ledger.
    pub fn check(self) -> Result<Option<Vec<String>>, Online> {
        match (self, links()) {
            (Self::Allow, links) => Ok(Some(links.into_iter().map(|link| link.name).collect())),
            (Self::Refuse, links) if links.is_empty() => Ok(None),
            (Self::Refuse, links) => Err(Online(links)),
        }
    }
}

/// The interfaces' names, joined by commas and safe to print.
pub fn names(links: &[Interface]) -> String {
    inert(&Vec::from_iter(links.iter().map(|link| &*link.name)).join(", "), 200)
}

/// Sentences on how to disconnect these interfaces, one for each medium.
pub fn remedy(links: &[Interface]) -> String {
    let advise = |Interface { name, medium }: &Interface| {
        let down = how_to_end(&inert(name, 40));
        match medium {
            Medium::Cable => t!("airgap-cable").into(),
            Medium::WiFi => WIFI_REMEDY.into(),
            Medium::Mobile => t!("airgap-mobile").into(),
            Medium::Bridge => t!("airgap-bridge", down),
            Medium::Tunnel => t!("airgap-tunnel", down),
            Medium::Unknown => t!("airgap-unknown", down),
        }
    };
    let mut links = links.to_vec();
    links.sort_by_key(|link| link.medium);
    links.dedup_by_key(|link| link.medium);
    Vec::from_iter(links.iter().map(advise)).join(" ")
}

#[cfg(target_os = "linux")]
#[test]
fn the_remedy_names_each_medium_once() {
    let links = [Medium::Tunnel, Medium::Cable, Medium::Cable]
        .map(|medium| Interface { name: "x0".into(), medium });
    assert_eq!(remedy(&links), "Unplug the cable. Stop the VPN, or run: sudo ip link set x0 down.");
}

#[cfg(target_os = "linux")]
#[test]
fn the_remedy_fits_the_link() {
    for (medium, advice) in [
        (Medium::WiFi, "Turn off Wi-Fi"),
        (Medium::Bridge, "Stop any containers"),
        (Medium::Unknown, "Unplug any cable"),
    ] {
        assert!(remedy(&[Interface { name: "x0".into(), medium }]).starts_with(advice));
    }
}
