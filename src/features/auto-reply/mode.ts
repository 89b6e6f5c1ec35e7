import type { MessagePlace } from "../../core/listener.ts";
import type { CommunitySettings } from "../../library/registry.ts";

export const MODES = ["off", "shadow", "hint", "reply"] as const;
export const STRICTNESSES = ["careful", "eager"] as const;

export type Mode = (typeof MODES)[number];
export type Strictness = (typeof STRICTNESSES)[number];

export interface ChannelMode {
  mode: Mode;
  strictness: Strictness;
}

/** Stored as the two words, such as `hint careful`. Anything else reads as the default. */
function readMode(stored = ""): ChannelMode {
  const [mode, strictness] = stored.split(" ");
  return {
    mode: MODES.find((it) => it === mode) ?? "off",
    strictness: STRICTNESSES.find((it) => it === strictness) ?? "careful",
  };
}

type ChannelPlace = Omit<MessagePlace, "id">;

/** Returns the channel's stored mode, or the parent's for a thread without one. Undefined if no mode was ever set. */
export function storedMode(settings: CommunitySettings, { channel, parent }: ChannelPlace): string | undefined {
  return settings.get(`auto:${channel}`) ?? (parent && settings.get(`auto:${parent}`));
}

export function modeIn(settings: CommunitySettings, place: ChannelPlace): ChannelMode {
  return readMode(storedMode(settings, place));
}
