// Whether this tab is practising. That is not in the address, so Back never changes it.

const FLAG = "coldseal practice";
const LINK = "#practice";

/** A browser that keeps nothing forgets it at the next reload. */
export function setPractice(isPractice: boolean): void {
  try {
    sessionStorage.setItem(FLAG, String(isPractice));
  } catch {
    // It then starts for real, as it says.
  }
}

export function startsInPractice(): boolean {
  addEventListener("hashchange", () => location.hash === LINK && location.reload());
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
