// The state and callbacks that the parts of one verdict's screen share.

import type { Options } from "coldseal";
import type { Profiles } from "./profiles.js";
import type { LinkLookup } from "./link-lookup.js";

export interface VerdictContext {
  lookup: LinkLookup;
  profiles: Profiles;
  /** Repeats the lookup, with the visitor's choice of claim if given, and draws the result. */
  refresh: (decision?: Pick<Options, "choice" | "withdraw">) => Promise<void>;
  /** Shows the form in which the visitor chooses other relays. */
  chooseOtherRelays: () => void;
}
