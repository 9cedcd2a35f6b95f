// The state and callbacks that the parts of one verdict's screen share.

import type { Options } from "coldseal";
import type { People } from "./people.js";
import type { Visit } from "./visit.js";

export interface Scene {
  visit: Visit;
  people: People;
  /** Repeats the lookup, with the visitor's choice of claim if given, and draws the result. */
  look: (wish?: Pick<Options, "choice" | "withdraw">) => Promise<void>;
  /** Shows the form in which the visitor chooses other relays. */
  askOthers: () => void;
}
