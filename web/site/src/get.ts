export class HttpError extends Error {
  constructor(readonly status: number) {
    super(`HTTP status ${status}`);
  }
}

/** A web server's text. It rejects with a DOMException if the server is silent. */
export async function get(url: string): Promise<string> {
  const response = await fetch(url, {
    redirect: "error",
    credentials: "omit",
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) throw new HttpError(response.status);
  return (await response.text()).trim();
}
