import { defineCommand } from "../../src/core/command.ts";
import { notice } from "../../src/core/reply.ts";
import { UserError } from "../../src/errors.ts";
import { bullets, md } from "../../src/markdown/document.ts";

const PREFIX = "moderator:";

export const moderators = defineCommand({
  name: "mod moderators",
  description: "List who else may moderate, or name a role or member (admins only)",
  access: "admin",
  options: {
    change: { type: "word", optional: true, choices: ["add", "remove"], description: "What to do" },
    who: { type: "mention", description: "A member, or on Discord a role" },
  },
  async run({ change, who }, { settings, community, platform }) {
    if (Boolean(change) !== Boolean(who)) throw new UserError("Say both whether to add or remove, and whom.");
    if (!/^(&?\w{1,20})?$/.test(who)) throw new UserError("Give a member's id, or a Discord role's as &<id>.");
    // The role that everyone has shares its server's id.
    if (change === "add" && who === `&${community.split(":")[1]}`)
      throw new UserError("That would make everyone a moderator.");
    if (change) await settings.set(`${PREFIX}${who}`, change === "add" ? "on" : undefined);

    const named = settings
      .names()
      .filter((name) => name.startsWith(PREFIX))
      .map((name) => name.slice(PREFIX.length));
    const { byDefault, afterNaming = [] } = platform.moderators;
    return notice(
      [
        ...md`${byDefault} are moderators${named.length > 0 ? ", and so are:" : ", and nobody else is."}`,
        ...(named.length > 0 ? [bullets(named.map((id) => [{ text: id, mention: true }]))] : []),
        ...(change === "add" ? afterNaming : []),
      ],
      { moderators: named },
    );
  },
});
