import type { Context } from "../../core/context.ts";
import type { Reply } from "../../core/reply.ts";
import { pageButtons, pageOf } from "../answering/pages.ts";

/** One page of a long private reply. Its buttons have the id `<idStart>:<page>`. */
export function paged(reply: Reply, idStart: string, wanted: number, { platform }: Context): Reply {
  const { page, pages, ...shown } = pageOf(reply, wanted, platform);
  return { ...shown, private: true, buttons: pageButtons(page, pages, (to) => `${idStart}:${to}`) };
}
