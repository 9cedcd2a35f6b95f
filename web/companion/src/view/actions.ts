// How a control tells of what the user did.

import { createContext } from "preact";
import type { Button, Input } from "../types.js";

export interface Actions {
  act: (control: string, input: Input) => void;
  /** For what goes wrong in the page itself, such as a file that is too large. */
  fail: (error: unknown) => void;
  /** What Enter presses in a field that has no button of its own. */
  primary: Button | null;
}

export const ActionsContext = createContext<Actions>({
  act: () => undefined,
  fail: () => undefined,
  primary: null,
});
