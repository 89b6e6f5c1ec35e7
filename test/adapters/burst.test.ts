import { expect, test } from "vitest";
import { until } from "../stand-ins/stand-in.ts";
import { CHATS, running } from "../support/running.ts";

const MEMBERS = Array.from({ length: 300 }, (_, n) => `member${n}`);

// How soon they are acknowledged is for `npm run bench:burst`.
test.each(CHATS)(
  "on %s, 300 questions are all acknowledged while none has been searched, and then all answered",
  async (platform) => {
    const { chat, service, log } = await running(platform);
    let release;
    const blocking = service.bot.registry.search.queue.run(
      "command",
      () =>
        new Promise((resolve) => {
          release = resolve;
        }),
    );
    await Promise.all(MEMBERS.map((user) => chat.command("ask", { question: "how do I sum a list" }, { user })));
    // Slack's stand-in has waited for each acknowledgement already.
    if (platform === "Discord") await until(() => chat.messages.filter((it) => it.loading).length === MEMBERS.length);
    await until(() => release);
    release();
    await blocking;
    const answers = () => chat.visible.filter((it) => it.text.includes("Fold") && !it.onlyFor);
    await until(() => answers().length === MEMBERS.length);
    expect(new Set(answers().map((it) => it.asker)).size).toBe(MEMBERS.length);
    expect(log.troubles()).toEqual([]);
  },
);
