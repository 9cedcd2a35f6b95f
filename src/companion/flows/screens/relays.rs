//! Choosing relays and the proxy. Nothing is contacted from here.

use coldseal_text::{Result, t};

use crate::{
    flows::{
        Tone,
        screen::{Next, Screen},
        session::Session,
        ui::{TextInput, Ui},
    },
    operations::account_copy,
    plan::account::Choices,
    relay::{RelayUrl, distinct_relays, well_known},
    store::Store,
};

const TOR: &str = "127.0.0.1:9050";
const MAX_OWN_SUGGESTIONS: usize = 8;

#[derive(Default)]
pub struct ChooseRelays {
    typed: TextInput,
}

impl ChooseRelays {
    fn add_typed(&mut self, store: &Store) -> Result<()> {
        if let Some(text) = self.typed.given() {
            store.add_relays(&[text.parse()?])?;
            self.typed.take();
        }
        Ok(())
    }
}

impl Screen for ChooseRelays {
    fn show(&mut self, ui: &mut Ui, session: &Session) -> Result<Next> {
        let store = session.store();
        ui.title(t!("relays-title"));
        ui.lead(t!("relays-lead"));
        ui.field(t!("relays-add"), "wss://relay.example.com", &mut self.typed);
        if ui.attached_button(t!("relays-add-typed")) {
            self.add_typed(store)?;
        }
        let suggested = suggestions(session)?;
        if !suggested.is_empty() {
            ui.caption(t!("relays-suggested"));
        }
        for url in suggested {
            if ui.button(&t!("relays-add-suggested", url)) {
                store.add_relays(&[url])?;
            }
        }
        ui.aside(|ui| show_chosen(ui, session))?;
        if ui.confirm(t!("label-done")) {
            self.add_typed(store)?;
            return Ok(Next::Back);
        }
        Ok(Next::back_if(ui.back(t!("label-back"))))
    }
}

/// The relays of the user's own relay list and the well-known relays, except those already chosen.
fn suggestions(session: &Session) -> Result<Vec<RelayUrl>> {
    if session.is_practice() {
        return Ok(Vec::new());
    }
    let (companion, mut urls) = (&session.companion, Vec::new());
    if let Some(account) = account_copy::recall(companion)? {
        let (copy, choices) = (account_copy::read(companion, account)?, Choices::default());
        let listed = copy.relay_lists(&choices).flat_map(|list| RelayUrl::named_in(list, "write"));
        urls.extend(listed.filter(|url| url.may_be_named(&[])).take(MAX_OWN_SUGGESTIONS));
    }
    let chosen = companion.store.relays()?;
    urls.extend(well_known());
    urls.retain(|url| !chosen.contains(url));
    distinct_relays(urls)
}

fn show_chosen(ui: &mut Ui, session: &Session) -> Result<()> {
    let store = session.store();
    let (chosen, proxy) = (store.relays()?, store.proxy()?);
    ui.caption(if chosen.is_empty() { t!("relays-none") } else { t!("relays-yours") });
    for url in &chosen {
        ui.row(Tone::Info, url.to_string(), "");
        if ui.keyed(url, |ui| ui.attached_button(t!("relays-remove"))) {
            store.remove_relay(url)?;
        }
    }
    // A page cannot choose a proxy.
    if session.is_phone() {
        return Ok(());
    }
    let mut is_proxied = proxy.is_some();
    let label =
        proxy.map_or(t!("relays-through-tor", address = TOR), |proxy| t!("relays-through", proxy));
    if ui.checkbox(label, &mut is_proxied) {
        store.set_proxy(is_proxied.then(|| TOR.parse()).transpose()?.as_ref())?;
    }
    Ok(())
}
