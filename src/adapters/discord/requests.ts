import { DefaultRestOptions, RESTJSONErrorCodes, type RESTOptions, type ResponseLike } from "discord.js";
import { RecentKeys } from "../../core/recent-keys.ts";
import { codeOf, messageOf } from "../../errors.ts";

type MakeRequest = RESTOptions["makeRequest"];

/** How many possibly delivered requests are remembered. Each is needed only until its retry. */
const REMEMBERED_DOUBTS = 1000;

/** A request failed in a way that leaves open whether Discord carried it out. */
export class Unconfirmed extends Error {
  readonly code = "UNCONFIRMED";
}

/**
 * Reports a closed socket as a reset, because discord.js retries only resets, and a keep-alive connection may close
 * just as it is reused.
 */
const send: MakeRequest = (url, init) =>
  DefaultRestOptions.makeRequest(url, init).catch((error: unknown) => {
    throw codeOf(error) === "UND_ERR_SOCKET"
      ? Object.assign(new Error(messageOf(error)), { code: "ECONNRESET" })
      : error;
  });

/**
 * Sends a follow-up message. A follow-up has no nonce to prevent duplicates, so a failure is thrown as an error that
 * discord.js does not retry.
 */
const followUp: MakeRequest = async (url, init) => {
  const response = await send(url, init).catch((error: unknown) => {
    // discord.js also looks for this code in the message.
    throw new Unconfirmed(messageOf(error).replace("ECONNRESET", "connection reset"));
  });
  if (response.status < 500) return response;
  await response.text();
  throw new Unconfirmed(`HTTP ${response.status}`);
};

/**
 * Makes requests safe to retry. discord.js resends after a 5xx, a reset or a timeout, even though the first attempt may
 * have arrived.
 */
export class Requests {
  /** Resolves if Discord refuses the token, which discord.js then forgets. */
  readonly refused: Promise<void>;
  #refuse = (): void => {};
  #isRefused = false;
  readonly #doubted = new RecentKeys(REMEMBERED_DOUBTS);

  constructor() {
    this.refused = new Promise((resolve) => {
      this.#refuse = resolve;
    });
  }

  get isRefused(): boolean {
    return this.#isRefused;
  }

  readonly make: MakeRequest = async (url, init) => {
    // Interaction and webhook requests carry an interaction's token, so a 401 says nothing about the bot's token.
    if (url.includes("/interactions/")) return this.#acknowledge(url, init);
    if (url.includes("/webhooks/")) return (init.method === "POST" ? followUp : send)(url, init);
    const response = await send(url, init);
    if (response.status === 401) {
      this.#isRefused = true;
      this.#refuse();
    }
    return response;
  };

  /** Treats "already acknowledged" on a retry as success, because that response means the first attempt arrived. */
  async #acknowledge(...[url, init]: Parameters<MakeRequest>): Promise<ResponseLike> {
    const response = await send(url, init).catch((error: unknown) => {
      this.#doubted.add(url);
      throw error;
    });
    if (response.status >= 500) this.#doubted.add(url);
    if (response.status !== 400 || !this.#doubted.has(url)) return response;
    const refusal = (await response.json()) as { code?: number };
    return refusal.code === RESTJSONErrorCodes.InteractionHasAlreadyBeenAcknowledged
      ? new Response(null, { status: 204 })
      : Response.json(refusal, { status: 400 });
  }
}
