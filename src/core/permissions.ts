import { UserError } from "../errors.ts";
import type { Context } from "./context.ts";
import type { Access } from "./definition.ts";
import type { Permissions } from "./origin.ts";

const WHO: Record<Access, string> = { moderator: "moderators", admin: "admins" };

/** The platform would not say who the member is. */
export class UnknownPermissions extends UserError {}

async function permissionsOf(context: Context): Promise<Permissions> {
  try {
    return await context.permissions();
  } catch (cause) {
    throw new UnknownPermissions(
      "I could not check whether you are a moderator, so I have done nothing. Please try again.",
      { cause },
    );
  }
}

export async function hasAccess(access: Access, context: Context): Promise<boolean> {
  if (context.unmoderated) return false;
  const { admin, moderator, roles } = await permissionsOf(context);
  if (admin || access === "admin") return admin;
  return moderator || [context.user, ...roles].some((id) => context.settings.get(`moderator:${id}`));
}

/** Throws if the member lacks the access, or if their permissions cannot be determined. */
export async function requireAccess(access: Access | undefined, context: Context): Promise<void> {
  if (!access) return;
  if (context.exposed)
    throw new UserError("I cannot answer a mention privately here. Moderators, please use /clj-mod.");
  if (!(await hasAccess(access, context))) throw new UserError(`Only this community's ${WHO[access]} can do that.`);
}
