import type { ImportItem } from "../item.ts";
import type { SourceOptions } from "../options.ts";
import { ApiClient, type ApiItem, OutOfQuota, PAGE_SIZE } from "./api-client.ts";
import { apiQuestion } from "./api-reply.ts";
import { type Page, SavedPages } from "./saved-pages.ts";
import { STACK_OVERFLOW } from "./site.ts";

/** The API refuses later pages to a caller without a key. */
const LAST_PAGE_WITHOUT_KEY = 25;

/**
 * Fetches a page of questions with their answers. The API's built-in filters cannot embed answers in questions, so the
 * answers are fetched separately, for 100 questions at a time.
 */
async function fetchPage(
  client: ApiClient,
  number: number,
  tag: string,
  wanted: number,
  lastPage: number,
): Promise<Page> {
  const { items, hasMore } = await client.page("questions", number, { tagged: tag });
  const questions = items.slice(0, wanted);
  const ids = questions.filter((question) => question.answer_count !== 0).map((question) => question.question_id);
  const answers: ApiItem[] = [];
  for (let page = 1, more = ids.length > 0; more && page <= lastPage; page++) {
    const reply = await client.page(`questions/${ids.join(";")}/answers`, page, { filter: "withbody" });
    answers.push(...reply.items);
    more = reply.hasMore && reply.items.length > 0;
  }
  return {
    items: questions.map((question) => ({
      ...question,
      answers: answers.filter((answer) => answer.question_id === question.question_id),
    })),
    hasMore: hasMore && items.length > 0,
  };
}

/**
 * Yields a tag's most voted questions on Stack Overflow. If the quota runs out, yields the questions fetched so far.
 */
export async function* fetchStackOverflow(options: SourceOptions): AsyncGenerator<ImportItem> {
  const { tag = "clojure", limit = Infinity, key, resumeFolder, onNotice, onProgress } = options;
  const client = new ApiClient(options);
  const saved = resumeFolder ? new SavedPages(resumeFolder, `${options.stackExchangeUrl} ${tag} ${limit}`) : undefined;
  const lastPage = key ? Infinity : LAST_PAGE_WITHOUT_KEY;
  const most = Math.min(limit, lastPage * PAGE_SIZE);
  const questions: Page["items"] = [];
  let isFinished = true;

  try {
    for (let number = 1, more = true; more && questions.length < limit; number++) {
      if (number > lastPage) {
        onNotice?.(
          `Without a key, Stack Exchange gives only the first ${lastPage} pages. A key is free at stackapps.com.`,
        );
        break;
      }
      let page = await saved?.load(number);
      if (page && number === 1) onNotice?.("Going on from where the last fetch stopped.");
      if (!page) {
        page = await fetchPage(client, number, tag, limit - questions.length, lastPage);
        await saved?.save(number, page);
      }
      questions.push(...page.items);
      more = page.hasMore;
      onProgress?.(questions.length, more ? [most].find(Number.isFinite) : questions.length);
    }
  } catch (error) {
    if (!(error instanceof OutOfQuota) || questions.length === 0) throw error;
    isFinished = false;
    onNotice?.(
      `${error.message}. ${questions.length} questions were fetched; run the import again later for the rest.`,
    );
  }

  for (const question of questions) {
    // No tag is passed, because the API has already filtered by tag and knows the tag's synonyms.
    yield* apiQuestion(question, `https://${STACK_OVERFLOW}/q/${question.question_id}`, {});
  }
  if (isFinished) await saved?.clear();
}
