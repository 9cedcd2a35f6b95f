//! `sign`: the signer's half of the ceremony.

use clap::Args;
use coldseal_optics::message_reader::MessageReader;
use coldseal_protocol::wire::{RESPONSE_TYPE, Request, Response, ResponseBody};
use coldseal_signer::{
    ceremony::Signer,
    review::{Approved, Decision, Recovery, Review},
};
use coldseal_system as system;
use coldseal_system::{memory, terminal::Terminal};
use coldseal_text::{Result, bail, quoted, t};
use serde_json::json;

use super::CommandContext;
use crate::cli::{
    ask,
    input::Input,
    output::Output,
    print,
    print::{count, note},
};

/// Read a request, show what it means, sign it, and show the response
#[derive(Args)]
#[command(
    mut_group("input", |group| group.required(true)),
    after_help = "Examples:
  coldseal sign --camera
  coldseal sign --in request.png --out response.png"
)]
pub struct Sign {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
    /// Sign without asking. This accepts warnings, and overrides no refusal
    #[arg(long)]
    yes: bool,
}

impl Sign {
    pub fn run(self, context: &CommandContext) -> Result<()> {
        context.home.check_can_unlock()?;
        self.output.check()?;
        let request = self.input.message(MessageReader::request())?;
        context.home.check_request_root(&request)?;

        let response = memory::with_stack_wipe(|| self.respond(&request, context))?;
        response.map_or(Ok(()), |response| self.send_response(&response, context.json))
    }

    /// Unlocks the root, reviews the request and signs it. The root is dropped on return. A request
    /// for recovery has no response.
    fn respond(&self, request: &Request, context: &CommandContext) -> Result<Option<Response>> {
        let (mut signer, _) = context.unlock()?;
        Ok(Some(match signer.consider(request, system::now())? {
            Decision::Review(review) => signer.sign(self.ask_approval(*review)?, system::now())?,
            Decision::Repeat(response) => {
                note!("This very request was signed before. Here is the same response.");
                response
            }
            Decision::Ahead(response) => response,
            Decision::Recovery(recovery) => {
                return self.recover(&mut signer, &recovery, context.json).map(|()| None);
            }
        }))
    }

    fn recover(&self, signer: &mut Signer, recovery: &Recovery, json: bool) -> Result<()> {
        let rows = print::table(&recovery.rows());
        ask::present(
            &format!("\n{}\n\n{rows}\n\n{}\n", t!("recovery-title"), t!("recovery-caution")),
            !self.yes,
        )?;
        ask::confirm("go on", self.yes)?;
        signer.recover(recovery, system::now())?;
        let newest = recovery.newest();
        note!(
            "This request has no response. Next: `coldseal export-key {}`.",
            quoted(&newest.label)
        );
        if json {
            let root = signer.ledger().root();
            print::json(
                &json!({"root": root, "events": [], "label": newest.label, "pubkey": newest.pubkey}),
            )?;
        }
        Ok(())
    }

    fn ask_approval(&self, review: Review) -> Result<Approved> {
        let mut page = format!("\n{}\n\n{}\n", review.title(), print::table(&review.rows()));
        page.extend(
            review
                .warnings()
                .iter()
                .map(|warning| format!("\nWarning: {}\n", print::explain(warning))),
        );
        ask::present(&page, !self.yes)?;
        let mut typed = Vec::new();
        if let Some(mut terminal) = Terminal::open().filter(|_| !self.yes) {
            for objection in review.objections() {
                let remedy = objection.how_to_override();
                ask::present(
                    &format!(
                        "Refused: {objection}\nTo override that, {remedy}. To stop, press Enter."
                    ),
                    true,
                )?;
                typed.push(terminal.ask("Override: ")?);
                if !typed.last().is_some_and(|answer| objection.is_overridden_by(answer)) {
                    bail!("that did not override the refusal, so nothing was signed");
                }
            }
        }
        let approved =
            review.approve(&typed.iter().map(|answer| answer.as_str()).collect::<Vec<_>>())?;
        ask::confirm("sign", self.yes)?;
        Ok(approved)
    }

    fn send_response(&self, response: &Response, json: bool) -> Result<()> {
        let root = response.root;
        let next_step = format!(
            "Read the response with `coldseal-online receive`, which must show the root {}.",
            root.fingerprint()
        );
        let report = json.then(|| json!({"root": root, "events": response.events()}));
        let caption = match response.answer {
            ResponseBody::Ahead(_) => "Nothing new is signed. Scan this response".into(),
            _ => format!("Root {}. Scan this response", root.fingerprint()),
        };
        self.output.send(RESPONSE_TYPE, &response.encode(), [&caption, &next_step], report)?;
        let events = response.events().unwrap_or_default();
        if let (ResponseBody::Ahead(_), Some(newest)) = (&response.answer, events.last()) {
            let missed = match response.missed_voucher {
                Some(_) => "a newer device list, so the one that it sent is stale".into(),
                None => format!("{}, up to {}", count(events.len(), "epoch"), newest.title()),
            };
            bail!(
                "nothing new was signed, because this signer is ahead of the request: the \
                 companion missed {missed}. The response carries what it missed. Receive that. If \
                 it is not what you just asked for, make the same request again"
            );
        }
        Ok(())
    }
}
