import type { App, BlockAction, MessageShortcut, ViewOutput } from "@slack/bolt";
import { within } from "../../async/within.ts";
import type { Bot } from "../../core/bot.ts";
import type { QuotedMessage } from "../../core/origin.ts";
import { CLAIM_PATIENCE_MS, LOOK_UP_PATIENCE_MS } from "../connection.ts";
import { decode, decodeAsMarkdown } from "./decode.ts";
import { originOf, type SlackClient } from "./origin.ts";
import { render } from "./render.ts";
import { type Return, respond } from "./respond.ts";

function fieldsOf({ state }: ViewOutput): Record<string, string> {
  const inputs = Object.values(state.values).flatMap((block) => Object.entries(block));
  return Object.fromEntries(inputs.map(([name, { value }]) => [name, value ?? ""]));
}

/** The author's name and the thread's start need look-ups, and a form can do without either. */
async function quoted({ message, channel, team }: MessageShortcut, { client }: SlackClient): Promise<QuotedMessage> {
  const { user = "", ts, text = "" } = message;
  const thread: string | undefined = message.thread_ts === ts ? undefined : message.thread_ts;
  const soon = <T>(work: Promise<T>): Promise<T | undefined> =>
    within(
      LOOK_UP_PATIENCE_MS,
      work.catch(() => undefined),
      undefined,
    );
  const [author, replies] = await Promise.all([
    user ? soon(client.users.info({ user })) : undefined,
    thread ? soon(client.conversations.replies({ channel: channel.id, ts: thread, limit: 1 })) : undefined,
  ]);
  const { profile, real_name, name } = author?.user ?? {};
  return {
    text: decodeAsMarkdown(text),
    author: user,
    authorName: profile?.display_name || real_name || name || user,
    url: `https://${team?.domain ?? "app"}.slack.com/archives/${channel.id}/p${ts.replace(".", "")}`,
    question: decode(replies?.messages?.[0]?.text ?? ""),
  };
}

/** Each listener acknowledges first, as Slack waits only 3 s. */
export function listenToInteractions(app: App, bot: Bot): void {
  const isNew = (trigger: string): Promise<boolean> => bot.duplicates.isNew(`slack:${trigger}`, CLAIM_PATIENCE_MS);

  // The pattern accepts any command name, because an admin may have had to rename the command.
  app.command(/./, async ({ ack, command, ...slack }) => {
    await ack();
    const { trigger_id: trigger, response_url: url, user_id: id, user_name: name } = command;
    if (!(await isNew(trigger))) return;
    const reply = await bot.runText(decode(command.text), originOf(slack, { id, name }, command.channel_id));
    await respond({ kind: "send", reply }, { url, trigger, userName: name, inPrivate: false }, slack);
  });

  app.shortcut<MessageShortcut>({ type: "message_action" }, async ({ ack, body, ...slack }) => {
    await ack();
    const { trigger_id: trigger, response_url: url, user, message } = body;
    if (!(await isNew(trigger))) return;
    const reply = await bot.runShortcut(
      body.callback_id,
      await quoted(body, slack),
      originOf(slack, user, body.channel.id),
    );
    await respond(
      { kind: "send", reply },
      { url, trigger, thread: message.thread_ts, userName: user.name, inPrivate: false },
      slack,
    );
  });

  app.action<BlockAction>({ type: "block_actions" }, async ({ ack, action, body, ...slack }) => {
    await ack();
    const { trigger_id: trigger, response_url: url, user, container } = body;
    if (!(await isNew(trigger))) return;
    const inPrivate = container.is_ephemeral === true;
    const value = action.type === "static_select" ? action.selected_option.value : undefined;
    const origin = originOf(slack, { id: user.id, name: user.username }, body.channel?.id);
    const effect = await bot.press(action.action_id, { value, inPrivate }, origin);
    const thread: string | undefined = container.thread_ts ?? body.message?.thread_ts;
    await respond(effect, { url, trigger, thread, userName: user.username, inPrivate }, slack);
  });

  app.view({ type: "view_submission" }, async ({ ack, body, view, ...slack }) => {
    await ack();
    if (!(await isNew("trigger_id" in body ? body.trigger_id : view.id))) return;
    const from: Return = JSON.parse(view.private_metadata);
    const press = { fields: fieldsOf(view), inPrivate: from.inPrivate };
    const effect = await bot.press(view.callback_id, press, originOf(slack, body.user));
    await respond(effect, { ...from, userName: body.user.name }, slack).catch(async (error: unknown) => {
      // A `response_url` lasts half an hour, and writing an answer can take longer. After any other failure too, a
      // private preview that may be there twice is better than a text that is lost.
      if (effect.kind === "remove") throw error;
      await slack.client.chat.postMessage({ ...render(effect.reply), channel: body.user.id });
    });
  });
}
