// The context through which controls report the user's actions.

import { createContext } from "preact";
import type { Button, Input } from "../types.js";

export interface Actions {
  act: (control: string, input: Input) => void;
  /** Shows an error that arose in the page itself, such as a file that is too large. */
  fail: (error: unknown) => void;
  /** The button that Enter presses in a field that has no button of its own. */
  primary: Button | null;
}

export const ActionsContext = createContext<Actions>({
  act: () => undefined,
  fail: () => undefined,
  primary: null,
});
