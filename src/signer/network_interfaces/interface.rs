//! A network interface, and the kind of connection that it has.

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Interface {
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
