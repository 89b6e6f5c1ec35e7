import { setTimeout as sleep } from "node:timers/promises";
import type { SocketModeReceiver } from "@slack/bolt";
import { errorFields, type Log } from "../../core/log.ts";
import type { Connection } from "../connection.ts";
import { refusalOf } from "./client.ts";

const RECONNECT_MS = { first: 500, longest: 30_000 };

/** The client's own reconnection ends in an unhandled rejection once the network is down for long. This never gives up. */
export function stayConnected({ client }: SocketModeReceiver, log: Log): Connection {
  const closing = new AbortController();
  const dropped = (): Promise<unknown> => new Promise((resolve) => client.once("disconnected", resolve));
  const watch = async (): Promise<string> => {
    await dropped();
    for (let wait = 0; ; ) {
      await sleep(wait, undefined, { signal: closing.signal });
      try {
        await client.start();
        if (wait > 0) log.info({}, "The connection to Slack is back");
        wait = 0;
        await dropped();
      } catch (error) {
        const refusal = refusalOf("SLACK_APP_TOKEN", error);
        if (refusal) return refusal;
        if (wait === 0 && !closing.signal.aborted)
          log.warn(error ? errorFields(error) : {}, "Lost the connection to Slack; trying again");
        wait = Math.min(Math.max(wait * 2, RECONNECT_MS.first), RECONNECT_MS.longest);
      }
    }
  };
  const isUp = (): boolean => client.websocket?.isActive() === true;
  const close = async (): Promise<void> => {
    closing.abort();
    // The client would wait for ever for a socket that is closed already.
    if (isUp()) await client.disconnect();
  };
  // Pausing can close the socket, because replies do not travel over it.
  return { isUp, lost: new Promise((resolve) => watch().then(resolve, () => {})), pause: close, close };
}
