// Draws each kind of block.

import type { JSX } from "preact";
import { t } from "../text.js";
import type { Block, Button, TextStyle } from "../types.js";
import { StaticCode } from "./codes.js";
import { AnyButton, Checkbox, ChoiceButton, DayPicker, TextField } from "./controls.js";
import { Busy, Notice } from "./notice.js";

export function Blocks({ blocks }: { blocks: Block[] }): JSX.Element {
  // Stable keys let a block keep its typed text or open state when other blocks appear above it.
  const seen = new Map<string, number>();
  const keyOf = (block: Block): string => {
    const name = "id" in block ? block.id : block.type === "folded" ? block.title : block.type;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${name} ${seen.get(name) ?? 0}`;
  };
  return (
    <>
      {blocks.map((block) => (
        <BlockView key={keyOf(block)} block={block} />
      ))}
    </>
  );
}

function BlockView({ block }: { block: Block }): JSX.Element | null {
  switch (block.type) {
    case "text":
      return <Text {...block} />;
    case "notice":
      return <Notice {...block}>{block.button && <AnyButton button={block.button} />}</Notice>;
    case "busy":
      return <Busy {...block} />;
    case "row":
      return (
        <div class={`mark ${block.tone}`}>
          <div>
            <strong>{block.title}</strong>
            {block.detail && <p class="quiet">{block.detail}</p>}
            <Buttons buttons={block.buttons} />
          </div>
        </div>
      );
    case "facts":
      return (
        <div class="card">
          {block.rows.map(([caption, value]) => (
            <div class="item">
              {caption && <span class="quiet">{caption}</span>}
              <code>{value}</code>
            </div>
          ))}
        </div>
      );
    case "fingerprint":
      return (
        <div>
          <p class="quiet">{t("phone-fingerprint")}</p>
          <p class="fingerprint">{block.value}</p>
        </div>
      );
    case "field":
      return <TextField key={block.revision} {...block} />;
    case "checkbox":
      return <Checkbox {...block} />;
    case "day-picker":
      return <DayPicker {...block} />;
    case "choices":
      return (
        <div class="stack">
          {block.choices.map((choice) => (
            <ChoiceButton key={choice.id} {...choice} />
          ))}
        </div>
      );
    case "buttons":
      return <Buttons {...block} />;
    case "card":
      return (
        <div class="card">
          <Blocks {...block} />
        </div>
      );
    case "folded":
      return (
        <details>
          <summary>{block.title}</summary>
          <div class="stack">
            <Blocks {...block} />
          </div>
        </details>
      );
    case "qr-code":
      return <StaticCode key={block.text} {...block} />;
    case "portrait":
      return (
        <img
          class="portrait"
          alt=""
          src={`data:image/png;base64,${block.file}`}
          onError={({ currentTarget }) => (currentTarget.hidden = true)}
        />
      );
    case "diagram":
      return null;
  }
}

function Text({ style, text }: { style: TextStyle; text: string }): JSX.Element {
  if (style === "code") return <code class="lines">{text}</code>;
  return style === "strong" ? (
    <strong>{text}</strong>
  ) : (
    <p class={style === "caption" ? "quiet" : "lines"}>{text}</p>
  );
}

function Buttons({ buttons }: { buttons: Button[] }): JSX.Element | null {
  return buttons.length ? (
    <div class="row">
      {buttons.map((button) => (
        <AnyButton key={button.id} button={button} />
      ))}
    </div>
  ) : null;
}
