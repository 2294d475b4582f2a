// A map as a file. It holds the items and nothing about any person. docs/space.md describes the format.
import * as v from "valibot";
import { InputError, quote } from "../errors.ts";
import { LIMITS } from "../limits.ts";
import { hashText } from "../model/fingerprint.ts";
import { SPACE_LIMITS } from "./options.ts";
import { SPACE_METHODS, type SpaceMap } from "./result.ts";

const FORMAT = "latentfit map";
const VERSION = 1;

function mapSchema() {
  const number = v.pipe(v.number(), v.finite());
  const [numbers, labels] = [v.array(number), v.array(v.union([v.string(), number]))];
  const item = v.object({
    name: v.string(),
    intercepts: numbers,
    position: numbers,
    categories: v.pipe(labels, v.minLength(2), v.maxLength(LIMITS.categories)),
    covariance: v.optional(v.array(numbers)),
    interceptErrors: v.optional(numbers),
  });
  return v.object({
    dimensions: v.pipe(number, v.integer(), v.minValue(0), v.maxValue(SPACE_LIMITS.dimensions)),
    method: v.picklist(SPACE_METHODS),
    lambda: v.pipe(number, v.minValue(0)),
    bounds: v.optional(v.object({ person: v.pipe(number, v.gtValue(0)), items: numbers })),
    items: v.pipe(v.array(item), v.minLength(1)),
    missing: v.optional(labels),
    converged: v.boolean(),
    identified: v.boolean(),
    warnings: v.array(v.object({ code: v.string(), message: v.string() })),
  });
}

function faultOfMap(map: unknown): string | undefined {
  const { issues, output } = v.safeParse(mapSchema(), map, { abortEarly: true });
  if (issues) return `${v.getDotPath(issues[0]) ?? "the map"} is missing or of the wrong type`;
  const odd = output.items.find(
    ({ position, intercepts, categories }) =>
      position.length !== output.dimensions || intercepts.length !== categories.length - 1,
  );
  return odd && `${quote(odd.name)} has the wrong number of coordinates or intercepts`;
}

export function checkMap(map: unknown): void {
  const fault = faultOfMap(map);
  if (fault) throw new InputError(`the first argument must be a map, such as space or loadMap gives, but ${fault}.`);
}

export function mapOf({
  dimensions,
  method,
  lambda,
  bounds,
  items,
  missing,
  converged,
  identified,
  warnings,
}: SpaceMap): SpaceMap {
  return {
    dimensions,
    method,
    lambda,
    ...(bounds && { bounds }),
    ...(missing && { missing }),
    converged,
    identified,
    warnings,
    items,
  };
}

const checksumOf = (json: string): string => (hashText(json, VERSION) >>> 0).toString(16).padStart(8, "0");

/** The text of a saved map. */
export function saveMap(map: SpaceMap): string {
  checkMap(map);
  const json = JSON.stringify(mapOf(map));
  return `{"format":"${FORMAT}","version":${VERSION},"checksum":"${checksumOf(json)}","map":${json}}\n`;
}

/** `file` names the text in messages. */
export function loadMap(text: string, file?: string): SpaceMap {
  const fault = (cause: string): InputError => new InputError(cause, { file });
  const damaged = (how: string): InputError =>
    fault(`this saved map is damaged: ${how}. Restore it from a copy, or fit the map again with --save.`);
  const stranger = fault("this is not a saved map. Write one with `latentfit space DATA --save FILE`.");
  let saved: { format?: unknown; version?: unknown; checksum?: unknown; map?: unknown } | null;
  try {
    saved = JSON.parse(text);
  } catch {
    throw text.slice(0, 200).includes(FORMAT) ? damaged("it is cut short, or is not valid JSON") : stranger;
  }
  if (saved?.format !== FORMAT) throw stranger;
  if (typeof saved.version === "number" && saved.version > VERSION)
    throw fault(
      `this map was saved in format version ${saved.version}, and this release reads up to version ${VERSION}. Update latentfit.`,
    );
  const how = saved.version === VERSION ? faultOfMap(saved.map) : "it has no valid version";
  if (how) throw damaged(how);
  if (saved.checksum !== checksumOf(JSON.stringify(saved.map)))
    throw damaged("its contents do not match its checksum, so it was changed after it was saved");
  return saved.map as SpaceMap;
}
