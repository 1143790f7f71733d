interface Call {
  readonly method?: string;
  readonly query?: Readonly<Record<string, string>>;
  readonly json?: unknown;
  readonly file?: Blob | string;
  readonly token?: string;
}

const ATTEMPTS = 4;
const FIRST_PAUSE_MS = 400;

/** The server's problem. Its fields may give a line and a column. */
export class Refusal extends Error {
  readonly fields: Readonly<Record<string, unknown>>;

  constructor(fields: Record<string, unknown>) {
    super(String(fields.detail));
    this.fields = fields;
  }
}

export const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

async function attempt(
  url: string,
  init: RequestInit,
): Promise<{ status: number; answer: Record<string, unknown> }> {
  let status = 0;
  try {
    const response = await fetch(url, init);
    if (!response.ok) status = response.status;
    return { status: response.status, answer: await response.json() };
  } catch {
    const detail =
      status === 0
        ? "The server cannot be reached. Nothing that you typed is lost; try again."
        : `The server answered ${status}.`;
    return { status, answer: { detail } };
  }
}

/** Writes that have had no answer. Sent again by hand, each still has its key. */
const unanswered = new Map<string, string>();

/** Calls the API, again while the fault may pass, and throws a `Refusal`. */
export async function call<Answer>(
  path: string,
  { method, query, json, file, token }: Call = {},
): Promise<Answer> {
  const body = json === undefined ? file : JSON.stringify(json);
  const url = `/api/v1${path}?${new URLSearchParams(query)}`;
  const verb = method ?? (body === undefined ? "GET" : "POST");
  const request = file === undefined ? `${verb} ${url} ${body}` : "";
  const key = unanswered.get(request) ?? crypto.getRandomValues(new Uint32Array(4)).join("-");
  const headers = {
    ...(token && { Authorization: `Bearer ${token}` }),
    ...(verb !== "GET" && { "Idempotency-Key": key }),
  };
  for (let attempts = 1; ; attempts++) {
    const { status, answer } = await attempt(url, { method: verb, headers, body });
    const mayPass = status === 0 || status >= 500;
    if (!mayPass) unanswered.delete(request);
    else if (request !== "") unanswered.set(request, key);
    if (!mayPass && status < 300) return answer as Answer;
    if (!mayPass || attempts === ATTEMPTS) throw new Refusal(answer);
    await pause(Math.max(1000 * Number(answer.retryAfter ?? 0), FIRST_PAUSE_MS * 2 ** attempts));
  }
}
