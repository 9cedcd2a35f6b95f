//! What there is to tell someone who watches an identity.

use coldseal_judge::{Identity, Topic, Trouble, Verdict, Warning};
use coldseal_protocol::{
    account_data,
    binding::Binding,
    discovery::Filter,
    event::{Event, LINEAGE_KIND},
    keys::{PublicKey, RootKey},
    lineage::{Epoch, Lineage, State},
    time,
};
use coldseal_text::{Problem, quoted, sentence, t};

use super::{
    account::Account, alert_kind::Kind, clock::WrongClock, farewell, incidents,
    questions::Question, recent_activity, relay_reply::RelayReply, verdict_rows,
};

/// The newest retired keys that are watched, and the newest posts of each that are looked at.
const MAX_RETIRED: usize = 20;
const POSTS: usize = 20;

pub struct Alert {
    pub kind: Kind,
    pub message: String,
    /// What makes this alert the same as an earlier one.
    pub subject: String,
    /// The key that did something. Only its newest action of a kind is told.
    pub author: Option<PublicKey>,
    /// Whether the owner already knows: it is about a key that this companion asked for, or about
    /// further activity of a key that was reported stolen.
    pub is_expected: bool,
    /// Whether it is about a profile that passes for the owner's pointer to her new key.
    is_false_pointer: bool,
    /// The id that confirms it, if it asks "Was that you?".
    pub question: Option<String>,
}

fn alert(kind: Kind, subject: impl std::fmt::Display, message: String) -> Alert {
    Alert {
        kind,
        message,
        subject: format!("{kind:?} {subject}"),
        author: None,
        is_expected: false,
        is_false_pointer: false,
        question: None,
    }
}

impl From<Question> for Alert {
    fn from(Question { id, kind, message, .. }: Question) -> Self {
        Self { question: Some(id.clone()), ..alert(kind, id, t!("alert-was-that-you", message)) }
    }
}

impl From<WrongClock> for Alert {
    fn from(fault: WrongClock) -> Self {
        alert(Kind::WrongClock, "", sentence(fault))
    }
}

impl Alert {
    /// The same alert for someone who cannot answer it.
    pub fn without_question(self) -> Self {
        Self { question: None, ..self }
    }

    /// The watch itself cannot go on, such as on a full disk.
    pub fn watch_failed(cause: &Problem) -> Self {
        alert(Kind::WatchFailed, "", t!("alert-watch-failed", cause = sentence(cause)))
    }

    /// The name under which the alert is remembered as told. A known thief's actions of one kind
    /// share a name, so they are told once and then only counted.
    pub fn memory(&self) -> String {
        match self.author.filter(|_| self.is_expected) {
            Some(thief) if self.is_false_pointer => format!("FalsePointer by {thief}"),
            Some(thief) => format!("{:?} by {thief}", self.kind),
            None => self.subject.clone(),
        }
    }
}

/// What tells the owner's own events from a thief's.
#[derive(Default)]
pub struct Vouched<'v> {
    /// The ids of what the user asked the signer for, or had a retired key sign.
    pub own: &'v [String],
    /// The versions of the active key's profile.
    pub profiles: Vec<&'v Event>,
    /// Whether the user has sent a farewell from here, so that any other with a link is not hers.
    pub has_sent_farewell: bool,
}

impl Vouched<'_> {
    fn covers(&self, event: &Event, lineage: &Lineage) -> bool {
        let is_farewell = |next: &Epoch| {
            next.until.is_none_or(|until| event.created_at < until)
                && (farewell::is_plain_note(event, next.pubkey)
                    || (!self.has_sent_farewell && farewell::is_note_with_link(event, next.pubkey)))
        };
        event.id.as_ref().is_some_and(|id| self.own.contains(id))
            || recent(lineage).any(is_farewell)
            || self.profiles.iter().any(|profile| farewell::is_pointer_like(event, profile))
    }
}

/// All that is amiss or may be news, whether or not it was told before.
pub fn current(verdict: &Verdict, replies: &[RelayReply], vouched: &Vouched) -> Vec<Alert> {
    let mut alerts = about_claims(verdict);
    alerts.extend(replies.iter().filter_map(|reply| about_relay(verdict, reply)));
    let Some(lineage) = verdict.lineage() else { return alerts };

    let events = replies.iter().flat_map(|reply| &reply.events);
    let mut events: Vec<_> = events.flat_map(|e| [e.clone(), e.unwrapped().into_owned()]).collect();
    events.sort_by(|a, b| (b.created_at, b).cmp(&(a.created_at, a)));
    events.dedup();
    events.retain(|event| !vouched.covers(event, lineage));
    let account = Account::of(lineage);
    for epoch in lineage.epochs() {
        if verdict.term_of(epoch.pubkey).is_some() || verdict.key_tree().is_none() {
            let message =
                t!("alert-new-epoch", label = quoted(&epoch.label), npub = epoch.pubkey.to_npub());
            let mut events = lineage.evidence().filter(|one| one.author() == Some(epoch.pubkey));
            let is_expected =
                events.any(|one| one.id.as_ref().is_some_and(|id| vouched.own.contains(id)));
            alerts.push(Alert { is_expected, ..alert(Kind::NewEpoch, epoch.pubkey, message) });
        }
        let term = account.as_ref().and_then(|account| account.term_of(epoch.pubkey));
        let was_stolen = term.is_some_and(|term| term.was_stolen);
        alerts.extend(
            suspicious_events(lineage.root(), epoch, &events).into_iter().map(|one| Alert {
                is_expected: was_stolen && one.kind != Kind::SecondRoot,
                ..one
            }),
        );
    }
    alerts
}

