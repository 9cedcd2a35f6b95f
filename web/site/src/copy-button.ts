// A button that copies text, or shows the text for copying by hand if the clipboard is refused.

import { button, h } from "./dom.js";
import { t } from "./text.js";

export function copyButton(label: string, text: string): HTMLElement {
  const element = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      element.textContent = t("page-copied");
    } catch {
      element.replaceWith(
        h("input", {
          type: "text",
          readOnly: true,
          value: text,
          ariaLabel: t("page-copy-by-hand"),
        }),
      );
    }
  });
  return element;
}
