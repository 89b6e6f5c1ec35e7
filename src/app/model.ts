import type { Bot } from "../core/bot.ts";
import type { Log } from "../core/log.ts";
import { messageOf, UserError } from "../errors.ts";
import type { OnProgress } from "../files/download.ts";
import type { OnEmbedding } from "../library/embedder.ts";
import { getBaseModel } from "../search/meaning/base-model.ts";
import type { Encoder } from "../search/meaning/encoder.ts";
import { startEncoder } from "../search/meaning/encoder.ts";
import type { Settings } from "./settings.ts";

/** The model is not in use. The message says why, and that search goes on without it. */
export class NoModel extends UserError {
  constructor(
    cause: string,
    cure = "The next start tries again. Offline, set CLJBOT_MODEL to a folder with the model, or to off.",
  ) {
    super(`Searching by words only, without the model: ${cause.replace(/\.$/, "")}. ${cure}`.trim());
  }
}

/** Finds or downloads the base model, and starts the encoder on it. Every failure is a `NoModel`. */
export async function loadEncoder({ model }: Settings, onDownload?: OnProgress): Promise<Encoder> {
  if (!model) throw new NoModel("CLJBOT_MODEL is off", "");
  const base = await getBaseModel(model, onDownload).catch((error: unknown) => {
    throw new NoModel(messageOf(error));
  });
  return startEncoder(base).catch((error: unknown) => {
    const cause = `the encoder did not start on ${process.platform} ${process.arch} (${messageOf(error).split("\n")[0]})`;
    throw new NoModel(cause, "Install cljbot again, or set CLJBOT_MODEL to off.");
  });
}

export interface ModelProgress {
  onDownload?: OnProgress;
  onEmbedding?: OnEmbedding;
}

/**
 * Makes the bot search by meaning. If the model cannot be loaded, or stops working later, the bot logs that once and
 * goes on searching by words.
 */
export async function useModel(
  { registry }: Bot,
  settings: Settings,
  log: Log,
  progress: ModelProgress = {},
): Promise<void> {
  try {
    const encoder = await loadEncoder(settings, progress.onDownload);
    registry.useEncoder(encoder, progress.onEmbedding);
    void encoder.ended.then((cause) => log.warn({}, new NoModel(cause, "Restart the bot.").message));
    log.info({}, "Searching by meaning and by words");
  } catch (error) {
    if (!(error instanceof NoModel)) throw error;
    // Switching the model off is the operator's own choice, so it is logged as information and not as a warning.
    (settings.model ? log.warn : log.info).call(log, { notice: true }, error.message);
  }
}

/** Logs progress with one line at the start and one for each tenth. Work as small as one edit is not logged. */
export function loggedProgress(log: Log): ModelProgress {
  const logging = (message: string, least: number): OnProgress => {
    let logged = -1;
    return (done, total = done) => {
      const tenth = Math.floor((10 * done) / total);
      if (tenth !== logged && total >= least) log.info({ done, total }, message);
      logged = done === total ? -1 : tenth;
    };
  };
  return { onDownload: logging("Downloading the model", 0), onEmbedding: logging("Embedding answers", 20) };
}
