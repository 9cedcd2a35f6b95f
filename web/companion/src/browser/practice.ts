// Remembers whether this tab is in practice mode. The flag is in session storage and not in the
// URL, so the Back button never changes the mode.

const STORAGE_KEY = "coldseal practice";
const PRACTICE_FRAGMENT = "#practice";

/** If the browser blocks session storage, practice mode ends at the next reload. */
export function setPractice(isPractice: boolean): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, String(isPractice));
  } catch {
    // After a reload the app starts in real mode, and its screen shows that.
  }
}

export function startsInPractice(): boolean {
  addEventListener("hashchange", () => {
    if (location.hash === PRACTICE_FRAGMENT) location.reload();
  });
  if (location.hash === PRACTICE_FRAGMENT) {
    history.replaceState(null, "", location.pathname + location.search);
    return true;
  }
  try {
    return sessionStorage.getItem(STORAGE_KEY) === "true";
  } catch {
    return false;
  }
}
