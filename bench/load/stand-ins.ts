/** One of the bot's messages. */
export interface Posted {
  text?: string;
  buttons?: { label: string }[];
  /** The member whose command or press it responds to. */
  asker?: string;
  onlyFor?: string;
  /** The message that it replies to. */
  thread?: string;
  deleted?: boolean;
  /** This field and the next mark Discord's placeholder for a slow response. */
  loading?: boolean;
  interim?: boolean;
}

interface Where {
  user: string;
  in?: "channel" | "other";
}

/** What the load run uses of the tests' stand-ins, which have no types of their own. */
export interface Chat {
  env: Record<string, string>;
  mention: string;
  messages: Posted[];
  violations: string[];
  ranks: Record<string, string>;
  communityOf(): string;
  command(name: string, args: Record<string, string>, where: Where): unknown;
  mod(name: string, args: Record<string, string>, where: Partial<Where>): Promise<Posted>;
  say(text: string, where: Where): { id: string } | Promise<{ id: string }>;
  press(message: Posted, label: string, user: string): unknown;
  stop(): Promise<void>;
}

export interface Discord extends Chat {
  socket: unknown;
  forgiveSecondAcknowledgements(): number;
  dispatch(event: string, data: { id: string }): void;
  handle(request: { path: string }): unknown;
}

export interface Slack extends Chat {
  botPort: number;
  deliver(type: string, payload: object): unknown;
  signedPost(type: string, payload: object): Promise<Response>;
}

/** Starts the tests' stand-ins. `npm run bench:load` compiles them without checking their types. */
export async function startStandIns(): Promise<{ discord: Discord; slack: Slack }> {
  const [{ DiscordStandIn }, { SlackStandIn }] = await Promise.all(
    ["discord", "slack"].map((name) => import(`../../test/stand-ins/${name}.js`)),
  );
  return { discord: await new DiscordStandIn().start(), slack: await new SlackStandIn({ mode: "http" }).start() };
}
