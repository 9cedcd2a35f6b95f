// Looks up a page's words in its part of the catalogue.

import { FluentBundle, FluentResource } from "@fluent/bundle";

type Values = Record<string, string | number>;

export interface Messages {
  t: (id: string, values?: Values) => string;
  /** For a sentence that has elements in it. It gives the pieces in their order. */
  withElements: (id: string, elements: Record<string, Node>, values?: Values) => (string | Node)[];
}

/** Stands around an element's name, until the element takes its place. */
const MARK = "\u0000";

export function messages(...files: string[]): Messages {
  const bundle = new FluentBundle("en", { useIsolating: false });
  for (const file of files) bundle.addResource(new FluentResource(file));
  const t = (id: string, values?: Values): string =>
    bundle.formatPattern(bundle.getMessage(id)?.value ?? id, values);
  const withElements: Messages["withElements"] = (id, elements, values) => {
    const marks = Object.fromEntries(
      Object.keys(elements).map((name) => [name, MARK + name + MARK]),
    );
    return t(id, { ...values, ...marks })
      .split(MARK)
      .map((piece, at) => (at % 2 ? (elements[piece] ?? "") : piece));
  };
  return { t, withElements };
}

/** An error begins in lower case and has no final stop, so that another can quote it. */
export function sentence(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return `${text.charAt(0).toUpperCase()}${text.slice(1, 600).replace(/\.$/, "")}.`;
}
