// Lays out any view: its heading, its figure (a QR code or the camera), its blocks and its buttons.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorSentence } from "../text.js";
import type { Action, Block, Input, View } from "../types.js";
import { ActionsContext } from "./actions.js";
import { Blocks } from "./blocks.js";
import { RequestCode, StaticCode } from "./codes.js";
import { PressButton, readFields } from "./controls.js";
import { Notice } from "./notice.js";
import { Viewfinder } from "./viewfinder.js";

export function Screen({
  view,
  send,
}: {
  view: View;
  send: (action: Action) => void;
}): JSX.Element {
  const { step, title, lead, figure, primary, buttons, back } = view;
  const [problem, setProblem] = useState<string>();
  const heading = useRef<HTMLHeadingElement>(null);
  const act = (control: string, input: Input): void => {
    setProblem(undefined);
    send({ screen: view.screen, control, input, fields: readFields() });
  };

  useLayoutEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  // The phone's Back button fires `popstate` only if there is a history entry to pop.
  useLayoutEffect(() => {
    if (back && history.state === null) history.pushState("inner", "");
    onpopstate = back && (() => act(back.id, { type: "press" }));
  });

  const isRequest = figure?.type === "request";
  useLayoutEffect(() => {
    document.documentElement.classList.toggle("showing-request", isRequest);
    return () => document.documentElement.classList.remove("showing-request");
  }, [isRequest]);

  const key = JSON.stringify(figure);
  // Little room is left below a request, so its warnings come first.
  const isUrgent = (block: Block): boolean => isRequest && block.type === "notice";
  const content = (
    <>
      <Blocks blocks={view.blocks.filter(isUrgent)} />
      {lead && <p>{lead}</p>}
      <div class="stack">
        <Blocks blocks={view.blocks.filter((block) => !isUrgent(block))} />
        {figure?.type === "qr-code" && <StaticCode key={key} {...figure} />}
        {figure?.type === "scanner" && <Viewfinder key={key} {...figure} />}
        <Blocks blocks={view.aside} />
      </div>
    </>
  );
  return (
    <ActionsContext.Provider
      value={{
        act,
        fail: (error) => setProblem(errorSentence(error)),
        primary: view.is_review ? null : primary,
      }}
    >
      <hgroup>
        {step && <p class="caption">{step}</p>}
        <h1 ref={heading} tabIndex={-1}>
          {title}
        </h1>
      </hgroup>
      {isRequest ? (
        <RequestCode key={key} {...figure}>
          {content}
        </RequestCode>
      ) : (
        content
      )}
      <div class={view.is_review || isRequest ? "actions at-the-end" : "actions"}>
        <div class="stack" aria-live="polite">
          {problem && <Notice tone="bad" text={problem} />}
          <Blocks blocks={view.status} />
        </div>
        {primary && <PressButton button={primary} class="primary wide" />}
        <div class="row">
          {[...buttons, ...(back ? [back] : [])].map((button) => (
            <PressButton key={button.id} button={button} />
          ))}
        </div>
      </div>
    </ActionsContext.Provider>
  );
}
