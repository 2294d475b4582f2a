import type { MissingCodes } from "../data/cells.ts";
import { InputError } from "../errors.ts";
import { checkChoice, checkKeys, checkWhole } from "../options.ts";
import type { ThreadOptions } from "../threads/workers.ts";
import type { Regularisation } from "./person.ts";
import { ALIGNMENTS, CRITERIA, SPACE_METHODS, type SpaceProgress } from "./result.ts";

/** Input past one of these is refused at once. docs/space.md lists them for users. */
export const SPACE_LIMITS = {
  dimensions: 20,
  items: 2000,
  /** Rows times items. Cross-validation and the bootstrap count each row as its frequency. */
  cells: 100_000_000,
  starts: 1000,
  folds: 100,
  resamples: 10_000,
} as const;

export interface PlaceOptions extends Pick<ThreadOptions, "signal"> {
  missing?: MissingCodes;
  /** The column that names the people. The default is the identifier, if there is one. */
  id?: string;
  /** The column that colours the people on a map. */
  colour?: string;
  /** The column that says how many people each row stands for. */
  frequency?: string;
}

export interface SpaceOptions extends PlaceOptions, ThreadOptions {
  /** The default is 2. Given several, cross-validation chooses one. */
  dims?: number | number[];
  /** Names of columns, or ranges such as "q1..q9". The default is every column that holds ordered categories. */
  items?: string[];
  /** Lines of a model that give the `levels` of text categories. */
  model?: string;
  modelFile?: string;
  method?: (typeof SPACE_METHODS)[number];
  lambda?: number;
  personBound?: number;
  itemBound?: number;
  /** The default is a few, and more if they disagree. */
  starts?: number;
  seed?: number;
  maxIterations?: number;
  /** The items that set the axes of the echelon form. The default is the first ones. */
  anchors?: string[];
  /** Another map, which this one is turned to match. */
  match?: { items: { name: string; position: number[] }[] };
  /** The default is 10. Giving it cross-validates even a single number of dimensions. */
  folds?: number;
  criterion?: (typeof CRITERIA)[number];
  /** The number of resamples. */
  bootstrap?: number;
  /** How each resample's map is turned to agree with the fit's. */
  align?: (typeof ALIGNMENTS)[number];
  onProgress?: (progress: SpaceProgress) => void;
}

const PLACE_KEYS = "missing id colour frequency signal".split(" ");
const FIT_KEYS =
  "dims items model modelFile method lambda personBound itemBound starts seed maxIterations anchors match folds criterion bootstrap align threads onProgress";

const isNames = (names: unknown): boolean => Array.isArray(names) && names.every((name) => typeof name === "string");

export function checkPlaceOptions(options: PlaceOptions, further: string[] = []): void {
  checkKeys(options, [...PLACE_KEYS, ...further]);
  const { signal, missing } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function")
    throw new InputError("signal must be an AbortSignal, such as controller.signal.");
  if (missing !== undefined && !Array.isArray(missing)) throw new InputError("missing must be an array of codes.");
}

/** In rising order. */
export function candidatesOf({ dims = 2 }: SpaceOptions): number[] {
  const candidates = [dims].flat();
  if (
    candidates.length === 0 ||
    !candidates.every((r) => Number.isInteger(r) && r >= 0 && r <= SPACE_LIMITS.dimensions)
  )
    throw new InputError(
      `--dims must be a whole number from 0 to ${SPACE_LIMITS.dimensions}, or several to choose from, as in 0..3 or 1,2,4.`,
    );
  return [...new Set(candidates)].sort((a, b) => a - b);
}

export function methodOf({ method, personBound, itemBound }: SpaceOptions): (typeof SPACE_METHODS)[number] {
  return method ?? (personBound === undefined && itemBound === undefined ? "penalised" : "constrained");
}

export function checkSpaceOptions(options: SpaceOptions): void {
  checkPlaceOptions(options, FIT_KEYS.split(" "));
  const { lambda, personBound, itemBound, anchors, match, onProgress } = options;
  const refuse = (wrong: boolean, cause: string): void => {
    if (wrong) throw new InputError(cause);
  };
  checkChoice("--method", options.method, SPACE_METHODS);
  checkChoice("--criterion", options.criterion, CRITERIA);
  checkChoice("--align", options.align, ALIGNMENTS);
  checkWhole("--starts", options.starts, 1, SPACE_LIMITS.starts);
  checkWhole("--folds", options.folds, 2, SPACE_LIMITS.folds);
  checkWhole("--bootstrap", options.bootstrap, 10, SPACE_LIMITS.resamples);
  checkWhole("--seed", options.seed, 0);
  checkWhole("--threads", options.threads, 1);
  checkWhole("--max-iterations", options.maxIterations, 0);
  const sizes = { "--lambda": lambda, "--person-bound": personBound, "--item-bound": itemBound };
  for (const [flag, size = 1] of Object.entries(sizes))
    refuse(!(typeof size === "number" && size >= 1e-3 && size <= 1e3), `${flag} must be a number from 0.001 to 1000.`);
  refuse(
    methodOf(options) === "penalised" ? (personBound ?? itemBound) !== undefined : lambda !== undefined,
    "--lambda is for a penalised fit, and --person-bound and --item-bound for a constrained one. Give one kind.",
  );
  for (const key of ["items", "anchors"] as const)
    refuse(options[key] !== undefined && !isNames(options[key]), `${key} must be an array of the names of columns.`);
  refuse(options.items?.length === 0, "items is empty. Name 2 columns or more, or leave it out.");
  refuse(options.model !== undefined && typeof options.model !== "string", "model must be the text of a model.");
  refuse(onProgress !== undefined && typeof onProgress !== "function", "onProgress must be a function.");
  refuse(match !== undefined && !Array.isArray(match?.items), "match must be a map, such as space or loadMap gives.");
  refuse(!!match && !!anchors, "--anchors and --match each set the axes. Leave one out.");
  refuse(!!match && options.align === "echelon", "a matched map is not in echelon form. Leave out --align or --match.");
  refuse(options.align !== undefined && !options.bootstrap, "--align is for resamples. Add --bootstrap 200.");
  refuse(
    options.criterion !== undefined && candidatesOf(options).length < 2,
    "--criterion chooses among dimensions. Give several, as in --dims 0..3.",
  );
}

/** The default bounds are 3√k for an item with k parameters, and half of that for a person. */
export function regularisationOf(options: SpaceOptions, tops: number[], dimensions: number): Regularisation {
  const none = Number.POSITIVE_INFINITY;
  if (methodOf(options) === "penalised")
    return { lambda: options.lambda ?? 1, personBound: none, itemBounds: tops.map(() => none) };
  return {
    lambda: 0,
    personBound: options.personBound ?? 1.5 * Math.sqrt(dimensions + 1),
    itemBounds: tops.map((top) => options.itemBound ?? 3 * Math.sqrt(dimensions + top)),
  };
}
