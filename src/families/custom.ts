// A user's spec becomes a family: differentiated, and checked before its first use.
import { type Families, loadDifferentiator, range, SpecError } from "../../generator/index.ts";
import type { FamilySpec } from "../../specs/family.ts";
import type { Family } from "../../specs/kernel.ts";
import { pointAt, quote } from "../errors.ts";
import { BUILT_IN } from "../likelihood/families.ts";
import { SingleItem } from "../likelihood/single-item.ts";
import { supportOf } from "../likelihood/support.ts";
import { PREDICTORS, TOLERANCE, verifyFamily } from "../verify/family.ts";
import { hasThresholds, parametersFor, responsesFor, TRIALS } from "../verify/responses.ts";
import { asData, checkShape, FamilyError } from "./shape.ts";

const MASS_TOLERANCE = 1e-3;

function explain(spec: FamilySpec, { message, place }: SpecError): FamilyError {
  if (!place) return new FamilyError(`family ${quote(spec.name)}, logDensity: ${message}`);
  const part = Object.entries(spec.where ?? {}).find(([, text]) => text === place.text)?.[0];
  const before = place.text.slice(0, place.offset).split("\n");
  const column = before[before.length - 1].length;
  const where = `${part ? `where.${part}` : "logDensity"}, line ${before.length}, column ${column + 1}`;
  return new FamilyError(
    `family ${quote(spec.name)}, ${where}: ${message}${pointAt(place.text.split("\n")[before.length - 1], column)}`,
  );
}

/** What is wrong with a family's numbers, if anything is. */
function faultOf(family: Family): string | undefined {
  const { spec } = family;
  const categories = hasThresholds(spec) ? 3 : 2;
  const item = new SingleItem(family, categories);
  const names = Object.keys(spec.parameters ?? {});
  const first = hasThresholds(spec) ? categories - 1 : 1;
  const used = new Set<number>();
  for (const setting of range(3)) {
    const values = parametersFor(spec, categories, setting);
    item.setParameters(values);
    for (const eta of PREDICTORS) {
      item.point.fill(eta, 0, item.form.predictors).fill(1, item.form.predictors);
      const at = `eta = ${Number((eta + (hasThresholds(spec) ? 0 : values[0])).toFixed(1))}${names.map((name, k) => `, ${name} = ${values[first + k]}`).join("")}`;
      for (const y of responsesFor(family, categories)) {
        if (!item.setResponse(y, TRIALS).run("derivatives").every(Number.isFinite))
          return `the log density or a derivative is not finite at y = ${y}, ${at}. eta can be any number, so pass it through a link such as exp(eta), and work on the log scale. Check the response's and the parameters' ranges too.`;
        const out = item.run("score");
        for (const j of range(item.form.crosses))
          used.add(out[1 + item.form.predictors + 2 * j] - item.form.parameters);
      }
      if (Math.abs(eta) > 1) continue;
      const total = supportOf(item, family, spec.response === "successes" ? TRIALS : categories).mass.reduce(
        (sum, mass) => sum + mass,
        0,
      );
      const verb = ["real", "positive", "unit"].includes(spec.response) ? "integrates" : "sums";
      if (!(Math.abs(total - 1) < MASS_TOLERANCE))
        return `the density ${verb} to ${total.toPrecision(4)}, not 1, at ${at}. Look for a missing constant or a wrong sign, and check that the response is ${quote(spec.response)}.`;
    }
  }
  const unused = names.find((_, k) => !used.has(first + k));
  if (unused) return `the formula does not depend on the parameter ${quote(unused)}. Use it, or remove it.`;
  const wrong = verifyFamily(
    family,
    PREDICTORS.filter((eta) => Math.abs(eta) <= 4),
  ).find(({ error }) => !(error < TOLERANCE));
  return (
    wrong &&
    `a derivative disagrees with finite differences (${wrong.where}). The formula has a kink there, or subtracts near-equal numbers. Write it in another form.`
  );
}

const made = new Map<string, Family>();

async function familyOf(spec: FamilySpec): Promise<Family> {
  checkShape(spec);
  const key = JSON.stringify(asData(spec));
  const known = made.get(key);
  if (known) return known.spec === spec ? known : { ...known, spec };
  const { deriveFamily } = await loadDifferentiator();
  try {
    const family = { spec, derivatives: deriveFamily(spec), forms: {} };
    const fault = faultOf(family);
    if (fault) throw new FamilyError(`family ${quote(spec.name)}: ${fault}`);
    made.set(key, family);
    return family;
  } catch (error) {
    throw error instanceof SpecError ? explain(spec, error) : error;
  }
}

/** The built-in families and the user's, where the user's take precedence. */
export async function withFamilies(specs: readonly FamilySpec[] = []): Promise<Families> {
  if (!Array.isArray(specs)) throw new FamilyError("families must be an array of specs.");
  const own = new Map<string, Family>();
  for (const spec of specs) {
    const family = await familyOf(spec);
    if (own.has(spec.name)) throw new FamilyError(`two families are named ${quote(spec.name)}. Rename one.`);
    own.set(spec.name, family);
  }
  return own.size ? new Map([...BUILT_IN, ...own]) : BUILT_IN;
}
