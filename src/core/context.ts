import type { Drafts } from "../library/editing/drafts.ts";
import { Editor } from "../library/editing/editor.ts";
import type { Library } from "../library/library.ts";
import type { LibraryRegistry } from "../library/registry.ts";
import type { Store } from "../store/store.ts";
import type { BackgroundTasks } from "./background-tasks.ts";
// biome-ignore lint/suspicious/noImportCycles: types only; a command is given a context, which lists the commands.
import type { Command } from "./command.ts";
import type { Evaluator } from "./evaluator.ts";
import type { Origin } from "./origin.ts";

/** What all requests share. */
export interface Services {
  commands: readonly Command[];
  registry: LibraryRegistry;
  drafts: Drafts;
  tasks: BackgroundTasks;
  evaluator: Evaluator;
  /** How long an unanswered question is kept. */
  questionLifeMs: number;
}

/** All that a command can reach. */
export interface Context extends Origin, Services {
  /** `<platform>:<id>` */
  member: string;
  library: Library;
  editor: Editor;
  settings: ReadonlyMap<string, string>;
  store: Store;
}

export function contextOf(origin: Origin, services: Services): Context {
  const { registry } = services;
  const library = registry.libraryOf(origin.community);
  const member = `${origin.platform.name}:${origin.user}`;
  const editor = new Editor(registry, library, { member, name: origin.userName });
  return {
    ...origin,
    ...services,
    member,
    library,
    editor,
    settings: registry.settingsOf(origin.community),
    store: registry.store,
  };
}
