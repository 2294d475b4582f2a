// A study's design file: its shape, and the checks on it.
import * as v from "valibot";
import { InputError, plural, quote, suggest } from "../errors.ts";
import { METHODS, type Method } from "../likelihood/methods.ts";
import { INVARIANCES, type Invariance } from "../model/model.ts";
import { ERROR_KINDS, type ErrorKind } from "../result.ts";

/** docs/studies.md lists these for users. */
export const STUDY_LIMITS = {
  characters: 5_000_000,
  conditions: 1000,
  methods: 50,
  people: 1_000_000,
  fits: 1_000_000,
  shards: 10_000,
} as const;

/** A model, as one text or as its lines. */
type ModelText = string | string[];

export interface StudyMethod {
  /** The default is the method's own name. */
  name?: string;
  method: Method | "auto";
  nodes?: number;
  terms?: number | "auto";
  centre?: "mode" | "mean";
  se?: ErrorKind;
  maxIterations?: number;
  /** The name of an earlier method, whose estimates start this one wherever they converged. */
  start?: string;
  /** The most replications that this method gets. */
  replications?: number;
}

export interface StudyDesign {
  notes?: string | string[];
  replications?: number;
  seed?: number;
  /** A fit with an estimate this far from its true value counts as failed. */
  largestError?: number;
  /** Whether a fit with an estimate on a bound, such as a variance of zero, counts as failed. */
  failAtBound?: boolean;
  /** The method that the others are set against, on the replications where both converged. */
  baseline?: string;
  /** Models with every parameter fixed. */
  populations: Record<string, ModelText>;
  models: Record<
    string,
    ModelText | { model?: ModelText; factors?: number; invariance?: Invariance; reference?: string }
  >;
  methods?: (StudyMethod["method"] | StudyMethod)[];
  designs: {
    name: string;
    population: string;
    n?: number | number[];
    /** Each group's size, with the reference group first. */
    groups?: Record<string, number> | Record<string, number>[];
    missingRate?: number;
    model: string | string[];
    methods?: (StudyMethod["method"] | StudyMethod)[];
    /** The most replications that this design gets. */
    replications?: number;
  }[];
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function designSchema(): v.GenericSchema {
  const whole = (least: number, most = Number.MAX_SAFE_INTEGER): v.GenericSchema => {
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `${least} or more`;
    return v.custom(
      (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
      `must be a whole number, ${range}.`,
    );
  };
  const number = (isValid: (value: number) => boolean, range: string): v.GenericSchema =>
    v.custom((value) => typeof value === "number" && isValid(value), `must be a number ${range}.`);
  const choice = (choices: readonly string[]): v.GenericSchema =>
    v.picklist(choices, ({ input }) =>
      typeof input === "string"
        ? `cannot be ${quote(input)}. ${suggest(input, [...choices])}`
        : `must be a name, such as ${quote(choices[0])}.`,
    );
  const braced = (schema: v.GenericSchema): v.GenericSchema =>
    v.lazy((input) => (isRecord(input) ? schema : v.never("must be an object, in braces.")));
  const object = (required: v.ObjectEntries, optional: Record<string, v.GenericSchema>): v.GenericSchema => {
    const entries = {
      ...Object.fromEntries(Object.entries(optional).map(([key, schema]) => [key, v.optional(schema)])),
      ...required,
    };
    const keys = Object.keys(entries);
    return braced(
      v.lazy((input) => {
        const stranger = Object.keys(input as object).find((key) => !keys.includes(key));
        return stranger === undefined
          ? v.object(entries, "is missing. Add it.")
          : v.never(`has no setting ${quote(stranger)}. ${suggest(stranger, keys)}`);
      }),
    );
  };
  const list = (entry: v.GenericSchema, most: number = STUDY_LIMITS.characters): v.GenericSchema =>
    v.pipe(
      v.array(entry, "must be a list, in square brackets."),
      v.minLength(1, "is empty. Give it an entry."),
      v.maxLength(most, `is too long: the limit is ${plural(most, "entry", "entries")}.`),
    );
  const several = (entry: v.GenericSchema, most?: number): v.GenericSchema =>
    v.lazy((input) => (Array.isArray(input) ? list(entry, most) : entry));
  const name = v.custom<string>(
    (value) => typeof value === "string" && /^[^\p{Cc}]{1,100}$/u.test(value),
    "must be a name in quotes, on one line and of 1 to 100 characters.",
  );
  const named = (entry: v.GenericSchema): v.GenericSchema => braced(v.record(name, entry));
  const text = several(v.string("must be text in quotes, or a list of lines."));
  const [size, replications] = [whole(1, STUDY_LIMITS.people), whole(1, STUDY_LIMITS.fits)];
  const method = choice([...METHODS, "auto"]);
  const settings = object(
    { method },
    {
      name,
      nodes: whole(1),
      terms: v.lazy((input) => (input === "auto" ? v.string() : whole(0))),
      centre: choice(["mode", "mean"]),
      se: choice(ERROR_KINDS),
      maxIterations: whole(0),
      start: name,
      replications,
    },
  );
  const methods = list(
    v.lazy((input) => (isRecord(input) ? settings : method)),
    STUDY_LIMITS.methods,
  );
  const model = object({}, { model: text, factors: whole(1), invariance: choice(INVARIANCES), reference: name });
  const design = object(
    { name, population: name, model: several(name, STUDY_LIMITS.conditions) },
    {
      n: several(size, STUDY_LIMITS.conditions),
      groups: several(named(size), STUDY_LIMITS.conditions),
      missingRate: number((rate) => rate >= 0 && rate < 1, "from 0 to under 1"),
      methods,
      replications,
    },
  );
  return object(
    {
      populations: named(text),
      models: named(v.lazy((input) => (isRecord(input) ? model : text))),
      designs: list(design, STUDY_LIMITS.conditions),
    },
    {
      notes: text,
      replications,
      seed: whole(0),
      largestError: number((error) => error > 0, "above 0"),
      failAtBound: v.boolean("must be true or false."),
      baseline: name,
      methods,
    },
  );
}

function parse(text: string, file?: string): unknown {
  if (text.length > STUDY_LIMITS.characters)
    throw new InputError(`a design may have at most ${plural(STUDY_LIMITS.characters, "character")}.`, { file });
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const lines = position === undefined ? undefined : text.slice(0, Number(position)).split("\n");
    const cause = (error as Error).message.replace(/( in JSON)? at position.*| is not valid JSON/s, "");
    throw new InputError(
      `this is not valid JSON (${cause.replace(/[\p{Cc} ]+/gu, " ")}). Look for a missing quote or bracket, or a comma too many.`,
      { file, line: lines?.length, column: lines && lines[lines.length - 1].length + 1 },
    );
  }
}

/** Takes a design, or the text of its file. */
export function checkDesign(given: StudyDesign | string, file?: string): StudyDesign {
  const design = typeof given === "string" ? parse(given, file) : given;
  const [issue] = v.safeParse(designSchema(), design, { abortEarly: true }).issues ?? [];
  if (!issue) return design as StudyDesign;
  const path = (issue.path ?? [])
    .map(({ key }) =>
      typeof key === "string" && /^\w{1,60}$/.test(key)
        ? `.${key}`
        : `[${typeof key === "number" ? key : quote(String(key))}]`,
    )
    .join("");
  throw new InputError(`${path.slice(1) || "the design"} ${issue.message}`, { file });
}
