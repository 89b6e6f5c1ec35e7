import { defineCommand } from "../../src/core/command.ts";
import { gapsSince } from "../../src/library/review/items.ts";
import { type Block, bullets, md } from "../../src/markdown/document.ts";
import { DAY_MS } from "../../src/store/schema.ts";
import { UNANSWERED, usageSince } from "../../src/store/usage.ts";
import { talliesOf } from "../../src/store/votes.ts";
import { shorten } from "../../src/text/shorten.ts";

const TOP = 5;
const LINE_LENGTH = 100;

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function ranking(heading: string, rows: [text: string, count: number][]): Block[] {
  const lines = rows.map(([text, count]) => [{ text: `${count} × ${shorten(text, LINE_LENGTH)}` }]);
  return lines.length > 0 ? [...md`**${heading}**`, bullets(lines)] : [];
}

export const stats = defineCommand({
  name: "mod stats",
  description: "Show what was asked, what was answered, and what is missing",
  options: {
    period: { type: "word", optional: true, choices: ["week", "month"], description: "The last 7 days, or 30" },
  },
  async run({ period }, { store, library, questionLifeMs }) {
    const days = period === "month" ? 30 : 7;
    const since = Date.now() - days * DAY_MS;
    const { community } = library;
    const [usage, votes, gaps] = await store.read((db) =>
      Promise.all([
        usageSince(db, community, since),
        talliesOf(db, community, since),
        gapsSince(db, community, Math.max(since, Date.now() - questionLifeMs)),
      ]),
    );
    const given = usage.filter(({ id }) => id !== UNANSWERED);
    const [asked, answered] = [sum(usage.map((it) => it.count)), sum(given.map((it) => it.count))];
    const [helpful, voted] = [sum(votes.map((it) => it.helpful)), sum(votes.map((it) => it.total))];
    const topAnswers = given
      .slice(0, TOP)
      .map(({ id, count }) => ({ id, title: library.evenHidden(id)?.title ?? id, count }));
    const topGaps = gaps.slice(0, TOP).map(({ texts: [question = ""], count }) => ({ question, count }));
    return {
      title: `The last ${days} days`,
      body: [
        ...md`Asked: ${asked}. Answered: ${answered}. Helpful: ${helpful} of ${voted} votes.`,
        ...ranking(
          "Top answers",
          topAnswers.map(({ title, count }) => [title, count]),
        ),
        ...ranking(
          "Top gaps",
          topGaps.map(({ question, count }) => [question, count]),
        ),
      ],
      private: true,
      data: { days, asked, answered, helpful, votes: voted, topAnswers, topGaps },
    };
  },
});
