import { setTimeout as sleep } from "node:timers/promises";
import type { RespondArguments } from "@slack/bolt";
import { messageOf } from "../../errors.ts";

const TIMEOUT_MS = 10_000;
/** A `response_url` accepts only five requests, and Share needs two: one to post and one to delete. */
const TRIES = 3;
const PAUSE_MS = { usual: 500, longest: 60_000 };

interface Attempt {
  /** The HTTP status, or undefined if no response came. */
  status?: number;
  cause: string;
  pauseMs: number;
}

async function request(url: string, body: RespondArguments): Promise<Attempt> {
  try {
    const response = await fetch(url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    await response.arrayBuffer();
    const pauseMs = Number(response.headers.get("retry-after")) * 1000 || PAUSE_MS.usual;
    return { status: response.status, cause: `HTTP ${response.status}`, pauseMs };
  } catch (error) {
    return { cause: messageOf(error), pauseMs: PAUSE_MS.usual };
  }
}

/**
 * Posts to a `response_url`. Bolt's own `respond` has no time limit, never retries, and is not there for forms. A new
 * message is sent again only after a 429, since any other failure may have come after it was posted.
 */
export async function post(url: string, body: RespondArguments): Promise<void> {
  const isRepeatable = body.replace_original || body.delete_original;
  for (let tries = 1; ; tries++) {
    const { status = 500, cause, pauseMs } = await request(url, body);
    if (status < 300) return;
    const mayRetry = status === 429 || (status >= 500 && isRepeatable);
    if (!mayRetry || tries === TRIES || pauseMs > PAUSE_MS.longest) {
      const code = status >= 500 && !isRepeatable ? "unconfirmed" : status;
      throw Object.assign(new Error(`Slack did not take the response (${cause})`), { code });
    }
    await sleep(pauseMs);
  }
}
