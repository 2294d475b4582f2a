// The models that a search for differential item functioning needs: the user's, with some items set free by group.
import { range } from "../../generator/index.ts";
import type { Table } from "../data/table.ts";
import { type FitOptions, fit } from "../fit.ts";
import { loadingPatterns, type Model, membersOf, type Parameter } from "../model/model.ts";
import { printName } from "../model/tokens.ts";
import type { Fit } from "../result.ts";

/** For each item, those of its parameters of these kinds that the groups share, and that no label ties. */
export function sharedParameters(model: Model, kinds: Parameter["kind"][], unseen: [number, number][]): Parameter[][] {
  const shared = model.items.map((): Parameter[] => []);
  for (const members of membersOf(model)) {
    const [first] = members;
    const seenBy = model.groupCount - unseen.filter(([item]) => item === first.of).length;
    if (kinds.includes(first.kind) && members.length > 1 && seenBy > 1 && members.every(({ label }) => !label))
      shared[first.of].push(first);
  }
  return shared;
}

/** The latent variables whose means differ by group, each with its items. Every one needs an anchor among them. */
export function scalesOf(model: Model): { latent: string; items: number[] }[] {
  const patterns = loadingPatterns(model);
  return model.latents
    .map((latent, f) => ({ latent, items: range(patterns.length).filter((j) => patterns[j].includes(f)) }))
    .filter(
      ({ items }, f) =>
        items.length > 0 && model.parameters.some(({ kind, of, free }) => kind === "mean" && of === f && free >= 0),
    );
}

function freeingLine({ items, latents, groupCount }: Model, { kind, of, on, predictor }: Parameter): string {
  const { name, own, code } = items[of];
  const apart = `c(${Array(groupCount).fill("NA").join(", ")})`;
  if (kind !== "loading") return `${printName(name)} | ${apart}*${printName(own[on])}`;
  return `${printName(latents[on])} =~ ${apart}*${printName(name)}${code.spec.response === "nominal" ? `[${predictor + 1}]` : ""}`;
}

export type Refit = (freed: number[], start: Fit) => Promise<Fit>;

/** Fits the model with the given items free, once for each set of them. `whole` is its fit with none. */
export function refitter(table: Table, options: FitOptions, whole: Fit, model: Model, shared: Parameter[][]): Refit {
  // The stored text has the loadings that `factors` wrote.
  const { factors: _factors, rotation: _rotation, start: _start, ...rest } = options;
  const fits = new Map([["", whole]]);
  return async (freed, start) => {
    const items = freed.toSorted((a, b) => a - b);
    let found = fits.get(String(items));
    if (!found) {
      const lines = items.flatMap((j) => shared[j].map((parameter) => freeingLine(model, parameter)));
      found = await fit(table, { ...rest, model: [whole.definition.model, ...lines].join("\n"), start });
      fits.set(String(items), found);
    }
    return found;
  };
}
