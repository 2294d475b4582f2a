// Checks on options, for callers who have no compiler to make them.
import { InputError, quote, suggest } from "./errors.ts";

export function checkChoice<T extends string>(flag: string, value: T | undefined, choices: readonly T[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new InputError(`${flag} cannot be ${quote(value)}. ${suggest(String(value), [...choices])}`);
}

export function checkWhole(
  flag: string,
  value: number | undefined,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least && value <= most))
    throw new InputError(
      `${flag} must be a whole number, ${most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `${least} or more`}.`,
    );
}

/** A misspelt option would otherwise be ignored, and give a fit to another model than was meant. */
export function checkKeys(options: object, known: string[]): void {
  const stranger = Object.keys(options).find((key) => !known.includes(key));
  if (stranger !== undefined)
    throw new InputError(`there is no option ${quote(stranger)}. ${suggest(stranger, known)}`);
}
