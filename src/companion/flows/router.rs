//! Makes the screen that a route names.

use coldseal_text::{Context, Result, t};

use super::screens::{
    alerts, checklist, desktop, drill, erase, first_aid, followers, help, history, home,
    key_into_app, keys, link, lost_key, menu, move_in, own_site, pair, publishing, put_back,
    questions, relays, request, rotation, setup, theft, timestamps,
};
use crate::flows::{
    route::{DesktopRoute, Route},
    screen::Screen,
    session::Session,
};

pub type DesktopRouter = fn(DesktopRoute, &Session) -> Result<Box<dyn Screen>>;

/// A request that was open when the app was closed is shown again.
pub fn first_screen(session: &Session) -> Result<Box<dyn Screen>> {
    Ok(match session.store().open_request()? {
        Some(_) => Box::new(request::ShowRequest { is_resumed: true }),
        None => Box::new(home::Home::default()),
    })
}

pub fn open(
    route: Route,
    session: &Session,
    desktop: Option<DesktopRouter>,
) -> Result<Box<dyn Screen>> {
    if matches!(
        route,
        Route::MoveIn
            | Route::TellFromOldKey(_)
            | Route::Checklist
            | Route::Link
            | Route::Followers
    ) {
        link::default_to_own_site(session)?;
    }
    Ok(match route {
        Route::Home => Box::new(home::Home::default()),
        Route::Menu => Box::new(menu::Menu),
        Route::Help => Box::new(help::Help),
        Route::SetUp => setup::next_screen(session)?,
        Route::Pair => Box::new(pair::FindRoots::new(session)?),
        Route::Request => Box::new(request::ShowRequest { is_resumed: false }),
        Route::Theft => first_aid::first_screen(session)?,
        Route::LostKey => Box::new(lost_key::LostKey),
        Route::KeyIntoApp => Box::new(key_into_app::KeyIntoApp::new(session)?),
        Route::Amendment => Box::new(theft::SinceWhen::for_amendment(session)?),
        Route::Rotation => Box::new(rotation::Rotation::new(session)?),
        Route::MoveIn => Box::new(move_in::LendKeys::new(session)?),
        Route::TellFromOldKey(key) => Box::new(move_in::LendOldKey::new(session, key)?),
        Route::Checklist => Box::new(checklist::ShowChecklist),
        Route::Link => Box::new(link::ShowLink),
        Route::Followers => Box::new(followers::ShowFollowers::new(session)?),
        Route::OwnSite => Box::new(own_site::OwnSite),
        Route::Publish(scope) => Box::new(publishing::Publishing::new(scope)),
        Route::Timestamps => Box::new(timestamps::Timestamps::new(session)?),
        Route::Drill => Box::new(drill::Drill),
        Route::Relays => Box::new(relays::ChooseRelays::default()),
        Route::Keys => Box::new(keys::MyKeys),
        Route::History => Box::new(history::ChooseList::default()),
        Route::Questions => Box::new(questions::WasThatYou),
        Route::PutBack(ids) => Box::new(put_back::PutBack::new(ids)),
        Route::Alerts => Box::new(alerts::Alerts::new(session)?),
        Route::Erase => Box::new(erase::Erase),
        Route::Desktop(route) => desktop.context(t!("menu-desktop-only"))?(route, session)?,
    })
}

pub fn open_desktop(route: DesktopRoute, session: &Session) -> Result<Box<dyn Screen>> {
    Ok(match route {
        DesktopRoute::LookUp => Box::new(desktop::LookUp::default()),
        DesktopRoute::Follows => Box::new(desktop::CheckFollows::new(session)?),
        DesktopRoute::Advanced => Box::new(menu::Advanced),
        DesktopRoute::Devices => Box::new(desktop::Devices::default()),
        DesktopRoute::Tree => Box::new(desktop::KeyTree::default()),
        DesktopRoute::AcceptMaster(event) => Box::new(desktop::AcceptMaster::new(session, *event)?),
    })
}
