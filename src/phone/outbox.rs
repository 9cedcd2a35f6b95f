//! Publishing the user's keys, and having them stamped.

use coldseal_text::sentence;
use serde_json::{Value, json};

use super::office::{Office, Reply};
use crate::{
    companion::{
        journey::{protect::choose_stamps, publishing},
        publish,
        publish::{Delivery, Scope},
        stamping,
        timestamps::calendar::Subjects,
    },
    system,
};

/// What became of one event, with each server's answer and whether that is all that was wanted.
pub fn report(verdict: &str, answers: impl Iterator<Item = (String, String, bool)>) -> Value {
    let answers = answers.map(|(server, said, is_good)| json!([server, sentence(&said), is_good]));
    json!({"verdict": sentence(verdict), "answers": Value::from_iter(answers)})
}

pub async fn publish(office: &Office) -> Reply {
    let deliveries =
        publish::publish(&office.store, &office.relays()?, Scope::All, system::now()).await?;
    let reports = deliveries.iter().map(|delivery| {
        let answers =
            delivery.receipts.iter().map(|at| (at.relay.to_string(), at.answer(), at.is_whole()));
        report(&delivery.verdict(), answers)
    });
    Ok(json!({
        "is_whole": deliveries.iter().all(Delivery::is_published),
        "remarks": [publishing::gist(&deliveries)],
        "reports": Value::from_iter(reports),
    }))
}

pub async fn announce(office: &Office) -> Reply {
    Ok(json!(publishing::announce(&office.store, &office.relays()?).await?))
}

pub async fn stamp(office: &Office) -> Reply {
    choose_stamps(&office.store, true)?;
    let progress =
        stamping::stamp(&office.store, &office.relays()?, Subjects::All, system::now()).await?;
    let reports = progress.iter().map(|one| {
        report(
            &one.verdict(),
            one.answers.iter().map(|(url, said)| (url.to_string(), said.clone(), false)),
        )
    });
    Ok(reports.collect())
}
