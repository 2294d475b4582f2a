import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { type Estimate, type Fit, InputError, readCsv } from "../../src/index.ts";

/** The path of a file of the repository. */
export const pathOf = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const textOf = (path: string): string => readFileSync(pathOf(path), "utf8");

export const lsat7 = () => readCsv(textOf("examples/lsat7.csv"));

/** The entry of one group, or the one that the groups share. */
export function named<T extends Estimate>(entries: T[], name: string, group: string | null = null): T {
  const found = entries.find((entry) => entry.name === name && (entry.group === group || entry.group === null));
  if (!found) throw new Error(`no estimate of ${name} in group ${group}`);
  return found;
}

export const estimate = (fit: Fit, name: string, group?: string): number => named(fit.parameters, name, group).estimate;

export const codes = (fit: Fit): string[] => fit.warnings.map(({ code }) => code);

export function expectClean(fit: Fit, warnings: string[] = []): void {
  expect(codes(fit), fit.warnings.map(({ message }) => message).join("\n")).toEqual(warnings);
  expect(fit).toMatchObject({ converged: true, identified: true });
  expect(fit.parameters.filter(({ free, se }) => free && !(Number(se) > 0))).toEqual([]);
}

/** Each estimate lies within 3.5 standard errors of its true value. */
export function expectRecovered(fit: Fit, truth: Record<string, number>, group?: string): void {
  for (const [name, value] of Object.entries(truth)) {
    const found = named(fit.parameters, name, group);
    expect(Math.abs(found.estimate - value) / Number(found.se), name).toBeLessThan(3.5);
  }
}

/** Estimates agree to a hundredth of a standard error, and errors to a relative 0.002. */
export function expectSameFit(a: Fit, b: Fit): void {
  expect(a.logLik).toBeCloseTo(b.logLik, 4);
  expect(a.parameters).toHaveLength(b.parameters.length);
  for (const [k, { name, estimate: value, se }] of a.parameters.entries()) {
    if (se === null) expect(b.parameters[k], name).toMatchObject({ estimate: value, se });
    else {
      expect(Math.abs(b.parameters[k].estimate - value) / se, name).toBeLessThan(0.01);
      expect(Math.abs(Number(b.parameters[k].se) / se - 1), name).toBeLessThan(0.002);
    }
  }
}

export async function refusal(attempt: () => unknown): Promise<InputError> {
  try {
    await attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was accepted");
}
