import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import { PermissionsBitField } from "discord.js";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../commands/index.ts";
import { registration } from "../../src/adapters/discord/registration.ts";
import { slackManifest } from "../../src/adapters/slack/setup.ts";
import { PACKAGE_ROOT } from "../../src/files/package-root.ts";
import { cljbot } from "../support/cli.ts";

test("the invite link takes its id from the token, and asks for the least permissions", async () => {
  const token = `${btoa("123456789012345678")}.a.b`;
  const { stdout } = await cljbot(["setup", "discord"], { env: { DISCORD_TOKEN: token } });
  const link = new URL(/https:\S+authorize\S+/.exec(stdout)[0]).searchParams;
  expect(link.get("client_id")).toBe("123456789012345678");
  expect(new PermissionsBitField(link.get("permissions")).toArray()).toEqual([
    "ViewChannel",
    "SendMessages",
    "ReadMessageHistory",
    "SendMessagesInThreads",
  ]);
});

test.each(["discord", "slack"])("the steps for %s also start an installed package", async (platform) => {
  const { stdout, stderr } = await cljbot(["setup", platform]);
  expect(stdout + stderr).toContain("`cljbot start`");
});

test("standard output holds just the Slack manifest, for Socket Mode or for an address", async () => {
  const manifest = async (...args) => JSON.parse((await cljbot(["setup", "slack", ...args])).stdout);
  expect((await manifest()).settings.socket_mode_enabled).toBe(true);
  expect((await manifest("--url", "https://bot.example/")).settings).toMatchObject({
    socket_mode_enabled: false,
    event_subscriptions: { request_url: "https://bot.example/slack/events" },
  });
});

const SCHEMAS = join(PACKAGE_ROOT, "../shared/schemas");

describe.skipIf(!existsSync(SCHEMAS))("the platforms' own schemas (skipped without ../shared/schemas)", () => {
  const schema = (name) => JSON.parse(readFileSync(join(SCHEMAS, name), "utf8"));
  const faults = (validate, value) => (validate(JSON.parse(JSON.stringify(value))) ? [] : validate.errors);
  const options = { strict: false, validateFormats: false };

  test.each([undefined, "https://bot.example"])("accept the Slack manifest for %s", (url) => {
    expect(faults(new Ajv(options).compile(schema("slack-manifest.json")), slackManifest(COMMANDS, url))).toEqual([]);
  });

  test("accept the Discord commands", () => {
    const validate = new Ajv2020(options)
      .addSchema(schema("discord-openapi.json"), "discord")
      .getSchema("discord#/components/schemas/ApplicationCommandUpdateRequest");
    // The schema wants a number for the permissions, where the documentation and the API take a string.
    const commands = registration(COMMANDS).map(({ default_member_permissions, ...command }) => command);
    expect(commands.flatMap((command) => faults(validate, command))).toEqual([]);
  });
});
