//! A transport that reaches the practice relays, and nothing else.

use std::{collections::VecDeque, rc::Rc};

use async_trait::async_trait;
use coldseal_text::{Result, t};

use crate::{
    host::{HttpRequest, HttpResponse, Socket, Transport},
    practice::ToyRelay,
    relay::{Proxy, RelayError, RelayUrl, WebError},
};

const RELAYS: [&str; 2] = ["wss://one.practice.invalid", "wss://two.practice.invalid"];

pub struct ToyNetwork {
    pub relays: Vec<(RelayUrl, Rc<ToyRelay>)>,
}

pub struct ToySocket {
    relay: Rc<ToyRelay>,
    replies: VecDeque<String>,
}

impl ToyNetwork {
    pub fn new() -> Result<Self> {
        let relays = RELAYS.iter().map(|url| Ok((url.parse()?, Rc::default())));
        Ok(Self { relays: relays.collect::<Result<_>>()? })
    }
}

#[async_trait(?Send)]
impl Transport for ToyNetwork {
    async fn connect(
        &self,
        url: &RelayUrl,
        _: Option<&Proxy>,
    ) -> Result<Box<dyn Socket>, RelayError> {
        match self.relays.iter().find(|(known, _)| known == url) {
            Some((_, relay)) => Ok(Box::new(ToySocket::new(relay.clone()))),
            None => Err(RelayError::Unreachable(t!("practice-contacts-nothing").into())),
        }
    }

    async fn fetch(&self, _: HttpRequest) -> Result<HttpResponse, WebError> {
        Err(WebError::Unreachable(t!("practice-contacts-nothing").into()))
    }
}

impl ToySocket {
    pub fn new(relay: Rc<ToyRelay>) -> Self {
        Self { relay, replies: VecDeque::new() }
    }
}

#[async_trait(?Send)]
impl Socket for ToySocket {
    async fn send(&mut self, text: String) -> Result<(), RelayError> {
        self.replies.extend(self.relay.answer(&text));
        Ok(())
    }

    async fn receive(&mut self) -> Result<String, RelayError> {
        match self.replies.pop_front() {
            Some(reply) => Ok(reply),
            None => std::future::pending().await,
        }
    }
}
