// Flags that say how a data file is laid out. Every command that reads data takes them.
import type { Command } from "commander";

export type DataFlags = Record<never, never>;

export const withDataFlags = (command: Command): Command => command;

/** The flags of the file's layout, and the others. */
export function splitDataFlags<Flags extends DataFlags>(flags: Flags): [DataFlags, Omit<Flags, keyof DataFlags>] {
  return [{}, flags];
}
