import { stemmer } from "stemmer";

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Words that say nothing about the subject: grammar, greetings, and the ways in which people frame a question. */
export const STOP_WORDS: ReadonlySet<string> = wordSet(`
  a about actually advice again ah also although am an and any anybody anyone anyway appreciate appreciated are as at
  basically basics be because been being best better but by can certain cheers clj clojure clojures clojurians could currently
  dear did do does doing done e easiest easy eg either elegant elegantly else etc even ever everybody everyone exactly
  explain explanation folks following for from g given go going good got guess guys had has have having he hello help her here hey
  hi him his hm hmm how however i idea ideas idiom idiomatic idiomatically ie if im in into is it its ive just kind know
  like lol looking may maybe me might mine much must my need needs newbie nice nicer noob of oh ok okay on or our please
  pls possible pretty probably proper properly question questions quite rather really recommended seem seems she should
  simplest so some somebody somehow someone something sorry stuff such suggestion suggestions sure tell thank thanks that
  the their them then there these they thing things think this those though thx to too tried trying u understand us use
  used uses using very via want wanted wants was way ways we well were what whats when where whether which while who why
  will with wonder wondering would yeah yes yet you your
`);

/** Stop words that are also Clojure. They are terms only where they are meant as code. */
export const CODE_WORDS: ReadonlySet<string> = wordSet("for if and or some into when while do use go else");

const IRREGULAR: ReadonlyMap<string, string> = new Map(
  Object.entries({
    indices: "index",
    matrices: "matrix",
    children: "child",
    leaves: "leaf",
    written: "write",
    wrote: "write",
    thrown: "throw",
    threw: "throw",
    caught: "catch",
    found: "find",
    built: "build",
    made: "make",
    ran: "run",
    bound: "bind",
    lost: "lose",
    kept: "keep",
    sent: "send",
    conversion: "convert",
    coercion: "coerce",
    comparison: "compare",
    transposition: "transpose",
    definition: "define",
    composition: "compose",
    recursion: "recursive",
    lazily: "lazy",
    randomly: "random",
    expansion: "expand",
    maximum: "max",
    minimum: "min",
    arities: "arity",
    behaviour: "behavior",
    postgresql: "postgres",
    practise: "practice",
    concatenation: "concatenate",
    destructure: "destructuring",
    multiplication: "multiply",
    division: "divide",
    addition: "add",
    subtraction: "subtract",
    equality: "equal",
    laziness: "lazy",
    parenthesis: "paren",
    parentheses: "paren",
    cannot: "not",
    cant: "not",
    dont: "not",
    doesnt: "not",
    isnt: "not",
    wont: "not",
  }),
);

/** The stemmer would merge each of these with a word that means something else to a programmer. */
const UNSTEMMED =
  /^(iterator|reducer|generic|general|comparator|accumulator|partial|position|optional|ns|alias|cons|one|ordered)s?$/;

/** Stemming is slow, and a few thousand words make up most of any text. */
const REMEMBERED_STEMS = 20_000;
const stems = new Map<string, string>();

export function stem(word: string): string {
  const known = stems.get(word);
  if (known !== undefined) return known;
  const plain = IRREGULAR.get(word) ?? word.replace(/(?<=...)is(e[ds]?|ing|ation)$/, "iz$1");
  const result = UNSTEMMED.exec(plain)?.[1] ?? stemmer(plain);
  if (stems.size >= REMEMBERED_STEMS) stems.clear();
  stems.set(word, result);
  return result;
}
