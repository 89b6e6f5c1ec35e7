import type { Answer } from "../../src/answers/answer.ts";
import type { Plain } from "../stock.ts";

const BODY_LENGTH = 800;
/** The number of distinct words. The library's own come first, by frequency, and made-up ones supply the long tail. */
const VOCABULARY = 100_000;
const SYLLABLES = [..."bcdfghklmnprstvz"].flatMap((consonant) => [..."aeiou"].map((vowel) => consonant + vowel));

const OPENINGS = ["How do I", "How to", "Why does", "What is the best way to", "Is there a way to", "Can I"];
const GREETINGS = ["Hi all, ", "Quick question: ", "Hello! I am new to this. ", ""];

function madeUpWord(rank: number): string {
  return rank === 0 ? "" : madeUpWord(Math.floor(rank / SYLLABLES.length)) + SYLLABLES[rank % SYLLABLES.length];
}

function commonestFirst(words: string[]): string[] {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

/** Writes the same answers and questions on every run, with words that follow Zipf's law. */
export class Writer {
  readonly #words: string[];
  readonly #names: string[];
  #state = 1;

  constructor(models: Answer[]) {
    const prose = models.map(({ title, asks, body }) => [title, ...asks, body.replace(/`+[^`]*`+/g, "")].join(" "));
    const real = commonestFirst(
      prose
        .join(" ")
        .toLowerCase()
        .match(/[a-z]+/g) ?? [],
    );
    this.#words = Array.from({ length: VOCABULARY }, (_, rank) => real[rank] ?? madeUpWord(rank * 7));
    this.#names = commonestFirst(models.flatMap(({ body }) => body.match(/(?<=\()[a-z][\w?!/>-]*/g) ?? []));
  }

  answer(number: number): Plain {
    const title = `${this.#any(OPENINGS)} ${this.#phrase(4, 9)}?`;
    const code = `\n\n\`\`\`clojure\n${this.#form()}\n${this.#form()}\n${this.#form()}\n\`\`\``;
    let prose = "";
    while (prose.length + code.length < BODY_LENGTH - 30)
      prose += `${this.#phrase(6, 14)} \`${this.#zipf(this.#names)}\` ${this.#phrase(1, 5)}. `;
    return { id: `generated-${number}`, title, body: prose.trim() + code };
  }

  /** About twenty words: a greeting, a story, most of one answer's title, and sometimes code. */
  question(answers: Plain[]): string {
    const asked = this.#any(answers)
      .title.split(" ")
      .filter(() => this.#random() < 0.8);
    const code = this.#random() < 0.25 ? ` I tried \`${this.#form()}\`.` : "";
    return `${this.#any(GREETINGS)}I have ${this.#phrase(4, 12)}. ${asked.join(" ")}${code} Thanks!`;
  }

  /** Park and Miller's generator. */
  #random(): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state / 2_147_483_647;
  }

  #any<T>(items: T[]): T {
    return items[Math.floor(this.#random() * items.length)] as T;
  }

  /** Picks a word, with a probability proportional to 1 / its rank. */
  #zipf(words: string[]): string {
    return words[Math.floor((words.length + 1) ** this.#random()) - 1] ?? "";
  }

  #phrase(least: number, most: number): string {
    const length = least + Math.floor(this.#random() * (most - least + 1));
    return Array.from({ length }, () => this.#zipf(this.#words)).join(" ");
  }

  #form(): string {
    return `(${this.#zipf(this.#names)} (${this.#zipf(this.#names)} ${this.#phrase(1, 2)}) [1 2 3])`;
  }
}
