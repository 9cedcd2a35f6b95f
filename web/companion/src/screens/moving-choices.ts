// What the user can choose about a move.

import type { Choices, Review } from "../core/calls.js";
import { box, type Child, fill, folded, h, quiet } from "../parts/widgets.js";

type Change = (change: { choices?: Choices }) => unknown;
type Flag = "farewell" | "pointer" | "take_latest" | "list_all";
type List = "skipped" | "kept_fields" | "skipped_fields";

/** What was unfolded stays so. */
export function choices(place: HTMLFieldSetElement, { choices: now, options }: Review, change: Change): void {
  const set = (some: Partial<Choices>): unknown => change({ choices: { ...now, ...some } });
  const flag = (label: string, name: Flag): Child => box(label, now[name], (is) => set({ [name]: is }));

  /** A box that is ticked when the item's being in the list is as `listed` says. */
  const member = (label: string, name: List, item: unknown, listed: boolean): Child => {
    const others = (now[name] as unknown[]).filter((one) => JSON.stringify(one) !== JSON.stringify(item));
    return box(label, others.length < now[name].length === listed, (is) => set({ [name]: is === listed ? [...others, item] : others }));
  };

  const pick = ([title, versions]: Review["options"]["versions"][number]): Child => {
    const others = now.picked.filter((picked) => versions.every(([id]) => id !== picked));
    const list = h("select", {}, new Option("The likeliest", ""), ...versions.map(([id, what]) => new Option(`${what} (${id})`, id, false, now.picked.includes(id))));
    list.onchange = () => set({ picked: list.value ? [...others, list.value] : others });
    return h("label", {}, `Pick a version: ${title}`, list);
  };

  const wereOpen = [...place.querySelectorAll("details")].map(({ open }) => open);
  fill(
    place,
    quiet(options.can_part ? "Tell my followers" : "Telling followers takes your old key"),
    options.can_part && flag("In a post from the old key", "farewell"),
    options.can_part && flag("In the old profile", "pointer"),
    options.has_later_versions && flag("Take the old key's later changes: they are mine", "take_latest"),
    ...options.doubtful.map(([name, label]) => member(`Keep "${label}", although it names an old key`, "kept_fields", name, true)),
    folded(
      "Leave something out",
      quiet("Untick what is not to be carried."),
      ...options.carried.map(([slot, label]) => member(label, "skipped", slot, false)),
      options.fields.length > 0 && quiet("Parts of the profile"),
      ...options.fields.map(([name, label]) => member(label, "skipped_fields", name, false)),
    ),
    folded("Details", flag("List every entry", "list_all"), ...options.versions.map(pick)),
  ).disabled = false;
  place.querySelectorAll("details").forEach((fold, at) => (fold.open = wereOpen[at] ?? false));
}
