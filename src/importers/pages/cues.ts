import type { PagePiece } from "./lines.ts";

/** A pattern, and the evidence that it gives, roughly in log-odds. */
type Cue = [RegExp, number];

/**
 * Only this many characters at each end of a paragraph are examined: people introduce themselves first and ask last.
 */
const EDGE_LENGTH = 600;

const LEAD_IN =
  /^(?:(?:so|ok|okay|hi|hello|hey|well|basically|currently)\b,? |(?:in|with|using) [\w. -]{1,25}?,? (?=i\b|how|is |what|why))/;

/** How people begin a question, on any subject. */
const OPENINGS: Cue[] = [
  [
    /^i(?:'m| am| was|'ve been| have been) (?:\w+ ){0,2}?(?:trying|attempting|looking|working|learning|writing|using|reading|playing|building|having|getting|running|struggling|wondering|doing|going through|stuck|confused|new)\b/,
    3,
  ],
  [/^i(?:'m| am) (?:an? |\w+ing\b)/, 1.5],
  [/^i(?:'d| would)? (?:want|need|like to(?! suggest| add| point| offer)|wonder)\b/, 2.5],
  [/^i(?: have|'ve got| got) (?:an?|the|this|some|two|three|several|\d+|\w+s)\b/, 2.5],
  [
    /^i(?:'ve| have)? (?:just |recently |often )?(?:start(?:ed)?|came across|noticed|found|wrote|written|read|seen|see that|can't|cannot|don't understand|do not understand|know)\b/,
    1,
  ],
  [/^(?:(?:let's |lets )?(?:say|suppose|assume|imagine)|given|consider|assuming)\b/, 2],
  [/^if i (?:have|want|do|use)\b/, 2],
  [
    /^(?:how (?:do|can|to|would|should|does)|what(?:'s| is| are| would| does)|why (?:do|does|is|are|can't|doesn't)|(?:is|are) there|is it possible|(?:can|could) (?:someone|anyone|somebody|i))\b/,
    2.5,
  ],
  [/\b(?:new to|newbie|beginner|learning clojure|noob)\b/, 2],
  [
    /^(?:my (?:code|try|attempt|function|problem|goal)|the following)\b|^(?:\S+ ){0,4}(?:this|a) (?:\w+ )?question\b/,
    1,
  ],
  [/^(?:\S+ ){0,12}in (?:an? )?clojure\b/, 0.5],
  [/^(?:how|what) about\b/, -2],
  // A paragraph that refers back to code is not the start of a post.
  [/^[^.?]{0,60}\b(?:above|here[.?,])/, -1.5],
  [/^(?:when|while) (?:i |\w+ing\b)/, 1],
  [
    /^(?:but|and|or|also|however|then|now|so that|thus|which|edit|update|note|p\.?s|for (?:example|instance)|e\.g|another|alternatively|finally|output|with|thanks?|any)\b/,
    -2,
  ],
];

const MID_SENTENCE: Cue[] = [[/^(?!i\b|how|what|why|when|is )[\p{Ll},.…]/u, -1.5]];

const ASKER: Cue[] = [
  [
    /\?(?:\s|$)(?<=(?:\b(?:how|what|why|which|where|is there|are there|is (?:it|this|that)|(?:can|could|should|do|am|must) i|any\w*|someone)\b[^.?]{0,250})\?\s?)/,
    1.5,
  ],
  [
    /\b(?:is|are) there (?:an?|any|some|another)\b|\bhow (?:do|can|could|would|should) (?:i|one|we)\b|\bam i\b|\bmy question\b/,
    1.5,
  ],
  [
    /\bi(?:'d| would| also| just| really)? (?:want|need|like(?! to (?:suggest|add|point|offer))|expect|wonder)|\bi(?:'m| am| was) (?:\w+ )?(?:trying|looking|getting|expecting|wondering|missing|stuck|confused)/,
    1.5,
  ],
  [
    /\bi(?:'ve| have)? (?:also )?(?:tried|get|got|came up)\b|\bso far\b|\bmy (?:attempt|code|try|problem)\b|\bi have (?:an?|the|this)\b|\b(?:but|and) i(?:'m| am| can't| don't)\b/,
    1,
  ],
  [/\bi (?:don't|do not|can't|cannot|couldn't) (?:\w+ )?(?:understand|figure|find|see|get|seem)\b|\bno idea\b/, 1],
  [/^thank|\bthanks in advance\b|\bappreciated?\b/, 1.5],
];

const ANSWERER: Cue[] = [
  [/(?<!thank |do |would |can |could )\byou(?:r|'re|'ll|'d|'ve)?\b/, 1.5],
  [
    /\byou(?:'ll|'d)? (?:can|could|should|need|want|might|may|have to|are|don't)\b|\byour (?:code|question|example|case|function|problem|solution)\b/,
    1,
  ],
  [
    /^(?:try|use|just|note|see|yes|no|take a look|check out|(?:how|what) about|another|alternatively|the (?:problem|reason|issue|answer)|because|that's because)\b/,
    1.5,
  ],
  [
    /^here(?:'s| is) (?:an?|one|another|how)\b|\bi(?:'d| would) (?!like|expect|have thought|want)\w|\bi (?:think|believe|suggest|recommend|prefer)\b/,
    1,
  ],
  [/\b(?:answers?|as (?:\S+ ){1,3}(?:mentioned|pointed|suggested|noted|said)|hope (?:this|that|it))\b/, 1],
  [/\b(?:we can|let's(?! say| assume)|(?:can|could) be (?:used|done|written)|will|docs?|docstring)\b/, 0.5],
];

const LAST_WORDS: Cue[] = [[/\?[)"]?$|\b(?:thanks|thank you|appreciated?|cheers|in advance)\b[^.]{0,30}[.!]*$/, 1.5]];
const GOES_ON: Cue[] = [
  [
    /^(?:e\.g|i\.e|(?:for )?example|for instance|edit|update|p\.?s|and|but|or|so|then|also|which|another|thanks?|\w(?=\.$))\b/,
    2.5,
  ],
];
const POINTS_AHEAD: Cue[] = [
  [/:$/, -4],
  [/\b(?:says|is|like|as|with|to|that|this|do|be|of|from)$/, -2],
];

/** What the wording of one piece says about its place in a thread. */
export interface Voice {
  /** The evidence that a question starts with this piece. */
  opens: number;
  /** Positive when the asker probably wrote the piece, and negative when an answerer did. */
  asks: number;
  /** The evidence that the piece continues the previous piece, and so cannot start the first answer. */
  continues: number;
  /** The evidence that a question ends with this piece. */
  closes: number;
  /** Negative when the piece introduces the next piece, and so cannot end a post. */
  ends: number;
}

function weigh(cues: Cue[], text: string): number {
  return cues.reduce((sum, [pattern, weight]) => sum + (pattern.test(text) ? weight : 0), 0);
}

export function voiceOf({ kind, text: whole }: PagePiece): Voice {
  if (kind !== "prose") return { opens: 0, asks: 0, continues: 0, closes: 0, ends: 0 };
  const edges = whole.length > 2 * EDGE_LENGTH ? `${whole.slice(0, EDGE_LENGTH)} ${whole.slice(-EDGE_LENGTH)}` : whole;
  const text = edges.toLowerCase().replaceAll("’", "'").replace(/\s+/g, " ");
  const opens = weigh(OPENINGS, text.replace(/^\(/, "").replace(LEAD_IN, "")) + weigh(MID_SENTENCE, edges);
  return {
    opens,
    asks: weigh(ASKER, text) - weigh(ANSWERER, text) + Math.max(0, opens) / 3,
    continues: weigh(GOES_ON, text),
    closes: weigh(LAST_WORDS, text),
    ends: weigh(POINTS_AHEAD, text),
  };
}
