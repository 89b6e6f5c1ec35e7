import { errors } from "./errors.ts";
import { meaning } from "./meaning.ts";
import { phrasings } from "./phrasings.ts";
import type { Retriever } from "./retriever.ts";
import { words } from "./words.ts";

/** Every retriever. To add one, write a file beside this one and list it here. */
export const RETRIEVERS: readonly Retriever[] = [phrasings, errors, words, meaning];
