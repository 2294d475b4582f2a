// What a condition estimates. Finding that out also checks its models and methods, before any fit is made.
import type { FamilySpec } from "../../specs/family.ts";
import { toTable } from "../data/table.ts";
import { InputError, quote, type Warning } from "../errors.ts";
import { withFamilies } from "../families/custom.ts";
import { approximationOf } from "../likelihood/methods.ts";
import { define, modelOf } from "../model/define.ts";
import { freeNames, isOfItem, type Model, membersOf, type Parameter } from "../model/model.ts";
import { fixedModel, simulate } from "../simulation/simulate.ts";
import type { Condition } from "./conditions.ts";
import { trueValues } from "./truth.ts";

/** People in the sample that a fitted model is defined from. */
const PILOT = 500;

export interface Target {
  /** With `@group` where it belongs to one group. */
  name: string;
  /** Such as `loading` or `scale`. Where the items' families differ, such as `graded loading`. */
  kind: string;
  /** On the fitted model's scale. Null where the population has no such parameter. */
  true: number | null;
}

function kindOf({ items }: Model, members: Parameter[]): string {
  const [first] = members;
  if (!isOfItem(first)) return first.kind;
  const kind = first.kind === "own" ? items[first.of].own[first.on] : first.kind;
  if (items.every(({ family }) => family === items[0].family)) return kind;
  const families = new Set(members.filter(isOfItem).map(({ of }) => items[of].family));
  return `${families.size > 1 ? "tied" : items[first.of].family} ${kind}`;
}

async function within<T>(place: string, file: string | undefined, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`in ${place}: ${error.message.replace(/^model[,:] /, "")}`, { file });
  }
}

async function modelAndTargets(
  { names, draw, fitted }: Condition,
  specs?: FamilySpec[],
  file?: string,
): Promise<{ dimensions: number; targets: Target[]; correct: boolean }> {
  const groups = draw.groups?.map(([name]): [string, number] => [name, Math.ceil(PILOT / (draw.groups?.length ?? 1))]);
  const options = { model: draw.model, families: specs, ...(groups ? { groups } : { n: PILOT }) };
  const [pilot, population] = await within(
    `the population ${quote(names.population)}`,
    file,
    async () =>
      [
        await simulate(options),
        await fixedModel(
          options,
          groups?.map(([name]) => name),
        ),
      ] as const,
  );
  const model = await within(`the model ${quote(names.model)}`, file, async () => {
    const families = await withFamilies(specs);
    const { definition } = define(toTable(pilot), { ...fitted, families: specs }, families);
    // The pilot may have missed a rare category.
    const items = definition.schema.items.map((item) => {
      const categories = population.model.items.find(({ name }) => name === item.name)?.categories;
      return item.categories && categories ? { ...item, categories } : item;
    });
    const built = modelOf({ ...definition, schema: { ...definition.schema, items } }, families);
    if (built.freeCount === 0) throw new InputError("every parameter is fixed, so there is nothing to estimate.");
    return built;
  });
  const { values, correct } = trueValues(population, model);
  const members = membersOf(model);
  const targets = freeNames(model).map((name, free) => ({
    name,
    kind: kindOf(model, members[free]),
    true: values[free],
  }));
  return { dimensions: model.latents.length, targets, correct };
}

export async function targetsOf(
  conditions: Condition[],
  families?: FamilySpec[],
  file?: string,
): Promise<{ targets: Target[][]; warnings: Warning[] }> {
  const known = new Map<string, Awaited<ReturnType<typeof modelAndTargets>>>();
  const targets: Target[][] = [];
  const warnings: Warning[] = [];
  for (const condition of conditions) {
    const { names, draw, methods } = condition;
    const key = JSON.stringify([names, draw.groups?.map(([name]) => name)]);
    const found = known.get(key) ?? (await modelAndTargets(condition, families, file));
    if (!found.correct && !known.has(key))
      warnings.push({
        code: "misspecified",
        message: `The model ${quote(names.model)} cannot reproduce the population ${quote(names.population)}, so it has no true values. Its estimates are set against the population's values of the same name, which may be on another scale.`,
      });
    known.set(key, found);
    targets.push(found.targets);
    for (const { name, options } of methods)
      await within(`the method ${quote(name)}`, file, () => {
        const { method = "lap2", nodes, terms, centre } = options;
        if (method !== "auto")
          approximationOf({ method, nodes, terms: terms === "auto" ? 1 : terms, centre }, found.dimensions);
        else if ((nodes ?? terms ?? centre) !== undefined)
          throw new InputError("auto chooses nodes, terms and centre itself. Leave them out.");
      });
  }
  return { targets, warnings };
}
