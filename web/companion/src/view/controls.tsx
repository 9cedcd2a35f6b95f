// Buttons and fields. Typed text stays in the DOM, and is read whenever an action is sent.

import type { JSX } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { chooseFileToRead } from "../browser/files.js";
import { copyKey, secrets } from "../browser/keys.js";
import { t } from "../text.js";
import type { Block, Button, Choice, Field } from "../types.js";
import { ActionsContext } from "./actions.js";

/**
 * The text of each field, by field id. A password stays in the page: its field's id is returned in
 * its place.
 */
export function readFields(): Record<string, string> {
  secrets.clear();
  const texts: Record<string, string> = {};
  for (const { name, type, value } of document.querySelectorAll<HTMLInputElement>(
    "main input[name], main textarea",
  )) {
    if (type === "password" && value) secrets.set(name, value);
    texts[name] = secrets.has(name) ? name : value;
  }
  return texts;
}

export function AnyButton({ button }: { button: Button }): JSX.Element {
  const { act, fail } = useContext(ActionsContext);
  const { id, label, kind, is_enabled } = button;
  switch (kind.type) {
    case "press":
      return <PressButton button={button} />;
    case "copy":
      return <CopyButton label={label} text={kind.text} />;
    case "copy-key":
      return <CopyKeyButton label={label} pubkey={kind.pubkey} />;
    case "link":
      return (
        <a
          class="button"
          href={kind.url}
          target={kind.url.startsWith("http") ? "_blank" : undefined}
          rel="noreferrer"
        >
          {label}
        </a>
      );
    case "open-file": {
      const open = async (): Promise<void> => {
        act(id, { type: "file", name: await chooseFileToRead(), handle: "" });
      };
      return (
        <button type="button" disabled={!is_enabled} onClick={() => void open().catch(fail)}>
          {label}
        </button>
      );
    }
  }
}

export function PressButton({
  button,
  class: className,
}: {
  button: Button;
  class?: string;
}): JSX.Element {
  const { act } = useContext(ActionsContext);
  return (
    <button
      type="button"
      class={className}
      disabled={!button.is_enabled}
      onClick={() => act(button.id, { type: "press" })}
    >
      {button.label}
    </button>
  );
}

function CopyButton({ label, text }: { label: string; text: string }): JSX.Element {
  const [outcome, setOutcome] = useState<"copied" | "refused">();
  if (outcome === "refused")
    return <input type="text" readOnly value={text} aria-label={t("phone-copy-by-hand")} />;
  const copy = (): void =>
    void navigator.clipboard.writeText(text).then(
      () => setOutcome("copied"),
      () => setOutcome("refused"),
    );
  return (
    <button type="button" onClick={copy}>
      {outcome ? t("phone-copied") : label}
    </button>
  );
}

function CopyKeyButton({ label, pubkey }: { label: string; pubkey: string }): JSX.Element {
  const { fail } = useContext(ActionsContext);
  const [isCopied, setIsCopied] = useState(false);
  return (
    <button type="button" onClick={() => void copyKey(pubkey).then(() => setIsCopied(true), fail)}>
      {isCopied ? t("phone-copied") : label}
    </button>
  );
}

export function ChoiceButton({ id, title, detail, is_selected }: Choice): JSX.Element {
  const { act } = useContext(ActionsContext);
  return (
    <button
      type="button"
      class="choice"
      aria-pressed={is_selected ?? undefined}
      onClick={() => act(id, { type: "press" })}
    >
      {title} <span class="quiet">{detail}</span>
    </button>
  );
}

export function TextField({
  id,
  label,
  example,
  value,
  is_secret,
  is_multiline,
  button,
}: Field): JSX.Element {
  const { act, primary } = useContext(ActionsContext);
  const enterButton = button ?? primary;
  useEffect(() => () => secrets.delete(id), [id]);
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter" && enterButton?.is_enabled) act(enterButton.id, { type: "press" });
  };
  const common = {
    name: id,
    placeholder: example,
    defaultValue: value,
    maxLength: 8000,
    spellcheck: false,
    onKeyDown,
  };
  if (is_multiline)
    return (
      <label>
        {label}
        <textarea name={id} defaultValue={value} maxLength={2048} rows={4} />
      </label>
    );
  return (
    <>
      <label>
        {label}
        {is_secret ? (
          <input type="password" autocomplete="off" {...common} />
        ) : (
          <input type="text" autocomplete="off" autocapitalize="off" {...common} />
        )}
      </label>
      {button && (
        <div class="row">
          <PressButton button={button} />
        </div>
      )}
    </>
  );
}

export function Checkbox({
  id,
  label,
  is_checked,
  is_enabled,
}: Block & { type: "checkbox" }): JSX.Element {
  const { act } = useContext(ActionsContext);
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={is_checked}
        disabled={!is_enabled}
        onChange={({ currentTarget }) =>
          act(id, { type: "check", is_checked: currentTarget.checked })
        }
      />
      <span>{label}</span>
    </label>
  );
}

export function DayPicker({ id, label, value, last }: Block & { type: "day-picker" }): JSX.Element {
  const { act } = useContext(ActionsContext);
  // A focused input is not overwritten, since its date may be half typed.
  const showValue = (input: HTMLInputElement | null): void => {
    if (input && value !== null && input !== document.activeElement) input.value = value;
  };
  return (
    <label>
      {label}
      <input
        type="date"
        ref={showValue}
        max={last}
        onChange={({ currentTarget }) => act(id, { type: "text", text: currentTarget.value })}
      />
    </label>
  );
}
