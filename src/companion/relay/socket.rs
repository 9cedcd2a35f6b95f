//! A WebSocket whose every call returns by a deadline.

use std::time::Instant;

use coldseal_text::t;
use futures_util::{FutureExt, SinkExt, StreamExt};
use tokio::{net::TcpStream, runtime};
use tokio_socks::tcp::Socks5Stream;
use tokio_tungstenite::{
    MaybeTlsStream, WebSocketStream, client_async_tls_with_config,
    tungstenite::{Message, protocol::WebSocketConfig},
};

use super::{Proxy, RelayError, RelayUrl};

const MAX_MESSAGE_BYTES: usize = 2 << 20;
/// It is cleared for each read, so a larger one costs more than it saves.
const READ_BUFFER_BYTES: usize = 16 << 10;

pub struct Socket {
    stream: WebSocketStream<MaybeTlsStream<TcpStream>>,
    runtime: Runtime,
}

/// It does not wait, when dropped, for a name lookup that hangs.
struct Runtime(Option<runtime::Runtime>);

impl Runtime {
    fn finish_by<T>(
        &self,
        deadline: Instant,
        work: impl Future<Output = Result<T, RelayError>>,
    ) -> Result<T, RelayError> {
        // Work that is always ready, like a flood of messages, would never meet the timer.
        let runtime =
            self.0.as_ref().filter(|_| Instant::now() < deadline).ok_or(RelayError::Timeout)?;
        let timed =
            runtime.block_on(async { tokio::time::timeout_at(deadline.into(), work).await });
        timed.unwrap_or(Err(RelayError::Timeout))
    }
}

impl Drop for Runtime {
    fn drop(&mut self) {
        if let Some(runtime) = self.0.take() {
            runtime.shutdown_background();
        }
    }
}

impl Socket {
    pub async fn open(
        url: &RelayUrl,
        proxy: Option<&Proxy>,
        deadline: Instant,
    ) -> Result<Self, RelayError> {
        let runtime = runtime::Builder::new_current_thread().enable_all().build();
        let runtime = Runtime(Some(runtime.map_err(unreachable)?));
        let stream = runtime.finish_by(deadline, async {
            let tcp = connect(url, proxy).await?;
            tcp.set_nodelay(true).map_err(unreachable)?;
            let limit = Some(MAX_MESSAGE_BYTES);
            let config = WebSocketConfig::default()
                .max_message_size(limit)
                .max_frame_size(limit)
                .read_buffer_size(READ_BUFFER_BYTES);
            let handshake = client_async_tls_with_config(url.as_str(), tcp, Some(config), None);
            Ok(handshake.await.map_err(unreachable)?.0)
        })?;
        Ok(Self { stream, runtime })
    }

    pub async fn send(&mut self, text: String, deadline: Instant) -> Result<(), RelayError> {
        self.runtime.finish_by(deadline, async {
            self.stream.send(Message::text(text)).await.map_err(broken)
        })
    }

    pub async fn receive(&mut self, deadline: Instant) -> Result<String, RelayError> {
        loop {
            // Most messages came in with an earlier one, and need no timer.
            let next = match (Instant::now() < deadline).then(|| self.stream.next().now_or_never())
            {
                Some(Some(at_hand)) => at_hand,
                _ => self.runtime.finish_by(deadline, self.stream.next().map(Ok))?,
            };
            match next.transpose().map_err(broken)? {
                Some(Message::Text(text)) => return Ok(text.as_str().to_owned()),
                Some(Message::Close(_)) | None => return Err(broken(t!("relay-closed"))),
                Some(_) => {}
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
