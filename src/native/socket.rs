//! A WebSocket to a relay, directly or through a SOCKS5 proxy.

use async_trait::async_trait;
use coldseal_companion::{
    host::{MAX_MESSAGE_BYTES, Socket},
    relay::{Proxy, RelayError, RelayUrl},
};
use coldseal_text::t;
use futures::{SinkExt, StreamExt};
use tokio::net::TcpStream;
use tokio_socks::tcp::Socks5Stream;
use tokio_tungstenite::{
    MaybeTlsStream, WebSocketStream, client_async_tls_with_config,
    tungstenite::{
        Message,
        client::IntoClientRequest,
        http::{HeaderValue, header},
        protocol::WebSocketConfig,
    },
};

use crate::http::USER_AGENT;

/// The read buffer is zeroed for each read, so a larger buffer costs more than it saves.
const READ_BUFFER_BYTES: usize = 16 << 10;

pub struct WebSocket(WebSocketStream<MaybeTlsStream<TcpStream>>);

impl WebSocket {
    pub async fn open(url: &RelayUrl, proxy: Option<&Proxy>) -> Result<Self, RelayError> {
        let tcp = connect(url, proxy).await?;
        tcp.set_nodelay(true).map_err(unreachable)?;
        let config = WebSocketConfig::default()
            .max_message_size(Some(MAX_MESSAGE_BYTES))
            .max_frame_size(Some(MAX_MESSAGE_BYTES))
            .read_buffer_size(READ_BUFFER_BYTES);
        let mut request = url.as_str().into_client_request().map_err(unreachable)?;
        request.headers_mut().insert(header::USER_AGENT, HeaderValue::from_static(USER_AGENT));
        let handshake = client_async_tls_with_config(request, tcp, Some(config), None);
        Ok(Self(handshake.await.map_err(unreachable)?.0))
    }
}

#[async_trait(?Send)]
impl Socket for WebSocket {
    async fn send(&mut self, text: String) -> Result<(), RelayError> {
        self.0.send(Message::text(text)).await.map_err(broken)
    }

    async fn receive(&mut self) -> Result<String, RelayError> {
        loop {
            match self.0.next().await.transpose().map_err(broken)? {
                Some(Message::Text(text)) => return Ok(text.as_str().to_owned()),
                Some(Message::Close(_)) | None => return Err(broken(t!("relay-closed"))),
                // A flood of pings must not keep the caller's timer from running.
                Some(_) => tokio::task::yield_now().await,
            }
        }
    }
}

async fn connect(url: &RelayUrl, proxy: Option<&Proxy>) -> Result<TcpStream, RelayError> {
    let Some(proxy) = proxy else {
        return match url.is_onion() {
            true => Err(RelayError::NeedsProxy),
            false => TcpStream::connect(url.host_and_port()).await.map_err(unreachable),
        };
    };
    let tcp = TcpStream::connect(proxy.host_and_port()).await;
    let tcp = tcp.map_err(|cause| RelayError::Proxy(cause.to_string()))?;
    let tunnel = Socks5Stream::connect_with_socket(tcp, url.host_and_port()).await;
    Ok(tunnel.map_err(|cause| unreachable(t!("relay-proxy-says", cause)))?.into_inner())
}

fn unreachable(cause: impl ToString) -> RelayError {
    RelayError::Unreachable(cause.to_string())
}

fn broken(cause: impl ToString) -> RelayError {
    RelayError::Broken(cause.to_string())
}