/// The alerts that were not told before. Epochs that exist at the first look are not news.
pub fn news(mut alerts: Vec<Alert>, told: &[String], is_first_look: bool) -> Vec<Alert> {
    alerts.retain(|alert| {
        !(told.contains(&alert.subject)
            || told.contains(&alert.memory())
            || is_first_look && alert.kind == Kind::NewEpoch)
    });
    alerts.dedup_by(|a, b| a.author.is_some() && (a.kind, a.author) == (b.kind, b.author));
    alerts
}

fn about_claims(verdict: &Verdict) -> Vec<Alert> {
    let mut alerts = Vec::new();
    if verdict.state() == State::Conflict {
        let message = t!("alert-conflict");
        alerts.push(alert(Kind::Conflict, "", message.into()));
    }
    for warning in &verdict.warnings {
        match warning {
            Warning::OtherRoots(roots) if verdict.lineage().is_none() => {
                alerts.push(alert(Kind::SecondRoot, roots.len(), warning.to_string()));
            }
            Warning::OtherTree => alerts.push(alert(Kind::SecondClaim, "", warning.to_string())),
            _ => {}
        }
    }
    // A rival root on another key is reported by `suspicious_events`.
    for contest in verdict.contests.iter().filter(|contest| Some(contest.key) != verdict.key) {
        if contest.rivals().any(|claim| claim.master.is_some()) {
            let message = t!("alert-second-claim", npub = contest.key.to_npub());
            let author = Some(contest.key);
            alerts.push(Alert { author, ..alert(Kind::SecondClaim, contest.key, message) });
        }
    }
    for member in verdict.key_tree().into_iter().flat_map(|found| &found.tree.members) {
        if let Some(until) = member.until.filter(|_| verdict.key == Some(member.key)) {
            let message = t!("alert-key-killed", until = time::show(until));
            alerts.push(alert(Kind::KeyKilled, member.key, message));
        }
    }
    alerts
}

fn about_relay(verdict: &Verdict, reply: &RelayReply) -> Option<Alert> {
    let relay = &reply.relay;
    Some(match trouble_at(verdict, reply) {
        Some(trouble) if trouble.hides_events() => {
            let message = t!("alert-junk", relay);
            alert(Kind::Unknown, relay, message)
        }
        Some(cause) => alert(Kind::RelayFailed, relay, t!("alert-relay-failed", relay, cause)),
        None => {
            let lost = first_lost(verdict, reply)?;
            let message = t!("alert-relay-lost", relay, lost);
            alert(Kind::RelayLost, relay, message)
        }
    })
}

/// A recent epoch or its proof that a relay lacks, in words.
fn first_lost(verdict: &Verdict, reply: &RelayReply) -> Option<String> {
    match missing_epoch(verdict, reply) {
        Some(epoch) => Some(t!("alert-lost-epoch", label = quoted(&epoch.label))),
        None => missing_proof(verdict, reply)
            .map(|epoch| t!("alert-lost-timestamp", label = quoted(&epoch.label))),
    }
}

/// The newest epoch that a relay did not send.
pub fn missing_epoch<'v>(verdict: &'v Verdict, reply: &RelayReply) -> Option<&'v Epoch> {
    let lineage = verdict.lineage()?;
    recent(lineage).find(|epoch| !holds(&reply.events, lineage, epoch))
}

/// The newest epoch that has a proof which a relay did not send.
pub fn missing_proof<'v>(verdict: &'v Verdict, reply: &RelayReply) -> Option<&'v Epoch> {
    // A proof is found by its event's id, and a thief can replace that event with a copy.
    let has = |stamped: &Event| reply.events.iter().any(|one| one.unwrapped().id == stamped.id);
    recent(verdict.lineage()?).find(|epoch| {
        let mut proofs =
            verdict.proofs.iter().filter(|one| one.event.author() == Some(epoch.pubkey));
        proofs.any(|proof| !(proof.served_by.contains(&reply.relay) && has(&proof.event)))
    })
}

/// Why a relay's answers to the judge or to [`filters`] may lack something.
pub fn trouble_at<'a>(verdict: &'a Verdict, reply: &'a RelayReply) -> Option<&'a Trouble> {
    let met = verdict.warnings.iter().filter_map(|warning| match warning {
        Warning::Relay { name, trouble } if *name == reply.relay => Some(trouble),
        _ => None,
    });
    // Junk on a rival's claim hides no key.
    let met = met.filter(|trouble| !(trouble.hides_events() && verdict.is_certain()));
    met.chain(&reply.trouble).min()
}

