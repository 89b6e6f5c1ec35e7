import type { DiscordSettings } from "../adapters/discord/connect.ts";
import type { Address } from "../adapters/http.ts";
import type { SlackSettings } from "../adapters/slack/client.ts";
import { UserError } from "../errors.ts";
import { type Environment, wholeNumber } from "./settings.ts";

export interface PlatformSettings {
  discord?: DiscordSettings;
  slack?: SlackSettings;
  address: Address;
  /** True if the operator chose the address or Slack delivers to it. The bot then must listen on it to start. */
  addressIsNeeded: boolean;
  metricsToken?: string;
}

/** A random key of this length cannot feasibly be guessed from a copy of the database. */
const MIN_KEY_LENGTH = 32;

export function isWebAddress(text: string): boolean {
  return /^https?:\/\//.test(text) && URL.canParse(text);
}

export function apiUrl(env: Environment, name: string): string | undefined {
  const url = env[name];
  if (url && !isWebAddress(url))
    throw new UserError(`${name} is no http(s) address. Correct it, or unset it to use the real API.`);
  return url;
}

function shards(env: Environment): DiscordSettings["shards"] {
  if (!env.DISCORD_SHARD_COUNT) {
    if (env.DISCORD_SHARDS)
      throw new UserError("DISCORD_SHARDS needs DISCORD_SHARD_COUNT. Set it to the number of shards on all machines.");
    return undefined;
  }
  const count = wholeNumber(env, "DISCORD_SHARD_COUNT", 1, [1, 4096]);
  const ids = env.DISCORD_SHARDS?.split(",").map((id) =>
    wholeNumber({ DISCORD_SHARDS: id.trim() }, "DISCORD_SHARDS", 0, [0, count - 1]),
  );
  return { count, ids: ids ?? Array.from({ length: count }, (_, id) => id) };
}

function oauthSettings(env: Environment): SlackSettings {
  const needed = (name: string, cure: string, minLength = 1): string => {
    const value = env[name] ?? "";
    if (value.length < minLength) throw new UserError(`Slack OAuth needs ${name}. Set it to ${cure}.`);
    return value;
  };
  if (env.SLACK_BOT_TOKEN || env.SLACK_APP_TOKEN) {
    throw new UserError(
      "SLACK_CLIENT_ID turns on OAuth, where each workspace has its own token. Unset it, or SLACK_BOT_TOKEN and SLACK_APP_TOKEN.",
    );
  }
  return {
    apiUrl: apiUrl(env, "SLACK_API_URL"),
    signingSecret: needed("SLACK_SIGNING_SECRET", "the Signing Secret under Basic Information"),
    oauth: {
      clientId: needed("SLACK_CLIENT_ID", "the Client ID under Basic Information"),
      clientSecret: needed("SLACK_CLIENT_SECRET", "the Client Secret under Basic Information"),
      key: needed(
        "CLJBOT_ENCRYPTION_KEY",
        `${MIN_KEY_LENGTH} or more random characters (openssl rand -hex 32)`,
        MIN_KEY_LENGTH,
      ),
    },
  };
}

function slackSettings(env: Environment): SlackSettings | undefined {
  if (env.SLACK_CLIENT_ID || env.SLACK_CLIENT_SECRET) return oauthSettings(env);
  const { SLACK_BOT_TOKEN: botToken, SLACK_APP_TOKEN: appToken, SLACK_SIGNING_SECRET: signingSecret } = env;
  if (!botToken) {
    if (!appToken && !signingSecret) return undefined;
    throw new UserError(
      "SLACK_BOT_TOKEN is missing. Set it to the app's Bot User OAuth Token (xoxb-…); see `cljbot setup slack`.",
    );
  }
  const base = { botToken, apiUrl: apiUrl(env, "SLACK_API_URL") };
  if (appToken) return { ...base, appToken };
  if (signingSecret) return { ...base, signingSecret };
  throw new UserError(
    "SLACK_BOT_TOKEN needs SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP). Set one; see `cljbot setup slack`.",
  );
}

/** Checks the tokens early, because the error for an HTTP header that cannot be sent would quote the token. */
function checkTokens(env: Environment): void {
  for (const name of ["DISCORD_TOKEN", "SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"]) {
    if (/[^ -~]/.test(env[name] ?? ""))
      throw new UserError(`${name} holds a line break or another character that no token has. Copy it again.`);
  }
}

export function readPlatformSettings(env: Environment): PlatformSettings {
  checkTokens(env);
  const [token, slack] = [env.DISCORD_TOKEN, slackSettings(env)];
  return {
    discord: token ? { token, apiUrl: apiUrl(env, "DISCORD_API_URL"), shards: shards(env) } : undefined,
    slack,
    address: { host: env.HOST ?? "127.0.0.1", port: wholeNumber(env, "PORT", 3000, [0, 65535]) },
    addressIsNeeded: Boolean(env.HOST ?? env.PORT ?? (slack && "signingSecret" in slack)),
    metricsToken: env.CLJBOT_METRICS_TOKEN,
  };
}
