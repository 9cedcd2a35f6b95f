//! A toy relay on loopback, for the demo.

use std::net::{Ipv4Addr, TcpListener};

use coldseal_companion::{practice::ToyRelay, relay::RelayUrl};
use coldseal_text::{Context, Result, t};
use futures::{SinkExt, StreamExt, stream};
use tokio::net::TcpStream;
use tokio_tungstenite::tungstenite::{self, Message};

use crate::runtime::Runtime;

/// It runs in a thread that lasts as long as the program.
pub fn start() -> Result<RelayUrl> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).context(t!("demo-no-loopback"))?;
    listener.set_nonblocking(true)?;
    let url = format!("ws://{}", listener.local_addr()?).parse()?;
    let runtime = Runtime::new()?;
    std::thread::spawn(move || runtime.block_on(accept(listener)));
    Ok(url)
}

async fn accept(listener: TcpListener) -> Result<()> {
    let (listener, relay) = (tokio::net::TcpListener::from_std(listener)?, ToyRelay::default());
    let clients = stream::poll_fn(|context| listener.poll_accept(context).map(Result::ok));
    clients.for_each_concurrent(None, async |(tcp, _)| drop(serve(tcp, &relay).await)).await;
    Ok(())
}

async fn serve(tcp: TcpStream, relay: &ToyRelay) -> tungstenite::Result<()> {
    tcp.set_nodelay(true)?;
    let mut socket = tokio_tungstenite::accept_async(tcp).await?;
    while let Some(message) = socket.next().await {
        for reply in relay.answer(message?.to_text()?) {
            socket.send(Message::text(reply)).await?;
        }
    }
    Ok(())
}
