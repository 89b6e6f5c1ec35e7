import { type Client, type ClientOptions, Options, SnowflakeUtil } from "discord.js";

const SWEEP_EVERY_MS = 60_000;
/**
 * How long an idle direct-message channel stays cached. A reply needs the cached channel, but never takes this long.
 */
const CONVERSATION_LIFE_MS = 15 * 60_000;

function isSelf({ id, client }: { id: string; client: Client }): boolean {
  return id === client.user?.id;
}

/** discord.js caches everything by default. It requires servers, channels and roles, and the bot needs nothing more. */
export const CACHES: Pick<ClientOptions, "makeCache" | "sweepers"> = {
  makeCache: Options.cacheWithLimits({
    // Every event includes its users and members, so caching them would only use more and more memory.
    UserManager: { maxSize: 1000, keepOverLimit: isSelf },
    GuildMemberManager: { maxSize: 10, keepOverLimit: isSelf },
    MessageManager: 0,
    ThreadMemberManager: 0,
    GuildEmojiManager: 0,
    GuildStickerManager: 0,
    GuildScheduledEventManager: 0,
    StageInstanceManager: 0,
    VoiceStateManager: 0,
    PresenceManager: 0,
  }),
  sweepers: Options.DefaultSweeperSettings,
};

/**
 * Evicts idle direct-message channels, which discord.js would keep forever and has no setting for. Returns a function
 * that stops the sweeping.
 */
export function sweepConversations({ channels }: Client): () => void {
  const sweep = (): number =>
    channels.cache.sweep(
      (channel) =>
        channel.isDMBased() &&
        Date.now() - SnowflakeUtil.timestampFrom(channel.lastMessageId ?? channel.id) > CONVERSATION_LIFE_MS,
    );
  const timer = setInterval(sweep, SWEEP_EVERY_MS).unref();
  return () => clearInterval(timer);
}
