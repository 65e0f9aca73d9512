import type { Warning } from "../../core/types.js";

// Advice to the operator is a command, names a flag, or uses a statistician's short words.
const FOR_THE_OPERATOR =
  /^(Add|Build|Check|Choose|Compare|Find|Give|Look|Mark|Measure|Pass|Run|Use|If .*, (give|pass|mark|compare))\b|(?<![\w-])--[a-z]|\blog10\b|\bPRC\b/;

/** A warning for a lay reader: what is wrong, without the advice, and with its file named without its folder. */
export function plainWarning({ message }: Pick<Warning, "message">): string {
  const [first, ...others] = message
    .split("\n")[0]
    .replace(/^(?!The |Left out )(\w:)?[^:]*[/\\](?=[^/\\:]+: )/, "")
    .split(/(?<=\.) (?=[A-Z])/);
  return [first, ...others.filter((sentence) => !FOR_THE_OPERATOR.test(sentence))].join(" ");
}
