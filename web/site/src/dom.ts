// DOM and formatting helpers. Every string becomes a text node, so none is parsed as markup.

import { sentence } from "./messages.js";
import { t } from "./text.js";

export type Child = Node | string | false | null | undefined;
export type Tone = "good" | "open" | "warning" | "bad";

export const DAY = 86_400;

/** Creates an element with these properties and children. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(Object.assign(document.createElement(tag), properties), ...children);
}

export function fill<Place extends HTMLElement>(place: Place, ...children: Child[]): Place {
  place.replaceChildren(
    ...children.filter((child) => typeof child === "string" || child instanceof Node),
  );
  return place;
}

/** Replaces a container's children, and moves the focus there for keyboards and screen readers. */
export function present(place: HTMLElement, ...children: Child[]): void {
  fill(place, ...children).tabIndex = -1;
  place.focus();
}

export function div(className: string, ...children: Child[]): HTMLElement {
  return h("div", { className }, ...children);
}

export function p(...children: Child[]): HTMLElement {
  return h("p", {}, ...children);
}

export function quiet(...children: Child[]): HTMLElement {
  return h("p", { className: "quiet" }, ...children);
}

export function mark(tone: Tone, ...children: Child[]): HTMLElement {
  return div(`mark ${tone}`, h("div", {}, ...children));
}

export function button(label: string, act: () => unknown, className = ""): HTMLButtonElement {
  return h("button", { type: "button", className, onclick: act }, label);
}

export function busy(text: string, progress = h("progress", {})): HTMLElement {
  return h("label", {}, text, progress);
}

export function problem(error: unknown): HTMLElement {
  const shown = mark("bad", p(sentence(error)));
  shown.setAttribute("role", "alert");
  return shown;
}

/** A form with one text field and a button. An error from `onSubmit` is shown below it. */
export function question(
  label: string,
  example: string,
  action: string,
  act: (text: string) => unknown,
): HTMLElement {
  const input = h("input", {
    type: "text",
    placeholder: example,
    required: true,
    autocomplete: "off",
    spellcheck: false,
    maxLength: 8000,
  });
  const trouble = div("stack");
  const onsubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    fill(trouble);
    try {
      if (/nsec1|ncryptsec1/i.test(input.value)) {
        input.value = "";
        throw new Error(t("page-secret-key"));
      }
      await act(input.value.trim());
    } catch (error) {
      fill(trouble, problem(error));
    }
  };
  return h(
    "form",
    { onsubmit },
    h("label", {}, label, input),
    div("row", h("button", {}, action)),
    trouble,
  );
}

/** Shows `content` with two buttons, and resolves to whether `yes` was pressed. */
export function confirm(
  place: HTMLElement,
  content: Child[],
  yes: string,
  no = t("page-cancel"),
): Promise<boolean> {
  return new Promise((resolve) => {
    const buttons = [button(yes, () => resolve(true), "primary"), button(no, () => resolve(false))];
    present(place, div("card", ...content, div("row", ...buttons)));
  });
}

export function tick(label: Child, checked: boolean): [HTMLElement, HTMLInputElement] {
  const box = h("input", { type: "checkbox", checked });
  return [h("label", { className: "tick" }, box, h("span", {}, label)), box];
}

export function date(seconds: number): string {
  const time = new Date(seconds * 1000);
  return Number.isNaN(time.getTime())
    ? t("page-far-future")
    : time.toLocaleDateString("en", { dateStyle: "long" });
}

/** The time since a Unix time, rounded down: "3 days", "14 months". */
export function ago(seconds: number): string {
  const days = Math.max(0, Math.floor((Date.now() / 1000 - seconds) / DAY));
  if (days < 90) return t("page-days", { days });
  return days < 731
    ? t("page-months", { months: Math.floor(days / 30.5) })
    : t("page-years", { years: Math.floor(days / 365.25) });
}

/** Joins items as "a, b and c". */
export function list(items: string[]): string {
  return new Intl.ListFormat("en-GB").format(items);
}
