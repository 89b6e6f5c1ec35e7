import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { UserError } from "../../errors.ts";
import { networkCause, PATIENCE_MS } from "../../files/download.ts";
import type { SourceOptions } from "../options.ts";

const API = "https://api.stackexchange.com/2.3";

/** The most items that the API returns in a page, and the most ids that it accepts in a path. */
export const PAGE_SIZE = 100;

/** The API bans an address that sends over 30 requests a second. */
const PAUSE_MS = 100;

/** Pauses before each new try after a dropped connection or a server's error. */
const RETRY_MS = [2_000, 10_000];

/** The wrapper around every reply. All errors have status 400, so only `error_name` tells them apart. */
const REPLY = z.object({
  items: z.array(z.looseObject({ question_id: z.number() })).optional(),
  has_more: z.boolean().default(false),
  backoff: z.number().optional(),
  quota_remaining: z.number().optional(),
  error_name: z.string().optional(),
  error_message: z.string().optional(),
});

type ApiReply = z.infer<typeof REPLY>;
export type ApiItem = NonNullable<ApiReply["items"]>[number];

/** No more requests are allowed for now. What was fetched until then is still good. */
export class OutOfQuota extends UserError {}

/** Makes requests one at a time, as slowly as the API asks. */
export class ApiClient {
  readonly #options: SourceOptions;
  #backoffSeconds = 0;
  #hasQuota = true;

  constructor(options: SourceOptions) {
    this.#options = options;
  }

  /** One page of a list, the best voted first. */
  async page(
    path: string,
    page: number,
    query: Record<string, string>,
  ): Promise<{ items: ApiItem[]; hasMore: boolean }> {
    if (!this.#hasQuota) throw new OutOfQuota("Stack Exchange's daily quota of requests is used up");
    const { key, stackExchangeUrl = API, wait = sleep, onNotice } = this.#options;
    const search = new URLSearchParams({
      site: "stackoverflow",
      sort: "votes",
      order: "desc",
      page: String(page),
      pagesize: String(PAGE_SIZE),
      ...query,
      ...(key && { key }),
    });
    if (this.#backoffSeconds > 0) onNotice?.(`Stack Exchange asks for a pause of ${this.#backoffSeconds} s.`);
    await wait(this.#backoffSeconds * 1000 + PAUSE_MS);

    const url = `${stackExchangeUrl.replace(/\/$/, "")}/${path}?${search}`;
    let reply = await this.#request(url);
    for (const pause of RETRY_MS) {
      if (typeof reply !== "string") break;
      await wait(pause);
      reply = await this.#request(url);
    }
    // Error messages leave out the request's URL, because the URL contains the API key.
    if (typeof reply === "string") throw new UserError(`${stackExchangeUrl}: ${reply}`);
    const refusal = `Stack Exchange refused: ${reply.error_message ?? reply.error_name}`;
    if (reply.error_name === "throttle_violation") throw new OutOfQuota(refusal);
    if (!reply.items) throw new UserError(refusal);
    this.#backoffSeconds = reply.backoff ?? 0;
    this.#hasQuota = reply.quota_remaining !== 0;
    return { items: reply.items, hasMore: reply.has_more };
  }

  /** Returns the API's reply, or a string that describes an error worth retrying. */
  async #request(url: string): Promise<ApiReply | string> {
    try {
      const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
      if (response.status === 429)
        return { has_more: false, error_name: "throttle_violation", error_message: "too many requests" };
      const reply = REPLY.safeParse(await response.json().catch(() => undefined)).data;
      if (!reply?.items && !reply?.error_name) return `the reply (status ${response.status}) is not the API's`;
      const mayPass = reply.error_name === "internal_error" || reply.error_name === "temporarily_unavailable";
      return mayPass ? `the API is unavailable (${reply.error_message})` : reply;
    } catch (error) {
      return networkCause(error).replaceAll(url, "the address");
    }
  }
}
