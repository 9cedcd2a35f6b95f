import { button, h } from "./dom.js";

export function copy(label: string, text: string): HTMLElement {
  const copier = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      copier.textContent = "Copied";
    } catch {
      copier.replaceWith(h("input", { type: "text", readOnly: true, value: text, ariaLabel: "Select this and copy it" }));
    }
  });
  return copier;
}
