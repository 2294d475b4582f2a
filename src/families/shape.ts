// The shape of a user's spec, checked before its formula is read.
import type { FamilySpec } from "../../specs/family.ts";
import { InputError, quote, suggest } from "../errors.ts";
import { KEYWORDS } from "../model/outline.ts";

export class FamilyError extends InputError {
  override name = "FamilyError";
}

const RESPONSES = ["real", "positive", "count", "unit", "binary", "successes", "ordinal", "nominal"];
const RANGES = ["real", "positive", "unit"];
const FUNCTIONS = ["start", "sample", "mean", "residualVariance", "crossings"];
const FIELDS = ["name", "response", "parameters", "logDensity", "where", "intercept", "decreasing", ...FUNCTIONS];
const NAME = /^[A-Za-z]\w{0,39}$/;
const MOST_PARAMETERS = 8;
const MOST_PARTS = 30;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function checkShape(spec: unknown): asserts spec is FamilySpec {
  if (!isRecord(spec))
    throw new FamilyError(
      "a family must be an object with a name, a response and a logDensity. In a file, write it after `export default`.",
    );
  const { name, response, logDensity, parameters = {}, where = {}, intercept = "b" } = spec;
  if (typeof name !== "string" || !NAME.test(name) || KEYWORDS.includes(name))
    throw new FamilyError(
      `a family needs a name of up to 40 letters and digits that starts with a letter, and is none of ${KEYWORDS.join(", ")}.`,
    );
  const fault = (cause: string): FamilyError => new FamilyError(`family ${quote(name)}: ${cause}`);
  for (const [key, value] of Object.entries(spec)) {
    if (!FIELDS.includes(key)) throw fault(`a spec has no field ${quote(key)}. ${suggest(key, FIELDS)}`);
    if (FUNCTIONS.includes(key) && value !== undefined && typeof value !== "function")
      throw fault(`${key} must be a function.`);
  }
  if (typeof response !== "string" || !RESPONSES.includes(response))
    throw fault(`response cannot be ${quote(String(response))}. ${suggest(String(response), RESPONSES)}`);
  if (typeof logDensity !== "string")
    throw fault('logDensity must be a formula in quotes, such as "y * eta - exp(eta) - lgamma(y + 1)".');
  if (!isRecord(parameters) || Object.keys(parameters).length > MOST_PARAMETERS)
    throw fault(`parameters must be an object such as { shape: "positive" }, with at most ${MOST_PARAMETERS} entries.`);
  if (
    !isRecord(where) ||
    Object.keys(where).length > MOST_PARTS ||
    Object.values(where).some((text) => typeof text !== "string")
  )
    throw fault(`where must be an object of formulas such as { mu: "exp(eta)" }, with at most ${MOST_PARTS} entries.`);
  for (const [key, range] of Object.entries(parameters))
    if (typeof range !== "string" || !RANGES.includes(range))
      throw fault(`the range of ${quote(key)} cannot be ${quote(String(range))}. ${suggest(String(range), RANGES)}`);
  if (typeof intercept !== "string" || !NAME.test(intercept)) throw fault("intercept must be a name, such as b.");
  const taken = new Set([
    "y",
    "eta",
    "b",
    intercept,
    ...(response === "successes" ? ["trials"] : []),
    ...(response === "ordinal" || response === "nominal" ? ["c", "top", "cumulative"] : []),
  ]);
  for (const key of [...Object.keys(parameters), ...Object.keys(where)]) {
    if (!NAME.test(key))
      throw fault(`${quote(key)} cannot be a name. Use letters and digits, and start with a letter.`);
    if (taken.has(key))
      throw fault(
        `the name ${quote(key)} is taken${key === intercept ? " by the intercept, which eta includes" : ""}. Choose another.`,
      );
    taken.add(key);
  }
}

/** The part of a spec that is data, which a saved fit or a fitter carries. */
export const asData = ({
  name,
  response,
  parameters,
  where,
  logDensity,
  intercept,
  decreasing,
}: FamilySpec): FamilySpec =>
  JSON.parse(JSON.stringify({ name, response, parameters, where, logDensity, intercept, decreasing }));
