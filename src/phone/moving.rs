//! Moving in to a new key, and the checklist that follows.

use std::rc::Rc;

use coldseal_text::{Context, Result, inert, sentence};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    office::{self, Office, Reply, parsed, text},
    outbox::report,
};
use crate::{
    companion::journey::{
        checklist::Checklist,
        moving::{Moving, Outcome},
    },
    plan::{
        account::{Choices, Skip},
        chores::Chore,
        move_in::{MovePlan, explained},
    },
};

const OVER: &str = "that review is over. Begin again";

pub fn begin(office: &Office) -> Reply {
    let moving = Moving::of(&office.store)?;
    Ok(json!({
        "old": office::key(moving.old),
        "new": office::key(moving.new),
        "was_stolen": moving.was_stolen,
        "needs_new_key": moving.needs_new_key(),
    }))
}

/// With no key, it forgets what the last ones opened.
pub fn lend(office: &Office, keys: &Value) -> Reply {
    (_, _) = (office.moving.take(), office.reviews.take());
    let keys = keys
        .as_array()
        .into_iter()
        .flatten()
        .map(|key| Ok(office::lent(text(key).parse()?).into()));
    let keys = keys.collect::<Result<Vec<_>>>()?;
    if !keys.is_empty() {
        let mut moving = Moving::of(&office.store)?;
        moving.lend(keys);
        office.moving.replace(Some(moving));
    }
    Ok(Value::Null)
}

pub async fn plan(office: &Office, change: &Value) -> Reply {
    let mut moving = office.moving.borrow().clone().context(OVER)?;
    Option::<Choices>::deserialize(&change["choices"])?
        .into_iter()
        .for_each(|new| moving.choose(new));
    parsed(&change["skip"])?.into_iter().for_each(|url| moving.skip(url));
    let planned = moving.plan(&office.store, &office.relays()?).await?;
    *office.moving.borrow_mut().as_mut().context(OVER)? = moving.clone();

    let cautions = moving.cautions(&planned).map(String::from);
    let (mut review, shown) = planned.plan.show(|review| {
        let warnings = cautions.chain(review.warnings.iter().map(|one| sentence(one)));
        json!({"rows": review.rows, "warnings": Value::from_iter(warnings)})
    });
    review["number"] = office.reviews.borrow().len().into();
    review["options"] = options(&moving, &planned);
    review["choices"] = json!(moving.choices());
    office.reviews.borrow_mut().push(Rc::new((moving, planned, shown)));
    Ok(review)
}

fn options(moving: &Moving, planned: &MovePlan) -> Value {
    let carried = planned.options.iter().filter(|one| one.source.is_some());
    let open = planned.options.iter().filter(|one| one.has_choice);
    json!({
        "failed_relays": Value::from_iter(moving.failed_relays().iter().map(ToString::to_string)),
        "can_part": moving.can_part(),
        "has_later_versions": planned.has_later_versions,
        "doubtful": Value::from_iter(planned.doubtful.iter().map(|name| json!([name, inert(name, 40)]))),
        "carried": Value::from_iter(carried.map(|one| json!([Skip::from(&one.slot), one.slot.title()]))),
        "fields": Value::from_iter(planned.fields.iter().map(|name| json!([name, explained(&inert(name, 40))]))),
        "versions": Value::from_iter(open.map(|one| json!([one.slot.title(), one.versions]))),
    })
}

/// It signs what the review with this number showed.
pub async fn publish(office: &Office, number: &Value) -> Reply {
    let review =
        number.as_u64().and_then(|number| office.reviews.borrow().get(number as usize).cloned());
    let (moving, planned, shown) = &*review.context(OVER)?;
    let Outcome { postings, remarks, is_whole } =
        moving.publish(&office.store, &office.relays()?, planned, shown).await?;
    let reports = postings.iter().map(|posting| {
        let answers = posting
            .statuses
            .iter()
            .map(|(url, status)| (url.to_string(), status.to_string(), status.is_served()));
        let failure =
            posting.failure.iter().map(|failure| (String::new(), failure.to_string(), false));
        report(&posting.verdict(), answers.chain(failure))
    });
    Ok(json!({"is_whole": is_whole, "remarks": remarks, "reports": Value::from_iter(reports)}))
}

pub fn checklist(Office { store, .. }: &Office, change: &Value) -> Reply {
    let mut list = Checklist::of(store)?.context("no key of yours is known here")?;
    if let Some(chore) = Option::<Chore>::deserialize(&change["chore"])? {
        list.chores.mark(chore, change["is_done"] == true);
        store.set_chores(&list.chores)?;
    }
    let (title, action) = list.gist();
    Ok(json!({
        "title": title,
        "action": action,
        "is_published": list.is_published,
        "is_moved": list.chores.next().is_none(),
        "own": list.own_entries(),
        "users": list.users_entries(),
        "naming": list.naming,
        "npub": list.chores.key.to_npub(),
        "link": list.link,
        "to_scan": list.to_scan(),
        "to_paste": list.to_paste(),
    }))
}
