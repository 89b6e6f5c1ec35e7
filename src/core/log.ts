import { codeOf, messageOf, UserError } from "../errors.ts";

type Line = (fields: Record<string, unknown>, message: string) => void;

/** The part of pino that the bot uses. */
export interface Log {
  info: Line;
  warn: Line;
  error: Line;
}

/** What may be logged of an error. The clients' errors also carry the request, with its token and message text. */
export function errorFields(error: unknown): Record<string, unknown> {
  if (error instanceof UserError) return error.cause ? errorFields(error.cause) : { error: error.message };
  const code = codeOf(error);
  // An error with a code comes from outside, and its stack would say nothing of the cause.
  return {
    error: messageOf(error) || String(code),
    code,
    stack: error instanceof Error && !code ? error.stack : undefined,
  };
}
