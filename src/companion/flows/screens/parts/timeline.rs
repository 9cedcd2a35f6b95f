//! An identity's epochs, newest first, and what is amiss with them.

use coldseal_judge::Verdict;
use coldseal_protocol::lineage::State;
use coldseal_text::{sentence, t};

use crate::{
    flows::{Tone, ui::Ui},
    plan::verdict_rows,
};

pub fn warnings(ui: &mut Ui, verdict: &Verdict) {
    if verdict.state() == State::Conflict {
        ui.notice(Tone::Bad, t!("timeline-conflict"));
    } else if verdict.active().is_some() && !verdict.is_certain() {
        ui.notice(Tone::Warning, t!("timeline-uncertain"));
    }
    verdict.warnings.iter().for_each(|warning| ui.warning(warning));
}

pub fn epochs(ui: &mut Ui, verdict: &Verdict, now: u64) {
    let Some(lineage) = verdict.lineage().filter(|lineage| !lineage.epochs().is_empty()) else {
        return;
    };
    ui.card(|ui| {
        for epoch in lineage.epochs().iter().rev() {
            let is_active = lineage.active() == Some(epoch);
            let tone = match is_active {
                true if verdict.is_certain() => Tone::Good,
                false if epoch.in_conflict => Tone::Bad,
                _ => Tone::Info,
            };
            let key = verdict_rows::name_of(epoch);
            let title = match verdict.key == Some(epoch.pubkey) {
                true => t!("timeline-asked-key", key),
                false => t!("timeline-key", key),
            };
            ui.row(tone, title, sentence(verdict_rows::term_of(epoch, now)));
            ui.code(epoch.pubkey.to_npub());
            if is_active {
                ui.copy_button(t!("timeline-copy"), epoch.pubkey.to_npub());
            }
        }
    });
}
