//! The guarantees of `docs/verdicts.md`, over random stories.

use coldseal_judge::{
    Anchor, Answer, Depth, Identity, Inquiry, Memory, Moves, UserChoice, Verdict,
};
use coldseal_protocol::{
    event::Event, keys::PublicKey, lineage::State, testing::seeded, tree::Link,
};
use proptest::prelude::*;

use super::{
    story::{Act, Script, Story, scripts},
    world::{
        RelayBehaviour::{self, *},
        World,
    },
};

/// Plays a script to its end, where the owner has ended every key that was stolen.
fn play_script(script: Script) -> Story {
    play_to_end(Story::begin(script), |_, _| ())
}

fn play_to_end(mut story: Story, mut on_look: impl FnMut(&Story, RelayBehaviour)) -> Story {
    for act in story.script.acts.clone() {
        story.play(&act);
        if let Act::Look(behaviour) = act {
            on_look(&story, behaviour);
        }
    }
    story.rotate();
    story
}

type Answers = (State, Option<PublicKey>, Option<Anchor>, Vec<Answer>);

fn answers(verdict: &Verdict, posts: &[Event]) -> Answers {
    let answers = posts.iter().map(|post| verdict.speaks_for(post)).collect();
    (verdict.state(), verdict.active().map(|epoch| epoch.pubkey), verdict.anchor(), answers)
}

fn all_posts(story: &Story) -> Vec<Event> {
    [story.posts.clone(), story.forgeries()].concat()
}

/// Asserts that the verdict favours the thief in none of `attribute`, `status`, `filters`,
/// `follows`, `watch` and `tree status`.
#[track_caller]
fn assert_thief_is_out(story: &Story, verdict: &Verdict) {
    let moves = Moves::of(std::slice::from_ref(verdict));
    let alerts = coldseal_companion::plan::alerts::current(verdict, &[], &Default::default());
    for forgery in story.forgeries() {
        let key = forgery.author().unwrap();
        let is_open =
            |filter: &_| serde_json::json!(filter) == serde_json::json!({"authors": [key]});
        let is_thiefs = story.thiefs_keys.contains(&key);
        let is_listed =
            verdict.tree.iter().flat_map(|found| found.tree.live()).any(|m| m.key == key);
        let favours_thief = [
            verdict.speaks_for(&forgery) == Answer::Yes,
            verdict.active().is_some_and(|epoch| epoch.pubkey == key),
            verdict
                .filters()
                .iter()
                .any(|f| is_open(f) || (f.authors == [key] && (is_thiefs || f.until.is_none()))),
            moves.iter().any(|one| one.new == Some(key)),
            is_thiefs
                && alerts.iter().any(|alert| {
                    alert.message.starts_with("New") && alert.message.contains(&key.to_npub())
                }),
            is_thiefs && is_listed && !verdict.disputes(key),
        ];
        assert_eq!(favours_thief, [false; 6], "{key} in {verdict:#?}");
    }
}

