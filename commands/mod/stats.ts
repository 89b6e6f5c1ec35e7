import { defineCommand } from "../../src/core/command.ts";
import { type Block, bullets, md } from "../../src/markdown/document.ts";
import { DAY_MS } from "../../src/store/schema.ts";
import { shorten } from "../../src/text/shorten.ts";

const TOP = 5;
const LINE_LENGTH = 100;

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
  async run({ period }, { library, statistics, review }) {
    const days = period === "month" ? 30 : 7;
    const since = Date.now() - days * DAY_MS;
    const [{ asked, answered, helpful, votes, given }, gaps] = await Promise.all([
      statistics.since(since),
      review.gaps(since),
    ]);
    const topAnswers = given
      .slice(0, TOP)
      .map(({ id, count }) => ({ id, title: library.evenHidden(id)?.title ?? id, count }));
    const topGaps = gaps.slice(0, TOP).map(({ texts: [question = ""], count }) => ({ question, count }));
    return {
      title: `The last ${days} days`,
      body: [
        ...md`Asked: ${asked}. Answered: ${answered}. Helpful: ${helpful} of ${votes} votes.`,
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
      data: { days, asked, answered, helpful, votes, topAnswers, topGaps },
    };
  },
});
