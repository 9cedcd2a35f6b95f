//! Dates in this machine's time zone, and a calendar to pick one from.

use eframe::egui::{Button, Grid, RichText, Ui, vec2};
use jiff::{Timestamp, ToSpan, ZonedDateTime, civil::Date, tz::TimeZone};

use crate::window::{
    theme::{BODY, bold},
    widgets::caption,
};

fn zoned(time: u64) -> ZonedDateTime {
    let instant = time.try_into().ok().and_then(|time| Timestamp::from_second(time).ok());
    instant.unwrap_or(Timestamp::MAX).to_zoned_datetime(TimeZone::system())
}

/// "3 February 2027".
pub fn day(time: u64) -> String {
    zoned(time).strftime("%-d %B %Y").to_string()
}

/// "3 Feb 2027, 14:00".
pub fn moment(time: u64) -> String {
    zoned(time).strftime("%-d %b %Y, %H:%M").to_string()
}

fn start_of(day: Date) -> Option<u64> {
    day.to_zoned_datetime(TimeZone::system()).ok()?.timestamp().as_second().try_into().ok()
}

/// It shows one month.
pub struct Calendar(Date);

impl Calendar {
    pub fn at(time: u64) -> Self {
        Self(zoned(time).date().first_of_month())
    }

    /// Returns the start of the day that was pressed. None after `now` can be.
    pub fn show(&mut self, ui: &mut Ui, chosen: Option<u64>, now: u64) -> Option<u64> {
        let (first, today) = (self.0, zoned(now).date());
        ui.spacing_mut().button_padding = vec2(8.0, 4.0);
        ui.horizontal(|ui| {
            if ui.button("Earlier").clicked() {
                self.0 = first.saturating_sub(1.month());
            }
            if ui.add_enabled(first.last_of_month() < today, Button::new("Later")).clicked() {
                self.0 = first.saturating_add(1.month());
            }
            ui.label(RichText::new(first.strftime("%B %Y").to_string()).font(bold(BODY)));
        });
        let (chosen, mut pressed) = (chosen.map(|time| zoned(time).date()), None);
        Grid::new("days").spacing(vec2(3.0, 3.0)).show(ui, |ui| {
            for name in ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"] {
                caption(ui, name);
            }
            ui.end_row();
            (0..first.weekday().to_monday_zero_offset()).for_each(|_| drop(ui.label("")));
            for day in first.series(1.day()).take_while(|day| day.month() == first.month()) {
                let button = Button::new(day.day().to_string()).selected(chosen == Some(day));
                if ui.add_enabled(day <= today, button.min_size(vec2(40.0, 28.0))).clicked() {
                    pressed = start_of(day);
                }
                (day.weekday().to_monday_one_offset() == 7).then(|| ui.end_row());
            }
        });
        pressed
    }
}
