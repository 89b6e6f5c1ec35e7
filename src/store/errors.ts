import { UserError } from "../errors.ts";

/** The database could not be reached or written just now. Its `cause` is for the operator, and is kept out of chats. */
export class DatabaseUnavailable extends UserError {}

/** It was a write that failed. On a full disk, reading goes on working. */
export class WriteFailed extends DatabaseUnavailable {}
