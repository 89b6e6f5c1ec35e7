import { useModel } from "../app/model.ts";
import { openBot, TERMINAL_LOG } from "../app/open-bot.ts";
import type { Settings } from "../app/settings.ts";
import { readEnvironment, readSettings } from "../app/settings.ts";
import { within } from "../async/within.ts";
import type { Bot } from "../core/bot.ts";
import type { Command } from "../core/command.ts";
import type { OnProgress } from "../files/download.ts";
import type { OnEmbedding } from "../library/embedder.ts";
import { Progress } from "./progress.ts";

/** Runs some work with a progress bar for the model's download, should there be one. */
export async function withDownloadBar<T>(work: (onDownload: OnProgress) => Promise<T>): Promise<T> {
  const bar = new Progress("Downloading the model");
  let hasBegun = false;
  try {
    return await work((done, total = done) => {
      if (!hasBegun) console.error(`Downloading the search model (${Math.round(total / 1e6)} MB), on first use only.`);
      hasBegun = true;
      bar.update(done, total);
    });
  } finally {
    bar.stop();
  }
}

/**
 * Loads the model for a command in the terminal, and waits up to `patienceMs` for the answers' vectors. Answers that
 * have no vectors by then are found by their words. Embedding goes on in the background and at the next start.
 */
export async function prepareModel(bot: Bot, settings: Settings, patienceMs?: number): Promise<void> {
  let bar: Progress | undefined = new Progress("Embedding answers");
  const onEmbedding: OnEmbedding = (done, total) => bar?.update(done, total);
  await withDownloadBar((onDownload) => useModel(bot, settings, TERMINAL_LOG, { onDownload, onEmbedding }));
  const { embedder } = bot.registry;
  if (!embedder) return;
  await (patienceMs === undefined ? embedder.idle() : within(patienceMs, embedder.idle(), undefined));
  bar.stop();
  bar = undefined;
  if (embedder.waiting > 0) {
    const count = embedder.waiting.toLocaleString("en");
    console.error(`${count} answers are found only by their words so far. \`cljbot setup model\` embeds them all.`);
  }
}

/** How long a person at the terminal waits for vectors before they are answered. */
export const EMBEDDING_PATIENCE_MS = 5000;

/** `cljbot setup model`. Resolves to whether the model is in use. */
export async function setUpModel(commands: readonly Command[]): Promise<boolean> {
  const settings = readSettings(readEnvironment());
  const bot = await openBot(commands, settings);
  try {
    await bot.registry.sync();
    await prepareModel(bot, settings);
    if (bot.registry.usesMeaning) console.log("The model is ready, and every answer can be found by its meaning.");
    return bot.registry.usesMeaning;
  } finally {
    await bot.close();
  }
}
