import type { Families } from "../../generator/index.ts";
import type { Family } from "../../specs/kernel.ts";
import { quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { hasCategories, type ItemSchema, type Schema } from "./model.ts";
import type { Outline } from "./outline.ts";
import { checkExtras } from "./schema.ts";
import { modelError, printName } from "./tokens.ts";

/** Without data, an item's thresholds give its categories, and every covariate is a number. */
export function assumeSchema({ items, covariates, mentions }: Outline, families: Families): Schema {
  const tops = new Map<string, number>();
  for (const { operator, left, right } of mentions)
    if (operator === "|" && /^b\d+$/.test(right?.name ?? ""))
      tops.set(left.name, Math.max(tops.get(left.name) ?? 0, Number(right?.name.slice(1))));
  const described = [...items.values()].map((item): ItemSchema => {
    const { name, levels, trials, offset, span } = item;
    const continuous =
      mentions.some(({ operator, left }) => left.name === name && operator !== "=~") && !tops.has(name) && !levels;
    const family =
      item.family ??
      (trials !== undefined ? "binomial" : levels || tops.has(name) ? "graded" : continuous ? "normal" : undefined);
    if (!family)
      throw modelError(
        span,
        `without data, the family of ${quote(name)} is unknown. Add a line such as "graded: ${printName(name)}", or give the data.`,
      );
    const code = families.get(family) as Family;
    checkExtras(item, code);
    const count = levels?.length ?? (tops.get(name) ?? 1) + 1;
    if (count > LIMITS.categories)
      throw modelError(span, `${quote(name)} has ${count} categories, and the limit is ${LIMITS.categories}.`);
    const categories = hasCategories(code.spec) ? (levels ?? Array.from({ length: count }, (_, c) => c)) : undefined;
    return { name, family, chosen: !item.family, categories, trials, offset };
  });
  return { items: described, covariates: covariates.map((column) => ({ column })) };
}
