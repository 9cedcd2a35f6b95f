//! HTTP, for the servers that the user chose. It follows no redirect.

use std::sync::LazyLock;

use coldseal_companion::host::{HttpPost, HttpRequest, HttpResponse};
use ureq::{
    Agent,
    tls::{Certificate, RootCerts, TlsConfig},
};

/// Some firewalls refuse a request with none. It has no version, so that it says little of the user.
pub const USER_AGENT: &str = "coldseal";

/// The system's certificate authorities and Mozilla's, as for relays.
static AUTHORITIES: LazyLock<RootCerts> = LazyLock::new(|| {
    let system = rustls_native_certs::load_native_certs().certs;
    let all = system.iter().chain(webpki_root_certs::TLS_SERVER_ROOT_CERTS);
    all.map(|der| Certificate::from_der(der).to_owned()).into()
});

/// Blocks until the answer has come or the time is up.
pub fn fetch(request: &HttpRequest) -> Result<HttpResponse, ureq::Error> {
    let agent = agent(request)?;
    let mut response = match &request.post {
        Some(HttpPost { header: [name, value], body }) => {
            agent.post(&request.url).header(name, value).send(&body[..])?
        }
        None => agent.get(&request.url).call()?,
    };
    let status = response.status().as_u16();
    let body = response.body_mut().with_config().limit(request.max_bytes).read_to_vec();
    // For an error status, report the status even if the body could not be read.
    let body = if status == 200 { body? } else { body.unwrap_or_default() };
    Ok(HttpResponse { status, body })
}

fn agent(request: &HttpRequest) -> Result<Agent, ureq::Error> {
    // This also overrides any proxy in the environment, which the user did not choose here.
    let proxy = request.proxy.as_ref().map(|proxy| ureq::Proxy::new(&proxy.resolving_names()));
    #[allow(
        deprecated,
        reason = "ring has no post-quantum key exchange, and nothing secret is sent"
    )]
    let provider = rustls::crypto::ring::default_provider().into();
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(provider);
    let config = Agent::config_builder()
        .proxy(proxy.transpose()?)
        .tls_config(tls.root_certs(AUTHORITIES.clone()).build())
        .timeout_global(Some(request.timeout))
        .max_redirects(0)
        .http_status_as_error(false)
        .user_agent(USER_AGENT);
    Ok(config.build().new_agent())
}
