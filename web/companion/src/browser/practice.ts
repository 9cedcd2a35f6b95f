// Remembers whether this tab is in practice mode. The flag is in session storage and not in the
// URL, so the Back button never changes the mode.

const FLAG = "coldseal practice";
const LINK = "#practice";

/** If the browser blocks session storage, practice mode ends at the next reload. */
export function setPractice(isPractice: boolean): void {
  try {
    sessionStorage.setItem(FLAG, String(isPractice));
  } catch {
    // After a reload the app starts in real mode, and its screen shows that.
  }
}

export function startsInPractice(): boolean {
  addEventListener("hashchange", () => {
    if (location.hash === LINK) location.reload();
  });
  if (location.hash === LINK) {
    history.replaceState(null, "", location.pathname + location.search);
    return true;
  }
  try {
    return sessionStorage.getItem(FLAG) === "true";
  } catch {
    return false;
  }
}
