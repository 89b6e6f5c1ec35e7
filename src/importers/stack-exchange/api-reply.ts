import { decodeHTMLStrict } from "entities";
import { marked } from "marked";
import { z } from "zod";
import { checkBody, type ImportItem } from "../item.ts";
import type { SourceOptions } from "../options.ts";
import { hostOf, STACK_OVERFLOW, statedSite } from "./site.ts";
import { hasTag, isBetter, type Post, threadAnswer } from "./thread.ts";

/** The API's usual filters HTML-escape every text field, including Markdown. */
const escaped = z.string().transform((text) => decodeHTMLStrict(text));
const id = z.union([z.number(), z.string()]).transform(String);

const ANSWER = z.object({
  answer_id: id.nullish(),
  body: z.string().nullish(),
  body_markdown: escaped.nullish(),
  score: z.coerce.number().catch(0),
  is_accepted: z.boolean().catch(false),
  owner: z.object({ display_name: escaped.nullish() }).nullish(),
  content_license: z.string().nullish(),
});

const QUESTION = z.object({
  question_id: id,
  title: escaped,
  link: z.string().nullish(),
  tags: z.array(z.string()).nullish(),
  accepted_answer_id: id.nullish(),
  answer_count: z.coerce.number().catch(0),
  answers: z.array(ANSWER).nullish(),
});

/**
 * Returns an answer's HTML. Markdown is rendered too, since converting back fences indented code and resolves numbered
 * links.
 */
function htmlOf(answer: z.infer<typeof ANSWER>, where: string): string {
  if (answer.body || !answer.body_markdown) return answer.body ?? "";
  checkBody(where, answer.body_markdown);
  return marked.parse(answer.body_markdown, { async: false });
}

/** One question of an API reply, with its `answers` inside it. Gives nothing when it lacks the wanted tag. */
export function* apiQuestion(item: unknown, where: string, options: SourceOptions): Generator<ImportItem> {
  const parsed = QUESTION.safeParse(item);
  if (!parsed.success) {
    yield { where, reason: `its \`${parsed.error.issues[0]?.path.join(".")}\` is missing or malformed` };
    return;
  }
  const question = parsed.data;
  if (question.tags && !hasTag(question.tags, options.tag)) return;
  let best: Post | undefined;
  for (const answer of question.answers ?? []) {
    const post = {
      id: answer.answer_id ?? undefined,
      html: htmlOf(answer, where),
      score: answer.score,
      isAccepted: answer.is_accepted || (!!answer.answer_id && answer.answer_id === question.accepted_answer_id),
      author: answer.owner?.display_name ?? undefined,
      licence: answer.content_license ?? undefined,
    };
    if (post.html && isBetter(post, best)) best = post;
  }
  if (!best && question.answer_count > 0) {
    yield { where, reason: "the reply leaves out its answers; use a filter with `question.answers` and `answer.body`" };
    return;
  }
  const link = question.link ?? undefined;
  const site = hostOf(link) ?? statedSite(options) ?? STACK_OVERFLOW;
  yield threadAnswer({
    where,
    site,
    id: question.question_id,
    title: question.title,
    tags: question.tags ?? [],
    link,
    answer: best,
  });
}