proptest! {
    #![proptest_config(seeded(std::env::var("STORIES").map_or(150, |n| n.parse().unwrap())))]

    #[test]
    fn with_no_thief_every_npub_leads_to_the_owner(mut script in scripts()) {
        script.acts.retain(|act| matches!(act, Act::Rotate));
        let story = play_script(script);
        for key in story.npubs() {
            let verdict = story.world.look_up_as_newcomer(key);
            let own = if key == story.account { &story.posts[story.posts.len() - 1..] } else { &story.posts };
            prop_assert!(own.iter().all(|post| verdict.speaks_for(post) == Answer::Yes), "{verdict:#?}");
            prop_assert!(story.forgeries().iter().all(|post| verdict.speaks_for(post) == Answer::No));
            prop_assert!(verdict.is_complete() && verdict.warnings().count() == 0, "{verdict:#?}");
        }
    }

    #[test]
    fn asked_by_its_root_only_the_roots_seals_decide(script in scripts()) {
        let story = play_script(Script { has_root: true, ..script });
        let mut memory = Memory::default();
        for &key in story.thiefs_keys.iter().chain(&story.keys) {
            story.world.look_up(key, &mut memory, &[Withholding(1)]);
        }
        let verdict = story.world.look_up(story.root, &mut memory, &[Honest]);
        let expected = story.posts.iter().map(|_| Answer::Yes).chain(story.forgeries().into_iter().map(|_| Answer::No));
        prop_assert_eq!(
            answers(&verdict, &all_posts(&story)),
            (State::Active, Some(story.present()), Some(Anchor::Root(story.root)), expected.collect())
        );
    }

    #[test]
    fn a_stolen_key_buys_doubt_at_most(script in scripts(), pick in any::<u64>()) {
        let story = play_script(script);
        let mut without_headers = story.world.clone();
        without_headers.headers.clear();
        for (world, key) in [&story.world, &without_headers].into_iter().flat_map(|w| story.npubs().into_iter().map(move |key| (w, key))) {
            let mut memory = Memory::default();
            // What was once seen stays, whatever is withheld later.
            for relays in [&[Withholding(pick), Honest][..], &[Withholding(pick)]] {
                assert_thief_is_out(&story, &world.look_up(key, &mut memory, relays));
            }
        }
    }

    #[test]
    fn an_owner_with_a_months_lead_always_wins(mut script in scripts()) {
        // Junk over the budget can keep a key tree from being read, and so from agreeing.
        script.tree.take_if(|_| script.acts.iter().any(|act| matches!(act, Act::Flood(..))));
        let story = play_script(Script { has_root: true, is_live: true, has_lead: true, ..script });
        for &key in &story.keys {
            // A stranger may well look once before he checks the dates.
            let mut memory = Memory::default();
            let mut without_headers = story.world.clone();
            without_headers.headers.clear();
            without_headers.look_up(key, &mut memory, &[Honest]);
            for mut memory in [memory, Memory::default()] {
                let verdict = story.world.look_up(key, &mut memory, &[Honest]);
                assert_thief_is_out(&story, &verdict);
                prop_assert_eq!(verdict.active().map(|epoch| epoch.pubkey), Some(story.present()), "{:#?}", verdict);
                // A thief's root on one key of a tree casts doubt on the keys below it.
                let answer = verdict.speaks_for(&story.posts[story.posts.len() - 1]);
                prop_assert!(verdict.is_certain() && (answer == Answer::Yes || story.script.tree.is_some()));
            }
        }
    }

    #[test]
    fn a_thief_never_wins_against_an_older_proof_however_long_he_waits(script in scripts()) {
        let mut story = play_script(Script { is_live: true, ..script });
        story.world.wait_a_month();
        for key in story.npubs() {
            // Only a root's proofs travel in keepsakes.
            let refusing = [&[RefusingKind(1040)][..], &[RefusingKind(1040), RefusingKind(16)]];
            for relays in refusing.into_iter().filter(|_| story.script.tree.is_none()).chain([&[Honest][..]]) {
                assert_thief_is_out(&story, &story.world.look_up(key, &mut Memory::default(), relays));
            }
        }
    }

    #[test]
    fn no_rival_is_hidden_from_someone_who_starts_at_the_thiefs_end(script in scripts()) {
        let story = play_script(Script { has_root: true, ..script });
        for &(root, next_key) in &story.thiefs_roots {
            for identity in [Identity::from(root)].into_iter().chain(next_key.map(Identity::from)) {
                let verdict = story.world.look_up_as_newcomer(identity);
                let mut claims = verdict.contests.iter().flat_map(|contest| &contest.claims);
                prop_assert!(claims.any(|claim| claim.anchor == Anchor::Root(story.root)), "{verdict:#?}");
                prop_assert!(verdict.contests.iter().all(|contest| !contest.is_won()), "{verdict:#?}");
                prop_assert!(verdict.warnings().any(|warning| warning.contains("has another claim")));
                prop_assert_eq!(verdict.anchor(), Some(Anchor::Root(root)));
                let listed = Moves::of(&[verdict]);
                prop_assert!(identity.key.is_none() || listed[0].contested.is_some());
            }
        }
    }

    #[test]
    fn a_thief_changes_no_answer_that_was_remembered(script in scripts()) {
        let story = Story::begin(script);
        let mut memory = Memory::default();
        let known = story.npubs();
        let before: Vec<_> = known.iter().map(|&key| story.world.look_up(key, &mut memory, &[Honest])).collect();
        let story = play_to_end(story, |story, behaviour| drop(story.world.look_up(known[0], &mut memory, &[behaviour])));
        for (&key, before) in known.iter().zip(before) {
            let verdict = story.world.look_up(key, &mut memory, &[Honest]);
            assert_thief_is_out(&story, &verdict);
            // For a tree's keys that were stolen before the reader first saw them, the reader is a
            // newcomer.
            let is_newcomer = story.script.tree.is_some() && story.stolen.iter().any(|key| !known.contains(key));
            if is_newcomer && verdict.state() == State::Conflict && story.has_junk_proofs {
                continue;
            }
            let first = &story.posts[..usize::from(key != story.account)];
            prop_assert!(first.iter().all(|post| verdict.speaks_for(post) == Answer::Yes), "{verdict:#?}");
            let present = verdict.speaks_for(&story.posts[story.posts.len() - 1]);
            prop_assert!(present == Answer::Yes || (is_newcomer && present == Answer::Unknown), "{verdict:#?}");
            prop_assert_eq!((verdict.anchor(), verdict.state()), (before.anchor(), before.state()));
        }
    }

    #[test]
    fn a_choice_holds_for_all_of_the_persons_keys(script in scripts()) {
        let story = play_script(Script { has_root: true, ..script });
        let mut memory = Memory::default();
        memory.choose_root(story.keys[0], story.root);
        for &key in &story.keys {
            let verdict = story.world.look_up(key, &mut memory.clone(), &[Honest]);
            assert_thief_is_out(&story, &verdict);
            prop_assert_eq!(verdict.active().map(|epoch| epoch.pubkey), Some(story.present()));
            prop_assert!(verdict.user_choice != UserChoice::Nothing);
            prop_assert!(story.posts.iter().all(|post| verdict.speaks_for(post) == Answer::Yes));
        }
    }

    #[test]
    fn a_conflict_shows_its_claims_and_choosing_the_owners_settles_it(script in scripts()) {
        let story = play_script(script);
        for key in story.npubs() {
            let mut memory = Memory::default();
            let verdict = story.world.look_up(key, &mut memory, &[Honest]);
            prop_assert_eq!(verdict.state() == State::Conflict, verdict.claims().len() > 1);
            let makes_claim = |claim: &coldseal_judge::Claim, event: &Event| match (claim.anchor, Link::unchecked(event)) {
                (Anchor::Root(root), _) => {
                    event.author() == Some(claim.key) && event.values("root").eq([root.to_string()])
                }
                (_, link) => link.is_some_and(|link| {
                    event.kind != 262 && (link.key(), Some(link.master())) == (claim.key, claim.master)
                }),
            };
            for claim in verdict.claims() {
                let events = story.world.events.iter().map(Event::unwrapped).filter(|event| makes_claim(claim, event));
                let dates = events.filter_map(|event| story.world.proven.get(event.id.as_ref()?));
                // Junk may have used up the budget for headers.
                let is_unchecked = story.script.is_live && verdict.awaits_dates();
                prop_assert!(is_unchecked || claim.existed_by == dates.min().copied());
            }
            // Each contested key on the way up needs its own choice.
            let mut verdict = verdict;
            for _ in story.npubs() {
                if verdict.state() == State::Conflict {
                    let is_owners = |claim: &&coldseal_judge::Claim| {
                        story.owners_events.iter().any(|e| makes_claim(claim, e)) && !memory.trust.choices.contains_key(&claim.key)
                    };
                    let claim = verdict.claims().iter().find(is_owners).expect("the owner's claim is shown");
                    memory.trust.choose(if claim.master.is_some() { claim.key } else { key }, claim.pin());
                    verdict = story.world.look_up(key, &mut memory, &[Honest]);
                    assert_thief_is_out(&story, &verdict);
                }
            }
            prop_assert_ne!(verdict.state(), State::Conflict, "{:#?}", verdict);
        }
    }

    #[test]
    fn there_is_no_yes_and_no_pin_unless_enough_was_read(script in scripts()) {
        let story = play_script(Script { is_live: false, ..script });
        let mut earlier_memory = Memory::default();
        let key = story.npubs()[0];
        let posts = all_posts(&story);
        let whole = answers(&story.world.look_up(key, &mut earlier_memory, &[Honest]), &posts);
        for start in [Memory::default(), earlier_memory] {
            for relays in [&[Flooded][..], &[Flooded, Honest], &[Down], &[Refusing, Down], &[Honest, Down], &[Refusing, Honest]] {
                let mut memory = start.clone();
                let verdict = story.world.look_up(key, &mut memory, relays);
                let found = answers(&verdict, &posts);
                prop_assert!(!verdict.is_complete() && memory.trust == start.trust, "{relays:?}");
                if relays.contains(&Honest) && !relays.contains(&Flooded) {
                    prop_assert_eq!(&found, &whole);
                } else {
                    prop_assert!(!found.3.contains(&Answer::Yes), "{relays:?} {verdict:#?}");
                }
            }
        }
    }

    #[test]
    fn only_the_evidence_and_the_memory_count(script in scripts(), rotation in 0..99usize) {
        // A file of headers has no budget, and lacks the blocks that junk names.
        let story = play_script(Script { is_live: false, ..script });
        let world = &story.world;
        let posts = all_posts(&story);
        let npubs = story.npubs();
        let alone: Vec<_> = npubs.iter().map(|&key| world.look_up_as_newcomer(key)).collect();
        let expected: Vec<_> = alone.iter().map(|verdict| answers(verdict, &posts)).collect();
        let of = |verdicts: &[Verdict]| verdicts.iter().map(|v| answers(v, &posts)).collect::<Vec<_>>();

        // From a file, with the events rotated, reversed and repeated.
        let mut events = world.events.clone();
        events.rotate_left(rotation % world.events.len());
        let identities: Vec<Identity> = npubs.iter().map(|&key| key.into()).collect();
        let mut inquiry = Inquiry::default();
        inquiry.add_events(events.iter().rev().chain(&events[..rotation.min(events.len())]).cloned(), true);
        world.headers.iter().for_each(|(&height, &header)| inquiry.add_header(height, header));
        identities.iter().for_each(|&identity| inquiry.ask(identity));
        let (filed, memory) = inquiry.judge();
        prop_assert_eq!(&of(&filed), &expected);
        prop_assert!(filed.iter().zip(&alone).all(|(a, b)| a.claims() == b.claims()));
        prop_assert!(memory.trust.from_relays == Default::default());
        prop_assert_eq!(&serde_json::from_str::<Memory>(&serde_json::to_string(&memory).unwrap()).unwrap(), &memory);

        // At the depth at which a follow list asks.
        let brief = world.inquire(&identities, Depth::Moves, &mut Memory::default(), &[Honest]);
        prop_assert!(brief.iter().zip(&alone).all(|(a, b)| (a.state(), a.active()) == (b.state(), b.active())));

        // After every other question, the thief's keys first. A pin in a tree sets junk aside.
        if story.script.acts.iter().any(|act| matches!(act, Act::Flood(..))) {
            return Ok(());
        }
        let mut memory = Memory::default();
        let mut others = [&story.thiefs_keys[..], &npubs].concat();
        others.rotate_left(rotation % 2 * story.thiefs_keys.len());
        others.into_iter().for_each(|key| drop(world.look_up(key, &mut memory, &[Honest])));
        prop_assert_eq!(of(&World::inquire(world, &identities, Depth::Full, &mut memory, &[Honest])), expected);
    }
}
