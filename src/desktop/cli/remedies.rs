//! The command line's advice for each `Remedy`.

use coldseal_text::{Remedy, t};

pub fn advice(remedy: Remedy) -> Option<&'static str> {
    Some(match remedy {
        Remedy::AddRelay => t!("remedy-add-relay"),
        Remedy::SkipRelay => t!("remedy-skip-relay"),
        Remedy::UseProxy => t!("remedy-use-proxy"),
        Remedy::WaitLonger => t!("remedy-wait-longer"),
        Remedy::LogIn => t!("remedy-log-in"),
        Remedy::ChooseCalendar => t!("remedy-choose-calendar"),
        Remedy::ChooseHeaders => t!("remedy-choose-headers"),
        Remedy::ChooseRoot => t!("remedy-choose-root"),
        Remedy::ChooseMaster => t!("remedy-choose-master"),
        Remedy::ChooseRootOrMaster => t!("remedy-choose-root-or-master"),
        Remedy::Pair => t!("remedy-pair"),
        Remedy::AcceptAdoption => t!("remedy-accept-adoption"),
        Remedy::Publish => t!("remedy-publish"),
        Remedy::IncludeHistory => t!("remedy-include-history"),
        Remedy::FetchEpochs => t!("remedy-fetch-epochs"),
        Remedy::ListEpochs => t!("remedy-list-epochs"),
        Remedy::ListVersions => t!("remedy-list-versions"),
        Remedy::ReportTheft => t!("remedy-report-theft"),
        Remedy::UseNostrProfile => t!("remedy-use-nostr-profile"),
        Remedy::UseKeyItself => t!("remedy-use-key-itself"),
        Remedy::RebuildStore => t!("remedy-rebuild-store"),
        Remedy::ConfirmClock => t!("remedy-confirm-clock"),
        Remedy::ListDevices => t!("remedy-list-devices"),
        Remedy::NameAccount => t!("remedy-name-account"),
        Remedy::NameDmRelays => t!("remedy-name-dm-relays"),
        Remedy::RenewDevices => t!("remedy-renew-devices"),
        Remedy::GiveConsent => t!("remedy-give-consent"),
        Remedy::KillWithOwnMaster => t!("remedy-kill-with-own-master"),
        Remedy::CreateRoot => t!("remedy-create-root"),
        Remedy::RestoreRoot => t!("remedy-restore-root"),
        Remedy::RestoreAsUsed => t!("remedy-restore-as-used"),
        Remedy::RestoreAsUnused => t!("remedy-restore-as-unused"),
        Remedy::ShowLog => t!("remedy-show-log"),
        Remedy::PairAndIncludeHistory => t!("remedy-pair-and-include-history"),
        Remedy::ExportAsHex => t!("remedy-export-as-hex"),
        Remedy::Practise => t!("remedy-practise"),
        Remedy::UseOtherHome => t!("remedy-use-other-home"),
        Remedy::UsePicture => t!("remedy-use-picture"),
        Remedy::ChooseCamera => t!("remedy-choose-camera"),
        // A command may read the files that it is given.
        Remedy::MoveFile => return None,
    })
}
