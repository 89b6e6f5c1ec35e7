import { type Client, DiscordjsErrorCodes, Events, HTTPError, RESTJSONErrorCodes } from "discord.js";
import type { Log } from "../../core/log.ts";
import { codeOf } from "../../errors.ts";
import { UNCONFIRMED } from "../undelivered.ts";
import { PERMISSIONS } from "./origin.ts";
import { Unconfirmed } from "./requests.ts";

const SHUT_OUT = `a permission is missing in this channel. The bot needs ${Object.keys(PERMISSIONS).join(", ")}.`;
const GONE = "the channel has been deleted.";

const CAUSES = new Map<unknown, string>([
  [RESTJSONErrorCodes.MissingAccess, SHUT_OUT],
  [RESTJSONErrorCodes.MissingPermissions, SHUT_OUT],
  [RESTJSONErrorCodes.CannotReplyWithoutPermissionToReadMessageHistory, SHUT_OUT],
  [RESTJSONErrorCodes.UnknownChannel, GONE],
  [DiscordjsErrorCodes.ChannelNotCached, GONE],
  [RESTJSONErrorCodes.UnknownInteraction, "the response came after Discord's 3 s. Check the network and the load."],
]);

/** Why a reply was not delivered, where the error is a known one. */
export function whyUndelivered(error: unknown): string | undefined {
  if (error instanceof Unconfirmed) return UNCONFIRMED;
  return error instanceof HTTPError ? `its API kept failing with status ${error.status}.` : CAUSES.get(codeOf(error));
}

/** Logs failed reconnections only, because Discord asks for a routine reconnection several times a day. */
export function logOutages(client: Client, log: Log): void {
  const drops = new Map<number, number>();
  client.on(Events.ShardReconnecting, (shard) => {
    drops.set(shard, (drops.get(shard) ?? 0) + 1);
    if (drops.get(shard) === 2) log.warn({ shard }, "Lost the connection to Discord; trying again");
  });
  const back = (shard: number): void => {
    if ((drops.get(shard) ?? 0) >= 2) log.info({ shard }, "The connection to Discord is back");
    drops.delete(shard);
  };
  client.on(Events.ShardReady, back).on(Events.ShardResume, back);
}
