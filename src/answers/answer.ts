/** What an author writes. Only the title is required of them; the rest defaults to empty. */
export interface AnswerText {
  title: string;
  /** Markdown. */
  body: string;
  /** Other phrasings of the question. */
  asks: string[];
  /** The functions, macros and reader characters that the answer is about, the main one first. */
  symbols: string[];
  /** Error messages that the answer explains. `…` stands for the part that varies. */
  errors: string[];
  /** Ids of related answers. */
  see: string[];
}

/** Whose words an answer is. Shown in every reply. */
export interface Credit {
  author?: string;
  url?: string;
  licence?: string;
  /** `<platform>:<id>`, for an answer saved from a message, so that its author can be forgotten. */
  member?: string;
}

/** What ClojureDocs knows of a var. */
export interface Doc {
  /** The full name. */
  name: string;
  arglists: string[];
  doc: string | null;
  examples: string[];
  seeAlso: string[];
}

export interface Answer extends AnswerText {
  id: string;
  /** Where it comes from: `built-in`, `moderators`, or an import's label. */
  source: string;
  credit?: Credit;
  /** An importer had to guess where it starts or ends. */
  guessed?: boolean;
  /** It was hidden when it was exported, and stays so until a moderator restores it. */
  hidden?: boolean;
  /** Those of its `asks` that moderators had tied to it when it was exported. They hold until moderators teach anew. */
  taught?: string[];
  doc?: Doc;
}

export const BUILT_IN = "built-in";
export const MODERATORS = "moderators";

/** The Clojure release that examples are run on. */
export const CLOJURE_VERSION = "1.12";

/** Leaves room for an action and a member in the 100 characters of a Discord button id, and fits a Slack menu value. */
export const MAX_ID_LENGTH = 50;

/** Fits Slack's header block, the tighter of the two platforms' titles. */
export const MAX_TITLE_LENGTH = 150;

/** Room for a wordy question from the chat. */
export const MAX_PHRASING_LENGTH = 500;

/** A written answer fits one chat message on either platform, with room for its title and footer. */
export const MAX_BODY_LENGTH = 1800;
