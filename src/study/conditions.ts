// A design written out: one condition for each population, sample size and fitted model.
import { InputError, plural, quote, suggest } from "../errors.ts";
import type { FitOptions } from "../fit.ts";
import type { SimulateOptions } from "../simulation/simulate.ts";
import { STUDY_LIMITS, type StudyDesign, type StudyMethod } from "./design.ts";

const GROUP_COLUMN = "group";

export interface ConditionMethod {
  name: string;
  options: Pick<FitOptions, "method" | "nodes" | "terms" | "centre" | "se" | "maxIterations">;
  start?: string;
  replications: number;
}

export interface Condition {
  name: string;
  /** The names that the design gives its models. */
  names: { population: string; model: string };
  draw: Pick<SimulateOptions, "model" | "n" | "missingRate"> & { groups?: [string, number][] };
  fitted: Pick<FitOptions, "model" | "factors" | "invariance" | "reference" | "group">;
  methods: ConditionMethod[];
}

const asList = <T>(value: T | T[]): T[] => (Array.isArray(value) ? value : [value]);

const firstRepeat = (names: string[]): string | undefined => names.find((name, k) => names.indexOf(name) < k);

export function conditionsOf(design: StudyDesign, replications: number, file?: string): Condition[] {
  const fault = (cause: string): InputError => new InputError(cause, { file });
  const lookUp = <T>(entries: Record<string, T>, name: string, place: string): T => {
    if (Object.hasOwn(entries, name)) return entries[name];
    throw fault(`there is no ${quote(name)} under "${place}". ${suggest(name, Object.keys(entries)) || "Add it."}`);
  };
  const methodsOf = (given: NonNullable<StudyDesign["methods"]>, most: number): ConditionMethod[] => {
    const methods = given
      .map((entry): StudyMethod => (typeof entry === "string" ? { method: entry } : entry))
      .map(({ name, start, replications: own = most, method, nodes, terms, centre, se, maxIterations }) => ({
        name: name ?? method,
        options: { method, nodes, terms, centre, se, maxIterations },
        start,
        replications: Math.min(own, most),
      }));
    const names = methods.map(({ name }) => name);
    const twice = firstRepeat(names);
    if (twice) throw fault(`two methods are named ${quote(twice)}. Give each a "name" of its own.`);
    for (const [k, { name, start }] of methods.entries())
      if (start !== undefined && !names.slice(0, k).includes(start))
        throw fault(`${quote(name)} starts from ${quote(start)}, so list a method of that name before it.`);
    return methods;
  };

  const conditions: Condition[] = [];
  for (const entry of design.designs) {
    const { name, population, n, groups, missingRate } = entry;
    if ((n === undefined) === (groups === undefined))
      throw fault(`the design ${quote(name)} needs either "n" or "groups" for its sample size, and not both.`);
    const sizes = groups
      ? asList(groups).map((each) => ({ groups: Object.entries(each) }))
      : asList(n).map((each) => ({ n: each }));
    const models = asList(entry.model);
    if (conditions.length + sizes.length * models.length > STUDY_LIMITS.conditions)
      throw fault(
        `the designs, sizes and models make more than ${plural(STUDY_LIMITS.conditions, "condition")}, which is the limit. Split the study.`,
      );
    const methods = methodsOf(
      entry.methods ?? design.methods ?? ["lap2"],
      Math.min(entry.replications ?? replications, replications),
    );
    const text = asList(lookUp(design.populations, population, "populations")).join("\n");
    for (const size of sizes) {
      const people = "groups" in size ? size.groups.map(([, count]) => count) : [size.n ?? 0];
      if (people.reduce((sum, count) => sum + count, 0) > STUDY_LIMITS.people)
        throw fault(`the design ${quote(name)} has more than ${plural(STUDY_LIMITS.people, "person", "people")}.`);
      for (const model of models) {
        const given = lookUp(design.models, model, "models");
        const {
          model: lines,
          factors,
          invariance,
          reference,
        } = typeof given === "string" || Array.isArray(given) ? { model: given } : given;
        conditions.push({
          name: [name, sizes.length > 1 && `n=${people.join("+")}`, models.length > 1 && model]
            .filter(Boolean)
            .join("/"),
          names: { population, model },
          draw: { model: text, ...size, missingRate },
          fitted: {
            model: lines === undefined ? undefined : asList(lines).join("\n"),
            factors,
            invariance,
            reference,
            group: groups && GROUP_COLUMN,
          },
          methods,
        });
      }
    }
  }
  const twice = firstRepeat(conditions.map(({ name }) => name));
  if (twice) throw fault(`two designs are named ${quote(twice)}. Give each a name of its own, and each size once.`);
  const methods = conditions.flatMap((condition) => condition.methods);
  const names = [...new Set(methods.map(({ name }) => name))];
  if (design.baseline !== undefined && !names.includes(design.baseline))
    throw fault(`the baseline ${quote(design.baseline)} is not a method's name. ${suggest(design.baseline, names)}`);
  const fits = methods.reduce((sum, method) => sum + method.replications, 0);
  if (fits > STUDY_LIMITS.fits)
    throw fault(
      `the study has ${plural(fits, "fit")}, and the limit is ${plural(STUDY_LIMITS.fits, "fit")}. Ask for fewer replications, or split it.`,
    );
  return conditions;
}
