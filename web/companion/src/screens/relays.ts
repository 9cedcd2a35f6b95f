// Choosing relays. Nothing is contacted from here.

import { call } from "../core/module.js";
import { Screen, type Way } from "../parts/screen.js";
import { code, div, field, fill, h, quiet } from "../parts/widgets.js";
import { home } from "./home.js";

export async function relays(then: Way = home): Promise<void> {
  const lead = "Relays are the servers on which others find your keys. Choose three or more. None is contacted until you have chosen it.";
  const [[label, typed], own, offered] = [field("Add a relay", "", "wss://relay.example.com"), div("stack"), div("stack")];
  const change = async (wish: { add?: string; remove?: string }): Promise<undefined> => {
    const { chosen, others } = await call("relays", wish);
    const row = (remove: string): HTMLElement => div("card between", code(remove), screen.button("Remove", () => change({ remove })));
    fill(own, quiet(chosen.length ? "Your relays" : "You have chosen no relay yet"), ...chosen.map(row));
    fill(offered, others.length > 0 && quiet("Or choose among these"), ...others.map((add) => screen.button(`Add ${add}`, () => change({ add }))));
  };
  const addTyped = async (): Promise<undefined> => {
    if (typed.value.trim()) await change({ add: typed.value });
    typed.value = "";
  };
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void screen.run(addTyped);
  };
  const screen = new Screen({ title: "Relays", lead }, own, h("form", { onsubmit }, label, h("button", {}, "Add it")), offered);
  screen.primary("Done", async () => (await addTyped(), then));
  screen.onBack(then);
  await change({});
}
