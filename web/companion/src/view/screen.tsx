// Lays out any view: its heading, its figure (a QR code or the camera), its blocks and its buttons.

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { errorSentence } from "../text.js";
import type { Action, Block, Figure, Input, View } from "../types.js";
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

  const figureView = figure && <FigureView key={JSON.stringify(figure)} figure={figure} />;
  // A request's QR code goes above every block but notices. Other figures go below the blocks that
  // they belong to.
  const isAboveFigure = (block: Block): boolean =>
    figure?.type !== "request" || block.type === "notice";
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
      {lead && <p>{lead}</p>}
      <div class="stack">
        <Blocks blocks={view.blocks.filter(isAboveFigure)} />
        {figureView}
        <Blocks blocks={view.blocks.filter((block) => !isAboveFigure(block))} />
        <Blocks blocks={view.aside} />
      </div>
      <div class={view.is_review ? "actions at-the-end" : "actions"}>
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

function FigureView({ figure }: { figure: Figure }): JSX.Element {
  switch (figure.type) {
    case "request":
      return <RequestCode {...figure} />;
    case "qr-code":
      return <StaticCode {...figure} />;
    case "scanner":
      return <Viewfinder {...figure} />;
  }
}
