import Sqlite from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { until } from "../stand-ins/stand-in.ts";
import { describeDatabases, describePostgres, fragile, freshPostgres } from "../support/databases.ts";
import { addAnswer, MEETUP, openForm, pressed, preview } from "../support/moderating.ts";
import { processOn, written } from "../support/process.ts";
import { CHATS, connect, running, standIn } from "../support/running.ts";

describe.each(CHATS)("%s", (platform) => {
  describeDatabases((fresh) => {
    test("a running bot picks up another process's change by itself", async () => {
      const { chat, database, service } = await running(platform, { database: await fresh() });
      await (await processOn(database)).editor("mod", chat.communityOf()).save(written(MEETUP.title, MEETUP.body));
      await until(() => service.bot.registry.libraryOf(chat.communityOf()).get("when-meetup"));
      expect((await chat.ask(MEETUP.title)).text).toContain("On Fridays");
    });
  });

  describePostgres(() => {
    test("while the database is down, asking works, and an edit is not saved but kept for later", async () => {
      const { location, cut, mend } = await fragile(await freshPostgres());
      const { chat, idle } = await running(platform, { database: location });
      await addAnswer(chat);
      const form = await openForm(chat, "edit", { id: "when-meetup" });
      await idle();
      cut();

      expect((await chat.mod("hide", { id: "when-meetup" })).text).toContain("not saved");
      const draft = await pressed(chat, await preview(chat, form, { body: "On Mondays." }), "Save");
      expect(draft.text).toMatch(/not saved: the database[\s\S]*On Mondays/);
      expect((await chat.ask(MEETUP.title)).text).toContain("On Fridays");
      mend();
      expect((await pressed(chat, draft, "Save")).text).toContain("Saved");
      expect((await chat.ask(MEETUP.title)).text).toContain("On Mondays");
    });
  });

  test("while another process holds the database, an edit is acknowledged, and confirmed only once committed", async () => {
    const { chat, database, idle } = await running(platform);
    await idle();
    const lock = new Sqlite(database).exec("begin immediate");
    // Slack's stand-in returns once the command is acknowledged.
    const interaction = await chat.command("mod hide", { id: "sum" }, { user: "mod" });
    if (interaction) await until(() => interaction.acknowledged);
    expect((await chat.ask("total of a vector")).text).toContain("Fold");
    expect(chat.visible).toHaveLength(1);
    lock.close();
    await until(() => chat.visible.some((it) => it.text.includes("is hidden")));
    expect((await processOn(database)).library(chat.communityOf()).get("sum")).toBeUndefined();
  });
});

test("a linked server and workspace curate once and answer on both", async () => {
  const [discord, slack] = await Promise.all(CHATS.map((platform) => standIn(platform)));
  await connect(discord, { env: { ...slack.env, CLJBOT_LINKS: `${discord.communityOf()}=${slack.communityOf()}` } });
  await addAnswer(slack);
  expect((await discord.ask(MEETUP.title)).text).toContain("On Fridays");
  expect((await discord.ask(MEETUP.title, {}, { in: "away" })).text).not.toContain("On Fridays");
  await discord.mod("hide", { id: "when-meetup" });
  expect((await slack.ask(MEETUP.title)).text).not.toContain("On Fridays");
});
