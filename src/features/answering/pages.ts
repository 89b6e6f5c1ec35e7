import type { Platform } from "../../core/platform.ts";
import type { Button, Reply } from "../../core/reply.ts";
import { paginate } from "../../markdown/pages.ts";

/** The reply with one page of its body, or the last if there are fewer now. Pages count from 0. */
export function pageOf(reply: Reply, wanted: number, platform: Platform): Reply & { page: number; pages: number } {
  if (platform.fits(reply)) return { ...reply, page: 0, pages: 1 };
  const numbered = (page: number, pages: number): string =>
    [reply.footer, `page ${page + 1} of ${pages}`].filter(Boolean).join(" · ");
  const bodies = paginate(reply.body, (body) => platform.fits({ ...reply, body, footer: numbered(998, 999) }));
  const page = Math.max(0, Math.min(wanted, bodies.length - 1));
  return { ...reply, body: bodies[page] ?? [], footer: numbered(page, bodies.length), page, pages: bodies.length };
}

export function pageButtons(page: number, pages: number, idFor: (page: number) => string): Button[] {
  const turn = (to: number, label: string): Button[] => (to >= 0 && to < pages ? [{ id: idFor(to), label }] : []);
  return [...turn(page - 1, "Previous page"), ...turn(page + 1, "Next page")];
}
