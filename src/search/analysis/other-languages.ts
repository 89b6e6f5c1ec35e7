import type { Entry } from "./entry.ts";
import type { TextToken } from "./tokenize.ts";
import { stem, wordSet } from "./words.ts";

const LANGUAGES = wordSet(`
  python python2 python3 ruby perl php kotlin scala groovy haskell ocaml erlang elixir rust golang swift dart lua julia
  matlab octave fortran cobol pascal delphi prolog racket scheme elisp lisp sbcl elm purescript typescript coffeescript
  c++ c# f# .net objective-c vb.net vba powershell zsh t-sql pl/sql nim zig solidity
  smalltalk tcl awk sed node.js nodejs
`);
/** Libraries of other languages. Naming such a library counts as naming its language. */
const THEIR_LIBRARIES = wordSet(`
  django flask rails laravel numpy pandas matplotlib pytorch linq ggplot2 dplyr lodash angular vue svelte jquery
`);
/**
 * Language names that are also English words, letters, or technologies used with Clojure. They count only when the
 * question is set in them, as with "in Go".
 */
const DOUBTFUL_LANGUAGES = wordSet("r c go java javascript js bash sql css excel");

/** Tools and libraries that come up in and around Clojure channels, but are not part of the language. */
const TOOLS = wordSet(`
  emacs spacemacs doom cider paredit parinfer vim neovim conjure fireplace vscode calva intellij cursive eclipse sublime
  lighttable datomic datascript datalog xtdb crux datahike datalevin jdbc next.jdbc java.jdbc honeysql hugsql yesql korma
  mysql postgresql postgres sqlite
  toucan migratus ragtime mongodb mongo monger redis carmine cassandra elasticsearch kafka rabbitmq dynamodb neo4j
  ring compojure reitit pedestal luminus liberator noir jetty tomcat http-kit aleph netty immutant sente buddy muuntaja
  swagger graphql lacinia pathom hiccup selmer enlive garden reagent re-frame om fulcro rum helix uix hoplon electric
  react redux htmx tailwind bootstrap webpack npm shadow-cljs figwheel cljsbuild electron
  integrant malli timbre manifold missionary core.logic core.typed core.matrix instaparse midje incanter neanderthal
  tablecloth quil overtone seesaw cljfx javafx libgdx opengl android ios flutter unity spark hadoop storm cascalog
  cheshire jsonista clj-http hato clj-time joda orchestra expound spec-tools specter medley bidi postal amazonica onyx
  docker kubernetes heroku aws azure gcp firebase nginx terraform ansible jenkins circleci gradle graalvm
  hibernate tensorflow selenium
`);

const SAME_NAMES = [
  ["postgres", "postgresql"],
  ["mongo", "mongodb"],
  ["node.js", "nodejs"],
  ["javascript", "js"],
  ["python", "python2", "python3"],
];

/** With one of these, another language is what the asker knows, and Clojure is what they ask about. */
const COMPARES =
  /\b(?:clojure\w*|clj[sc]?|equivalents?|analog\w*|counterpart|similar to|like|vs|versus|compared?|coming from|background|translat\w+|port(?:ing)?|interop)\b|\w's\b(?<!what's|it's|that's|there's|here's)/i;

/** What a question names that lies outside Clojure. */
export interface OutsideNames {
  /** The languages that the question is set in, excluding any that it only compares with Clojure. */
  languages: string[];
  tools: string[];
}

/** A tool is also named by its vars and namespaces: `jdbc/query`, `ring.middleware.params`. */
function toolIn(name: string): string | undefined {
  return [name, name.replace(/\/.*/, ""), name.replace(/[./].*/, "")].find((it) => TOOLS.has(it));
}

export function outsideNamesOf(question: string, tokens: TextToken[]): OutsideNames {
  // At the end of a question, any name can be read as a predicate's: "in emacs?"
  const named = tokens.map((token) => ({ ...token, text: token.text.replace(/\?$/, "") }));
  const prose = named.filter((token) => token.place === "prose");
  // A title often opens with its language as a label: "Go: sort a slice".
  const hasLabel = /^\w+: /.test(question);
  const isSetting = (at: number): boolean =>
    (at === 0 && hasLabel) ||
    (/^(in|using|with)$/.test(prose[at - 1]?.text ?? "") && (prose[at + 1]?.words.length ?? 0) === 0) ||
    (at === 0 && /^(sql|bash|css|excel|javascript)$/.test(prose[0]?.text ?? "")) ||
    (at === prose.length - 1 && /^(r|css|excel)$/.test(prose[at]?.text ?? ""));
  const languages = COMPARES.test(question)
    ? []
    : prose.filter(
        ({ text }, at) =>
          LANGUAGES.has(text) || THEIR_LIBRARIES.has(text) || (DOUBTFUL_LANGUAGES.has(text) && isSetting(at)),
      );
  const tools = named.flatMap(({ text, place }) => (place !== "block" && toolIn(text)) || []);
  return { languages: languages.map(({ text }) => text), tools };
}

/** Whether an answer is about a language or tool. A built-in body mentions many in passing, so only its phrasings count. */
export function isAbout({ wording, body, builtIn }: Entry, name: string): boolean {
  const names = SAME_NAMES.find((group) => group.includes(name)) ?? [name];
  return names.some((it) => wording.includes(` ${it} `) || (!builtIn && body.includes(` ${stem(it)} `)));
}
