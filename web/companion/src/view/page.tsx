// Renders the module's views, and the page's own messages, into the document.

import { type JSX, render } from "preact";
import { t } from "../text.js";
import type { Action, View } from "../types.js";
import { Notice } from "./notice.js";
import { Screen } from "./screen.js";

/** A button's label and its click handler. */
export type MessageButton = [string, () => unknown];

function renderInto(selector: string, content: JSX.Element | null): void {
  document.querySelector(`${selector} > .not-started`)?.remove();
  const container = document.querySelector(selector);
  if (container) render(content, container);
}

export function showView(view: View, send: (action: Action) => void): void {
  document.documentElement.classList.toggle("practice", view.is_practice);
  document.title = t(view.is_practice ? "phone-practice-title" : "phone-name");
  renderInto("main", <Screen key={view.screen} view={view} send={send} />);
}

export function showMessage(title: string, text: string, ...choices: MessageButton[]): void {
  renderInto(
    "main",
    <>
      <h1>{title}</h1>
      <p role="alert">{text}</p>
      {choices.map(([label, act], at) => (
        <button type="button" class={at ? "" : "primary wide"} onClick={act}>
          {label}
        </button>
      ))}
    </>,
  );
}

/** Shows a warning above every screen, until it is called with no text. */
export function showStorageWarning(text: string | undefined, ...choices: MessageButton[]): void {
  const buttons = choices.map(([label, act]) => (
    <button type="button" onClick={act}>
      {label}
    </button>
  ));
  renderInto(
    "aside",
    text ? (
      <Notice tone="bad" text={text}>
        <div class="row">{buttons}</div>
      </Notice>
    ) : null,
  );
}
