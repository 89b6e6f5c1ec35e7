import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { UserError } from "../errors.ts";
import type { Db } from "./schema.ts";

// Stored as `<nonce>.<tag>.<ciphertext>` in base64. The key is derived for each row, so rows cannot be swapped.
const CIPHER = "aes-256-gcm";

function keyFor(id: string, secret: string): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "cljbot installation", id, 32));
}

export async function putInstallation(db: Db, id: string, content: string, secret: string): Promise<void> {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, keyFor(id, secret), nonce);
  const text = Buffer.concat([cipher.update(content, "utf8"), cipher.final()]);
  const sealed = [nonce, cipher.getAuthTag(), text].map((part) => part.toString("base64")).join(".");
  await db
    .insertInto("installations")
    .values({ id, sealed })
    .onConflict((conflict) => conflict.column("id").doUpdateSet({ sealed }))
    .execute();
}

export async function getInstallation(db: Db, id: string, secret: string): Promise<string | undefined> {
  const row = await db.selectFrom("installations").select("sealed").where("id", "=", id).executeTakeFirst();
  if (!row) return undefined;
  const [nonce = "", tag = "", text = ""] = row.sealed.split(".");
  try {
    const decipher = createDecipheriv(CIPHER, keyFor(id, secret), Buffer.from(nonce, "base64"), { authTagLength: 16 });
    decipher.setAuthTag(Buffer.from(tag, "base64"));
    return decipher.update(text, "base64", "utf8") + decipher.final("utf8");
  } catch {
    throw new UserError(
      `The token of ${id} was stored with another CLJBOT_ENCRYPTION_KEY. Set that key, or install the app again.`,
    );
  }
}

export async function installedWorkspaces(db: Db): Promise<string[]> {
  return (await db.selectFrom("installations").select("id").execute()).map(({ id }) => id);
}

/** Deletes an installation, and resolves to whether the installation existed. */
export async function deleteInstallation(db: Db, id: string): Promise<boolean> {
  return (await db.deleteFrom("installations").where("id", "=", id).executeTakeFirst()).numDeletedRows > 0;
}
