import { dirname } from "node:path";
import { readEnvironment, readSettings } from "../src/app/settings.ts";
import { getBaseModel } from "../src/search/meaning/base-model.ts";

/** The folder of the base model, as CLJBOT_MODEL takes it, so that a benchmark's processes download nothing. */
export async function modelFolder(): Promise<string> {
  const { model } = readSettings(readEnvironment());
  return model ? dirname((await getBaseModel(model)).tokenizer) : "off";
}
