import { chat } from "../adapters/terminal/chat.ts";
import { terminalOrigin } from "../adapters/terminal/platform.ts";
import { startUpkeep, withBot } from "../app/open-bot.ts";
import { readPlatformSettings } from "../app/platform-settings.ts";
import { readEnvironment } from "../app/settings.ts";
import type { Command } from "../core/command.ts";
import { errorFields } from "../core/log.ts";
import { EMBEDDING_PATIENCE_MS, prepareModel } from "./model.ts";

const NOT_CONNECTED = `No platform is set up, so this is a chat in the terminal.
To connect one, run \`npx cljbot setup discord\` (DISCORD_TOKEN) or \`npx cljbot setup slack\` (SLACK_BOT_TOKEN).`;

/** `cljbot chat` */
export function startChat(commands: readonly Command[], community: string): Promise<void> {
  return withBot(commands, community, async (bot, settings) => {
    await prepareModel(bot, settings, EMBEDDING_PATIENCE_MS);
    console.error(
      "Ask a Clojure question, such as: how do I sum a list. `help` lists the commands, and `quit` leaves.\n",
    );
    await chat(bot, terminalOrigin(community)).finally(startUpkeep(bot, settings));
  });
}

/** `cljbot start` runs until a signal stops it or no platform is left. Resolves to false if no platform is left. */
export async function start(commands: readonly Command[]): Promise<boolean> {
  const env = readEnvironment();
  const { discord, slack } = readPlatformSettings(env);
  if (!discord && !slack) {
    console.error(NOT_CONNECTED);
    await startChat(commands, "terminal");
    return true;
  }
  const [{ pino, destination }, { serve }] = await Promise.all([import("pino"), import("../app/serve.ts")]);
  // Errors in writing the log are ignored, so that a full disk does not end the bot.
  const log = pino(
    { base: undefined },
    destination({ fd: 2, sync: true }).on("error", () => {}),
  );
  // The platform clients have promises of their own that nobody awaits; one of those must not end the bot.
  process.on("unhandledRejection", (error) => log.error(errorFields(error), "Unhandled rejection"));
  // A signal can come twice, from the terminal and from npm, and the second must not interrupt the shutdown.
  const stopped = new Promise<undefined>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => resolve(undefined));
  });
  const service = await Promise.race([serve(commands, env, log), stopped]);
  if (!service) return true;
  void service.tried.then(() => log.info({}, "Ready"));
  const wasTold = await Promise.race([stopped.then(() => true), service.lost.then(() => false)]);
  log.info({}, "Stopping");
  await service.close();
  return wasTold;
}
