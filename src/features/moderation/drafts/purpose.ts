/** Where a draft is going. Each has actions of its own, so that a member's buttons can never save. */
export interface Purpose {
  /** Starts the names of its actions. */
  prefix: string;
  formTitle: string;
  finishLabel: string;
}

export const SAVING: Purpose = { prefix: "draft", formTitle: "Write an answer", finishLabel: "Save" };
export const SUGGESTING: Purpose = {
  prefix: "suggestion",
  formTitle: "Suggest an answer",
  finishLabel: "Send for review",
};

export function draftButtonId(
  { prefix }: Purpose,
  action: "open" | "form" | "finish" | "discard",
  draftId: string,
): string {
  return `${prefix}-${action}:${draftId}`;
}
