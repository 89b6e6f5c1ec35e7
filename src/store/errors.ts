import { UserError } from "../errors.ts";

/** The database could not be reached or written just now. Its `cause` is for the operator, and is kept out of chats. */
export class DatabaseUnavailable extends UserError {}

/** The database refused a write. Reads may still work, as they do on a full disk. */
export class WriteFailed extends DatabaseUnavailable {}
