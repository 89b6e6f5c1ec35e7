/** A failure whose message is meant for a person: it names the cause and, where there is one, the cure. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** A failure at a place in a file, written the way editors and CI logs link it. */
export function errorAt(file: string, line: number, cause: string): UserError {
  return new UserError(`${file}:${line}: ${cause}`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and most drivers put on their errors. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

export function unreadable(path: string, error: unknown): UserError {
  const causes: Record<string, string> = {
    ENOENT: "no such file or folder",
    EISDIR: "this is a folder, not a file",
    EACCES: "permission denied",
  };
  return new UserError(`${path}: ${causes[String(codeOf(error))] ?? messageOf(error)}`);
}
