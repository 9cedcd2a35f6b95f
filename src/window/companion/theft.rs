//! "Since when?", with which a rescue begins, and with which its date is corrected.

use coldseal_text::Result;
use eframe::egui::{Button, RichText, Ui};

use super::{
    Office, Way, home,
    local::{self, Calendar},
    request::{self, Journey},
};
use crate::{
    companion::{journey::theft::Theft, tasks::Wait},
    plan::{
        epoch::EpochParams,
        recent_activity::{Activity, RecentActivity},
    },
    protocol::time,
    system,
    window::{
        Next, Screen,
        job::Job,
        page::Page,
        theme::{BODY, bold},
        widgets::{Notice, Tone, busy, caption, notice},
    },
};

const PARTIAL: &str =
    "Newest first, and some may be missing. If the theft began earlier, pick a day.";
const WALLET: &str = "First, empty the wallet in your Nostr app. The thief can spend it.";

struct Dating {
    theft: Theft,
    fetching: Option<Job<Result<RecentActivity>>>,
    deeds: Option<Result<RecentActivity>>,
    calendar: Calendar,
    since: Option<u64>,
    problem: Option<Notice>,
}

pub fn screen(office: &mut Office) -> Next<Office> {
    begin(Theft::of(&office.store), office)
}

/// Moves the last theft to an earlier date.
pub fn amendment(office: &mut Office) -> Next<Office> {
    begin(Theft::rescued(&office.store), office)
}

fn begin(theft: Result<Theft>, office: &mut Office) -> Next<Office> {
    match theft {
        Ok(theft) => Box::new(Dating {
            fetching: None,
            deeds: None,
            calendar: Calendar::at(theft.since.or(theft.sealed).unwrap_or_else(system::now)),
            since: theft.since,
            problem: None,
            theft,
        }),
        Err(error) => office.finish(Notice::error(error)),
    }
}

impl Dating {
    fn list(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 4.0;
        if self.theft.sealed.is_none()
            && ui.button("I see nothing that is not mine: from now on").clicked()
        {
            self.since = Some(system::now());
        }
        match &self.deeds {
            None => busy(ui, "Fetching your recent posts…"),
            Some(Err(error)) => Notice::error(error).show(ui),
            Some(Ok(RecentActivity { newest_first, is_whole })) => {
                match is_whole {
                    true if newest_first.is_empty() => caption(ui, "No post was found."),
                    true => caption(ui, "Newest first"),
                    false => caption(ui, PARTIAL),
                };
                for Activity { time, what } in newest_first {
                    let is_thiefs = self.since.is_some_and(|since| since <= *time);
                    let text = format!("{}   {what}", local::moment(*time));
                    let mark = if is_thiefs { "thief" } else { "" };
                    let row =
                        Button::new(RichText::new(text).size(15.0)).right_text(mark).truncate();
                    let size = [ui.available_width(), 0.0].into();
                    if ui.add(row.selected(is_thiefs).min_size(size)).clicked() {
                        (self.since, self.calendar) = (Some(*time), Calendar::at(*time));
                    }
                }
            }
        }
    }

    fn pick_a_day(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 6.0;
        let latest = self.theft.sealed.map_or_else(system::now, |sealed| sealed - 1);
        if let Some(start) = self.calendar.show(ui, self.since, latest) {
            let made = self.theft.earliest().filter(|&made| local::day(made) == local::day(start));
            self.since = made.or(Some(start));
        }
        if let Some(since) = self.since {
            let text = format!("Posts from {} on will not count as yours.", local::moment(since));
            ui.label(RichText::new(text).font(bold(BODY)));
        }
        self.problem.iter().for_each(|problem| problem.show(ui));
    }
}

impl Screen<Office> for Dating {
    fn show(mut self: Box<Self>, ui: &mut Ui, office: &mut Office) -> Next<Office> {
        self.deeds = Job::finish(&mut self.fetching).or(self.deeds.take());
        if self.deeds.is_none() && self.fetching.is_none() {
            let theft = self.theft.clone();
            let thief = office.toy.clone().filter(|_| theft.sealed.is_none());
            self.fetching = Some(office.online(ui, move |store, relays| {
                thief.inspect(|toy| toy.play_the_thief(relays));
                theft.deeds(store, relays).wait()
            }));
        }
        let (journey, back, action): (_, Way, _) = match self.theft.sealed {
            Some(_) => (Journey::Amend, amendment, "Move the date"),
            None => (Journey::Rescue, screen, "Replace my key"),
        };
        let lead = self.theft.lead(local::moment);
        let mut page = Page::new(ui, &journey.step(1), "Since when?", &lead);
        let column = page.set_aside(320.0);
        page.body(|ui| {
            self.theft.has_wallet.then(|| notice(ui, Tone::Warning, WALLET));
            self.list(ui);
        });
        page.fill(column, |ui| self.pick_a_day(ui));
        if page.primary(action, self.since.is_some()).clicked()
            && let Some(since) = self.since
        {
            let wish = EpochParams {
                is_amendment: journey == Journey::Amend,
                ..EpochParams::now(None, Some(since))
            };
            let gist = format!(
                "The theft is dated {}. The signer shows that in world time, as {}.",
                local::moment(since),
                time::show(since)
            );
            match request::for_epoch(office, journey, wish, gist, back) {
                Ok(next) => return next,
                Err(error) => self.problem = Some(Notice::error(error)),
            }
        }
        if page.back("Cancel") { home::screen(office) } else { self }
    }
}
