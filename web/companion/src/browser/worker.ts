// Runs one of the app's scripts in a Web Worker, and matches its replies to requests in order.

import { t } from "../text.js";

type Script = "key.js" | "scanner.js" | "offline.js";

interface Policies {
  createPolicy(
    name: string,
    rules: { createScriptURL(script: Script): string },
  ): { createScriptURL(script: Script): string };
}

export interface RunningWorker {
  ask: <Reply>(question: unknown, moved?: Transferable[]) => Promise<Reply>;
  close: () => void;
}

const policy = (window as { trustedTypes?: Policies }).trustedTypes?.createPolicy("scripts", {
  createScriptURL: (script) => script,
});

export function scriptAddress(script: Script): string {
  return policy?.createScriptURL(script) ?? script;
}

/** A worker that has failed is restarted by the next request. */
export function startWorker(script: Script): RunningWorker {
  const waiting: { resolve(value: never): void; reject(error: Error): void }[] = [];
  let worker: Worker | undefined;
  let isClosed = false;
  const stop = (): void => {
    worker?.terminate();
    worker = undefined;
    for (const question of waiting.splice(0)) question.reject(new Error(t("phone-worker-stopped")));
  };
  const onmessage = ({
    data,
  }: MessageEvent<{ value: never; error?: string; hasFailed?: true }>): void => {
    if (data.hasFailed) stop();
    else if (data.error === undefined) waiting.shift()?.resolve(data.value);
    else waiting.shift()?.reject(new Error(data.error));
  };
  return {
    ask: (question, moved = []) =>
      new Promise((resolve, reject) => {
        if (isClosed) throw new Error(t("phone-worker-stopped"));
        worker ??= Object.assign(new Worker(scriptAddress(script)), { onmessage, onerror: stop });
        waiting.push({ resolve, reject });
        worker.postMessage(question, moved);
      }),
    close: () => {
      isClosed = true;
      stop();
    },
  };
}
