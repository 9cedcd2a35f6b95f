//! HTTP, for the servers that the user chose. It follows no redirect.

use std::{sync::LazyLock, time::Duration};

use ureq::{
    Agent, Body,
    http::Response,
    tls::{Certificate, RootCerts, TlsConfig},
};

use super::{MAX_REPLY_BYTES, Proxy, Relays, WebError, WebUrl};

/// The system's authorities and Mozilla's, as for relays.
static AUTHORITIES: LazyLock<RootCerts> = LazyLock::new(|| {
    let system = rustls_native_certs::load_native_certs().certs;
    let all = system.iter().chain(webpki_root_certs::TLS_SERVER_ROOT_CERTS);
    all.map(|der| Certificate::from_der(der).to_owned()).into()
});

pub struct Web {
    proxy: Option<Proxy>,
    timeout: Duration,
}

impl From<ureq::Error> for WebError {
    fn from(cause: ureq::Error) -> Self {
        Self::Unreachable(cause.to_string())
    }
}

impl Web {
    /// With the proxy and the time-out of these relays.
    pub fn like(relays: &Relays) -> Self {
        Self { proxy: relays.proxy.clone(), timeout: relays.timeout }
    }

    pub async fn get_up_to(
        &self,
        base: &WebUrl,
        path: &str,
        bytes: u64,
    ) -> Result<Vec<u8>, WebError> {
        body(self.agent(base)?.get(format!("{base}{path}")).call()?, bytes)
    }

    pub async fn post(
        &self,
        base: &WebUrl,
        path: &str,
        header: [&str; 2],
        content: &[u8],
    ) -> Result<Vec<u8>, WebError> {
        body(
            self.agent(base)?
                .post(format!("{base}{path}"))
                .header(header[0], header[1])
                .send(content)?,
            MAX_REPLY_BYTES,
        )
    }

    fn agent(&self, url: &WebUrl) -> Result<Agent, WebError> {
        if url.is_onion() && self.proxy.is_none() {
            return Err(WebError::NeedsProxy);
        }
        // This also overrides any proxy in the environment, which the user did not choose here.
        // Tor refuses loopback, on which nothing leaves this machine anyway.
        let proxy = self
            .proxy
            .as_ref()
            .filter(|_| !url.is_loopback())
            .map(|proxy| ureq::Proxy::new(&proxy.resolving_names()));
        #[allow(
            deprecated,
            reason = "ring has no post-quantum key exchange, and nothing secret is sent"
        )]
        let provider = rustls::crypto::ring::default_provider().into();
        let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
        let config = Agent::config_builder()
            .proxy(proxy.transpose()?)
            .tls_config(tls.root_certs(AUTHORITIES.clone()).build())
            .timeout_global(Some(self.timeout))
            .max_redirects(0)
            .http_status_as_error(false)
            .user_agent("");
        Ok(config.build().new_agent())
    }
}

fn body(mut response: Response<Body>, limit: u64) -> Result<Vec<u8>, WebError> {
    match response.status().as_u16() {
        200 => Ok(response.body_mut().with_config().limit(limit).read_to_vec()?),
        status => {
            let said = response
                .body_mut()
                .with_config()
                .limit(MAX_REPLY_BYTES)
                .read_to_vec()
                .unwrap_or_default();
            Err(WebError::Status(status, String::from_utf8_lossy(&said).trim().into()))
        }
    }
}
