// Choosing and saving files, and converting bytes to and from hex and Base64.

import { t } from "../text.js";

export function fromHex(digits: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
}

export function toBase64(content: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(t("phone-file-unreadable")));
    reader.readAsDataURL(new Blob([content]));
  });
}

/** Opens the file picker. The promise never settles if the user cancels. */
export async function chooseFile(accept: string, maxBytes: number): Promise<File> {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept,
    hidden: true,
  });
  // Safari fires `change` only while the input is in the document.
  document.querySelector("body > input")?.remove();
  document.body.append(input);
  const file = await new Promise<File>((resolve) => {
    input.onchange = () => {
      if (input.files?.[0]) resolve(input.files[0]);
    };
    input.click();
  });
  if (file.size > maxBytes)
    throw new Error(t("phone-file-too-large", { mebibytes: maxBytes >> 20 }));
  return file;
}

let chosenFile = new Blob();

/** Lets the user choose a file of any size, which `readChosenFile` then reads. It returns its name. */
export async function chooseFileToRead(): Promise<string> {
  const file = await chooseFile("", Infinity);
  chosenFile = file;
  return file.name;
}

/** A piece of the file, in Base64. */
export function readChosenFile(offset: number, maxBytes: number): Promise<string> {
  return toBase64(chosenFile.slice(offset, offset + maxBytes));
}

/** An iPhone's home-screen app may save nothing from a link, so there the share sheet is used. */
export async function saveFile(name: string, parts: Blob[]): Promise<"shared" | "downloaded"> {
  const file = new File(parts, name, { type: "application/octet-stream" });
  const isIphone = "standalone" in navigator && "canShare" in navigator;
  if (isIphone && navigator.canShare({ files: [file] })) {
    await share(file);
    return "shared";
  }
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return "downloaded";
}

/** The share sheet opens only just after a press, and writing the file may have taken longer. */
async function share(file: File): Promise<void> {
  const dialog = document.querySelector("dialog");
  try {
    await navigator.share({ files: [file] }).catch(async (error: unknown) => {
      if ((error as Error).name !== "NotAllowedError" || !dialog) throw error;
      dialog.returnValue = "";
      dialog.showModal();
      await new Promise((resume) => dialog.addEventListener("close", resume, { once: true }));
      if (!dialog.returnValue) throw error;
      await navigator.share({ files: [file] });
    });
  } catch {
    throw new Error(t("phone-file-not-shared"));
  }
}
