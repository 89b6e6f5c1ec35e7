import type { Bot } from "../../core/bot.ts";
import type { Origin } from "../../core/origin.ts";
import type { Effect, Form, Reply } from "../../core/reply.ts";
import { inert, render, screenOf } from "./render.ts";

interface Control {
  label: string;
  id: string;
  value?: string;
}

interface Filling {
  form: Form;
  /** The values of the fields that have been completed. */
  values: string[];
  /** The lines typed so far for the current field. */
  lines: string[];
}

/** Stands in for a chat's window: buttons and menus become numbers, and a form is asked for field by field. */
export class Conversation {
  readonly #bot: Bot;
  readonly #origin: Origin;
  readonly #write: (text: string) => void;
  #controls: Control[] = [];
  #filling: Filling | undefined;
  #hasLeft = false;

  constructor(bot: Bot, origin: Origin, write: (text: string) => void) {
    this.#bot = bot;
    this.#origin = origin;
    this.#write = write;
  }

  /** Takes a typed line, or the lines of a paste. Resolves to false once the person has left. */
  async take(lines: string[]): Promise<boolean> {
    const text = lines.join("\n").trim();
    if (this.#filling) {
      for (const line of lines) if (this.#filling) await this.#fill(this.#filling, line);
    } else if (this.#hasLeft || /^(quit|exit|:q)$/i.test(text)) {
      this.#hasLeft = true;
    } else if (text) {
      const control = /^\d+$/.test(text) ? this.#controls[Number(text) - 1] : undefined;
      if (control)
        this.#apply(await this.#bot.press(control.id, { value: control.value, inPrivate: false }, this.#origin));
      else this.#show(await this.#bot.runText(text, this.#origin));
    }
    return !this.#hasLeft;
  }

  #apply(effect: Effect): void {
    if (effect.kind !== "remove") this.#show(effect.reply);
  }

  #show(reply: Reply): void {
    const { form, menu, buttons = [] } = reply;
    if (form) {
      this.#ask({ form, values: [], lines: [] });
      return;
    }
    this.#controls = [...(menu?.choices.map((choice) => ({ ...choice, id: menu.id })) ?? []), ...buttons];
    const numbered = this.#controls.map(({ label }, at) => `${at + 1}. ${label}`);
    this.#write(`\n${render(reply, numbered, screenOf(process.stdout, process.env))}\n\n`);
  }

  #ask(filling: Filling): void {
    this.#filling = filling;
    const { label, value, multiline } = filling.form.fields[filling.values.length] ?? {};
    const keep = value ? ` Nothing keeps:\n${inert(value)}` : "";
    this.#write(`\n${label}.${multiline ? " End with a line that is just a full stop." : ""}${keep}\n`);
  }

  async #fill({ form, values, lines }: Filling, line: string): Promise<void> {
    const field = form.fields[values.length];
    if (field?.multiline && line !== ".") {
      lines.push(line);
      return;
    }
    values.push((field?.multiline ? lines.join("\n") : line) || (field?.value ?? ""));
    if (values.length < form.fields.length) return this.#ask({ form, values, lines: [] });
    this.#filling = undefined;
    const fields = Object.fromEntries(form.fields.map(({ name }, at) => [name, values[at] ?? ""]));
    this.#apply(await this.#bot.press(form.id, { fields, inPrivate: false }, this.#origin));
  }
}
