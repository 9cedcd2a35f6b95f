//! The signer's window. The vault is open only while a task needs it.

mod backup;
mod busy;
mod ceremony;
mod copies;
mod create;
mod discard;
mod hand_over;
mod help;
mod home;
mod import;
mod menu;
mod passphrase;
mod protections;
mod scan;
pub(super) mod state;
mod task_list;
mod words;

use std::sync::Mutex;

use coldseal_signer::{
    airgap::{self, Network},
    home::Home,
    protection::{self, Access},
};
use coldseal_system::files;
use coldseal_text::Result;

use self::state::{Route, SignerState};
use super::{keep_awake, screen::Next, shell::Window};

pub fn run(home: Home, network: Network, is_practice: bool) -> Result<()> {
    let pictures = protections::pictures();
    let mut needs = protections::needs(&pictures);
    let folder = (!is_practice).then(|| home.folder().to_owned());
    // Landlock can allow only a folder that exists. Failing to make it is no error, since a
    // read-only system can still sign without storing anything.
    let made = folder.as_ref().filter(|f| !f.exists() && files::make_folder(f).is_ok());
    needs.allow(Access::Tidy, made.and_then(|made| made.parent()));
    if !is_practice {
        home.add_to(&mut needs);
    }
    keep_awake::prepare();
    let report = protection::confine(&needs, folder.as_deref())?;

    let mut state = SignerState::new(home, network, &pictures, open);
    (state.report, state.is_only_practice) = (report, is_practice);
    (state.links, state.is_watching) = (Mutex::new(airgap::links()).into(), false);
    if is_practice {
        state.begin_practice()?;
    }
    let outcome = window(state).run("coldseal");
    // Remove the folder if it was made above. This fails, as it should, if anything was stored.
    let _ = made.map(std::fs::remove_dir);
    outcome
}

pub(super) fn window(mut state: SignerState) -> Window<SignerState> {
    let first = state.go(Route::Home);
    Window::new(state, first)
}

pub(super) fn open(route: Route, state: &mut SignerState) -> Next<SignerState> {
    match route {
        Route::Home => home::screen(state),
        Route::Review(request) => ceremony::consider(&request, state),
    }
}
