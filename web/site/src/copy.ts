// A button that copies text, or shows the text for copying by hand if the clipboard is refused.

import { button, h } from "./dom.js";
import { t } from "./text.js";

export function copy(label: string, text: string): HTMLElement {
  const copier = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      copier.textContent = t("page-copied");
    } catch {
      copier.replaceWith(
        h("input", {
          type: "text",
          readOnly: true,
          value: text,
          ariaLabel: t("page-copy-by-hand"),
        }),
      );
    }
  });
  return copier;
}
