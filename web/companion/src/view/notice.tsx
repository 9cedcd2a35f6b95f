// Components for notices and progress bars.

import type { ComponentChildren, JSX } from "preact";
import type { Tone } from "../types.js";

export function Notice({
  tone,
  text,
  children,
}: {
  tone: Tone;
  text: string;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class={`mark ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <div>
        <p>{text}</p>
        {children}
      </div>
    </div>
  );
}

/** `progress` runs from 0 to 1. */
export function Busy({ text, progress }: { text: string; progress?: number | null }): JSX.Element {
  return (
    <label>
      {text}
      {typeof progress === "number" ? <progress key="measured" value={progress} /> : <progress />}
    </label>
  );
}
