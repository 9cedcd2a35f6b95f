//! What the user can do about an error or a warning.

/// The command line suggests each remedy as a flag or another command. A screen offers a button, if
/// it has one for that remedy.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remedy {
    // Reaching servers.
    AddRelay,
    SkipRelay,
    UseProxy,
    WaitLonger,
    LogIn,
    ChooseCalendar,
    ChooseHeaders,

    // Settling rival claims.
    ChooseRoot,
    ChooseMaster,
    ChooseRootOrMaster,

    // The companion's own account.
    Pair,
    AcceptAdoption,
    Publish,
    IncludeHistory,
    FetchEpochs,
    ListEpochs,
    ListVersions,
    ChangeKey,
    ReportTheft,
    UseNostrProfile,
    UseKeyItself,
    RebuildStore,
    ConfirmClock,

    // Devices and the key tree.
    ListDevices,
    NameAccount,
    NameDmRelays,
    RenewDevices,
    GiveConsent,
    KillWithOwnMaster,

    // The signer.
    CreateRoot,
    RestoreRoot,
    TypeBackup,
    GiveFingerprint,
    RestoreAsUsed,
    RestoreAsUnused,
    ShowLog,
    RecoverKeys,
    PairAndIncludeHistory,
    ExportAsHex,
    Practise,

    // Files and cameras.
    UseOtherHome,
    UsePicture,
    ChooseCamera,
    MoveFile,
}
