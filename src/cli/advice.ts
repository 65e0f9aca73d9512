// A reader's message advises the flags that would settle its doubt, and does not know which command is running.
import type { Command } from "commander";

let isLacking = (_flag: string): boolean => false;

const flagsOf = ({ options }: Command): string[] => options.flatMap(({ long }) => long ?? []);

/** From now on, messages advise only the flags of this command. */
export function adviseFor(command: Command, allCommands: () => Command[]): void {
  const own = flagsOf(command);
  let known: string[] | undefined;
  isLacking = (flag) => {
    if (own.includes(flag)) return false;
    known ??= allCommands().flatMap(flagsOf);
    return known.includes(flag);
  };
}

// A flag in quotation marks is the user's text.
const advisesLacking = (text: string): boolean =>
  text
    .replace(/"[^"]*"/g, "")
    .match(/(?<![\w./-])--[a-z][a-z\d-]*/g)
    ?.some(isLacking) ?? false;

/**
 * The message without any advice that the command cannot follow. Its first sentence is the fault, and stays; so does a
 * sentence that sends the user to another command.
 */
export function followable(message: string): string {
  if (!advisesLacking(message)) return message;
  const [fault, ...advice] = message
    .replace(/,? or (?:pass|give|use|choose [a-z ]+ with) --[^.;]*(?=[.;])/g, (clause) =>
      advisesLacking(clause) ? "" : clause,
    )
    .split(/(?<=\.) (?=[A-Z])/);
  const kept = advice.filter(
    (sentence) => !advisesLacking(sentence) || /\b(ridgestat|command) [a-z]+\b/.test(sentence),
  );
  return [fault, ...kept].join(" ");
}
