// One screen at a time: its heading, its body, and the buttons that lead on.

import { busy, button, type Child, div, fill, h, p, problem } from "../../../site/src/dom.js";
import { lent, returnKeys } from "../core/keys.js";
import { call } from "../core/module.js";

/** It shows a screen. */
export type Way = () => unknown;
/** It may give the way on. */
export type Work = () => Promise<Way | undefined> | Way | undefined;

interface Heading {
  step?: string;
  title: string;
  lead?: string;
  /** Otherwise, any keys that were lent are given up as it appears. */
  holdsKeys?: true;
}

let present: Screen | undefined;

export class Screen {
  /** Where a way leads that fails. */
  static refuge: (error: unknown) => unknown;

  private readonly leaving = new AbortController();
  readonly left = this.leaving.signal;
  readonly body = div("stack");
  private readonly heading = h("h1", { tabIndex: -1 });
  private readonly news = div("stack");
  private readonly lesser = div("row");
  private readonly actions = div("actions", this.news, this.lesser);
  private retreat?: () => unknown;
  private isBusy = false;

  constructor({ step, title, lead, holdsKeys }: Heading, ...body: Child[]) {
    present?.leaving.abort();
    if (!holdsKeys && lent.size) {
      returnKeys();
      call("lend", []).catch(() => undefined);
    }
    this.retitle(title);
    const top = h("hgroup", {}, !!step && h("p", { className: "caption" }, step), this.heading);
    fill(document.querySelector("main") ?? div(""), top, !!lead && p(lead), fill(this.body, ...body), this.actions);
    this.heading.focus({ preventScroll: true });
    scrollTo(0, 0);
    enter(this);
  }

  retitle(title: string): void {
    fill(this.heading, title);
  }

  /** What `work` throws is shown, and where it leads is followed unless the user has gone on. */
  async run(work: Work, waiting?: string): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.say(waiting && busy(waiting));
    try {
      const way = await work();
      if (waiting) this.say();
      if (way) await this.go(way);
    } catch (error) {
      this.say(problem(error));
    } finally {
      this.isBusy = false;
    }
  }

  async go(way: Way): Promise<void> {
    try {
      if (!this.left.aborted) await way();
    } catch (error) {
      await Screen.refuge(error);
    }
  }

  say(news?: Child): void {
    fill(this.news, news || undefined);
  }

  button(label: string, work: Work, waiting?: string): HTMLButtonElement {
    return button(label, () => this.run(work, waiting));
  }

  /** Enter in a field presses it too. */
  primary(label: string, work: Work, waiting?: string): HTMLButtonElement {
    const made = Object.assign(this.button(label, work, waiting), { className: "primary wide" });
    this.actions.querySelector(".primary.wide")?.remove();
    this.lesser.before(made);
    this.body.onkeydown = ({ key, target }) => {
      if (key === "Enter" && target instanceof HTMLInputElement && target.type !== "checkbox" && !target.form) made.click();
    };
    return made;
  }

  /** It works even while the screen is busy. */
  other(label: string, way: Way): HTMLButtonElement {
    return this.lesser.appendChild(button(label, () => this.go(way)));
  }

  /** The phone's own way back presses it too. */
  back(label: string, way: Way): void {
    this.other(label, way);
    this.onBack(way);
  }

  onBack(way: Way): void {
    this.retreat = () => this.go(way);
    if (history.state === null) history.pushState("inner", "");
  }

  static goBack(): void {
    present?.retreat?.();
  }
}

function enter(screen: Screen): void {
  present = screen;
}

addEventListener("popstate", () => Screen.goBack());