/// Newest first.
fn recent(lineage: &Lineage) -> impl Iterator<Item = &Epoch> {
    lineage.epochs().iter().rev().take(MAX_RETIRED + 1)
}

/// What to ask each relay once the verdict is in.
pub fn filters(verdict: &Verdict) -> Vec<Filter> {
    let recent = || verdict.lineage().into_iter().flat_map(recent);
    let authors: Vec<_> = recent().map(|epoch| epoch.pubkey.to_string()).collect();
    if authors.is_empty() {
        return Vec::new();
    }
    let posts = recent().filter_map(|epoch| {
        let own = Filter::by(&recent_activity::kinds(), vec![epoch.pubkey.to_string()]);
        Some(Filter { since: Some(epoch.until?), limit: POSTS, ..own })
    });
    let lineage = [Filter::by(&[LINEAGE_KIND], authors.clone()), Filter::keepsakes(authors)];
    lineage.into_iter().chain(posts).collect()
}

/// What to wait for between looks. A change by the `active` key is worth a look too.
pub fn subscription(
    identity: Identity,
    verdict: &Verdict,
    active: Option<PublicKey>,
) -> Vec<Filter> {
    let epochs = || verdict.lineage().into_iter().flat_map(recent);
    let root = verdict.lineage().map(Lineage::root).or(identity.root);
    let keys: Vec<_> =
        epochs().map(|epoch| epoch.pubkey).chain(identity.key).map(|key| key.0).collect();
    let retired =
        epochs().filter(|epoch| epoch.until.is_some()).map(|epoch| epoch.pubkey.to_string());
    let filters = [
        root.map(|root| Topic::Lineage.filter(&[root.0])),
        identity.key.map(|key| Topic::Named.filter(&[key.0])),
        Some(Topic::Signed.filter(&keys)),
        Some(Filter::by(&recent_activity::kinds(), retired.collect())),
        active.map(|key| {
            Filter::by(
                &Vec::from_iter(
                    account_data::kinds()
                        .chain(incidents::filters(key).into_iter().flat_map(|one| one.kinds)),
                ),
                vec![key.to_string()],
            )
        }),
    ];
    let is_narrow =
        |filter: &Filter| [&filter.authors, &filter.d, &filter.p].iter().any(|f| !f.is_empty());
    filters
        .into_iter()
        .flatten()
        .filter(is_narrow)
        .map(|filter| Filter { limit: 1, ..filter })
        .collect()
}

/// Whether `events` has the epoch's event, bare or in a keepsake. For an amended epoch, only the
/// event with the earliest cutoff counts.
fn holds(events: &[Event], lineage: &Lineage, epoch: &Epoch) -> bool {
    let seals = lineage.seals().filter(|seal| seal.terms.pubkey == epoch.pubkey);
    let cutoff = seals.map(|seal| seal.terms.cutoff).min();
    let is_it = |binding: Binding| {
        (binding.pubkey, binding.seal.map(|seal| seal.terms.cutoff)) == (epoch.pubkey, cutoff)
    };
    events
        .iter()
        .any(|event| Binding::of(&event.unwrapped(), Some(lineage.root())).is_ok_and(is_it))
}

/// What an epoch's key has signed that its owner would not, by kind and then in the events' order.
fn suspicious_events(root: RootKey, epoch: &Epoch, events: &[Event]) -> Vec<Alert> {
    let suspicious_event = |event: &Event| {
        let is_lineage = event.kind == LINEAGE_KIND && event.values("root").next().is_some();
        let is_late = epoch.until.is_some_and(|until| event.created_at >= until);
        let binding = Binding::of(event, None).ok();
        let is_as_sealed = |own: &Binding| own.seal.is_some() && own.created_at == epoch.created_at;
        let (key, time) = (verdict_rows::name_of(epoch), time::show(event.created_at));
        let replay = || (Kind::Replay, t!("alert-replay", key, time));
        let (kind, message) = match epoch.position {
            _ if binding.as_ref().is_some_and(|binding| binding.root != root) => {
                (Kind::SecondRoot, t!("alert-second-root", key, time))
            }
            Some(_) if is_lineage && !binding.as_ref().is_some_and(is_as_sealed) => replay(),
            None if is_lineage && is_late => replay(),
            _ if is_late && !is_lineage => {
                (Kind::RetiredKeyPosts, t!("alert-retired-key-posts", key, time))
            }
            _ => return None,
        };
        Some(Alert {
            author: Some(epoch.pubkey),
            is_false_pointer: farewell::is_pointer(event),
            ..alert(kind, event.id.as_deref()?, message)
        })
    };
    let own = events.iter().filter(|e| e.author() == Some(epoch.pubkey) && e.is_authentic());
    let mut alerts: Vec<_> = own.filter_map(suspicious_event).collect();
    alerts.sort_by_key(|alert| alert.kind as u8);
    alerts
}
