/** The form, with a box or a tick for each option that the core's commands have. */

import { byId, capitalised, html } from "./dom.ts";
import type { Command, Parameter, Question } from "./protocol.ts";
import { BLANK } from "./questions.ts";

export class Form {
  private readonly menu = byId("command", HTMLSelectElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly fields = new Map([["over", byId("over", HTMLInputElement)]]);
  private readonly commands: Command[];
  /** The user's choice. The menu shows another while that answers in its place, as `prove` does for an inequality. */
  private chosen = BLANK.command;

  constructor(commands: Command[]) {
    this.commands = commands;
    this.menu.append(...commands.map(({ name, title }) => html("option", { value: name }, title)));
    const options = commands.flatMap((command) => command.options);
    // The ticks come after the boxes.
    for (const option of options.toSorted((a, b) => Number(a.isFlag) - Number(b.isFlag))) {
      if (!this.fields.has(option.name)) this.addField(option);
    }
    // Whoever sets an option has accepted the command that it belongs to.
    byId("options", HTMLDivElement).addEventListener("input", () => {
      this.chosen = this.menu.value;
    });
  }

  private addField({ name, isFlag, help, default: placeholder }: Parameter): void {
    const field = isFlag
      ? html("input", { id: name, type: "checkbox" })
      : html("input", { id: name, placeholder: placeholder ?? "", autocapitalize: "off" });
    const label = isFlag
      ? html("label", { class: "tick" }, field, ` ${help}`)
      : html("label", {}, `${capitalised(name)} `, field);
    byId("options", HTMLDivElement).append(label);
    this.fields.set(name, field);
  }

  /** Each option's name, and whether it is a flag. */
  names(): [string, boolean][] {
    return [...this.fields].map(([name, field]) => [name, field.type === "checkbox"]);
  }

  private commandNamed(name: string): Command | undefined {
    return this.commands.find((command) => command.name === name);
  }

  private takes(command: Command | undefined, option: string): boolean {
    return Boolean(option === "over" ? command?.takesDomain : command?.options.some(({ name }) => name === option));
  }

  read(): Question {
    const command = this.commandNamed(this.chosen);
    const value = (field: HTMLInputElement): string =>
      field.type === "checkbox" ? (field.checked ? "true" : "") : field.value;
    const taken = [...this.fields].filter(([name]) => this.takes(command, name));
    const options = Object.fromEntries(taken.map(([name, field]) => [name, value(field)]));
    return { command: this.chosen, input: this.input.value, options };
  }

  write({ command, input, options }: Question): void {
    this.chosen = this.commandNamed(command) ? command : BLANK.command;
    this.menu.value = this.chosen;
    this.input.value = input;
    for (const [name, field] of this.fields) {
      if (field.type === "checkbox") field.checked = Boolean(options[name]);
      else field.value = options[name] ?? "";
    }
  }

  /** Marks the box of this option, or else the input, if there is a fault. */
  blame(isWrong: boolean, option?: string | null): void {
    const culprit = this.fields.get(option ?? "") ?? this.input;
    for (const box of [this.input, ...this.fields.values()]) {
      box.setAttribute("aria-invalid", String(isWrong && box === culprit));
    }
  }

  /** Shows the options of the command, and any other that a link has given, since that is part of its question. */
  arrange(question: Question): void {
    const command = this.commandNamed(question.command);
    this.menu.value = command?.name ?? this.chosen;
    byId("input-label", HTMLLabelElement).textContent = command?.label ?? "Input";
    for (const [name, field] of this.fields) {
      field.closest("label")?.toggleAttribute("hidden", !this.takes(command, name) && !question.options[name]);
      field.title = command?.options.find((option) => option.name === name)?.help ?? "";
    }
  }
}
