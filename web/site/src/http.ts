// HTTP GET with a timeout, and with no cookies or redirects.

export class HttpError extends Error {
  constructor(readonly status: number) {
    super(`HTTP status ${status}`);
  }
}

/** Returns the trimmed response body. Rejects with a DOMException on a timeout. */
export async function fetchText(url: string): Promise<string> {
  const response = await fetch(url, {
    redirect: "error",
    credentials: "omit",
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) throw new HttpError(response.status);
  return (await response.text()).trim();
}
