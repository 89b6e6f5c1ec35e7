/**
 * The evidence that an answer fits a question. In the descriptions, "it" is usually the question. Each feature ranges
 * from 0 to 1, except that votes and the features of meaning range from -1 to 1.
 */
export const FEATURES = {
  baseline: "the bar that every answer must clear",
  meaning: "it means what the answer was trained to settle",
  unanswered: "it is like the questions that no built-in answer settles",
  textMeaning: "its meaning is near that of the answer's text",
  phrasingMeaning: "its meaning is near that of one phrasing",
  untrained: "an allowance for an answer that the encoder was not trained on",
  closest: "the question resembles one phrasing",
  alike: "it has the telling words of one phrasing, and no others",
  phrasings: "it resembles several phrasings",
  contained: "it holds the whole of one phrasing",
  core: "its words are in the title or many of the phrasings",
  essentials: "it has the words that most phrasings share",
  wording: "its turns of phrase are in a phrasing",
  mentioned: "its words are anywhere in the answer",
  mentionedAtLength: "that counts for more in a long question",
  subject: "it asks only what this symbol is",
  reversed: "it converts in the opposite direction",
  foreign: "it names a language or tool that the answer is not about",
  elsewhere: "it is set in another language",
  unknown: "it has words that no answer could have matched",
  wordy: "an allowance for its length, as less of a long question can match",
  error: "it holds an error that the answer explains",
  pasted: "that error was pasted as it was printed",
  onlyError: "it is little more than that pasted error",
  otherError: "the answer explains an error that it does not hold",
  terse: "the answer has few phrasings to match",
  bestMeaning: "the nearest meaning among all the answers, which raises the bar",
  bestMentioned: "the most of its words that any answer has, which raises the bar",
  exact: "it is one of the phrasings",
  taught: "moderators tied it to this answer",
  own: "the community wrote the answer",
  imported: "the answer is imported, not curated",
  votes: "members' votes on the answer",
} as const;

export type Feature = keyof typeof FEATURES;
export type Features = Record<Feature, number>;

export const FEATURE_NAMES = Object.keys(FEATURES) as Feature[];
