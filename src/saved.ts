// A fit as a file. docs/saved-fits.md describes the format, and how each version of it is read.
import * as v from "valibot";
import type { FamilySpec } from "../specs/family.ts";
import { InputError } from "./errors.ts";
import { METHODS } from "./likelihood/methods.ts";
import { hashText } from "./model/fingerprint.ts";
import { INVARIANCES } from "./model/model.ts";
import { ERROR_KINDS, type Fit } from "./result.ts";

const FORMAT = "latentfit fit";
const VERSION = 1;

/** Built on use, since most commands read no saved fit. It checks what the commands compute with. */
function fitSchema() {
  const [text, number] = [v.string(), v.number()];
  const label = v.union([text, number]);
  const estimate = { name: text, group: v.nullable(text), estimate: number, se: v.nullable(number) };
  const item = v.looseObject({ name: text, family: text, categories: v.optional(v.array(label)) });
  return v.looseObject({
    method: v.picklist(METHODS),
    converged: v.boolean(),
    identified: v.boolean(),
    logLik: number,
    nFree: number,
    nPeople: number,
    se: v.picklist(ERROR_KINDS),
    latents: v.array(text),
    items: v.array(item),
    groups: v.array(v.looseObject({ name: text, nPeople: number })),
    parameters: v.array(v.looseObject({ ...estimate, free: v.boolean(), index: v.nullable(number) })),
    rotation: v.optional(v.looseObject({ matrix: v.array(v.array(number)) })),
    warnings: v.array(v.looseObject({ code: text, message: text })),
    covariance: v.nullable(v.object({ names: v.array(text), matrix: v.array(v.array(v.nullable(number))) })),
    definition: v.looseObject({
      model: text,
      columns: v.optional(v.array(text)),
      schema: v.looseObject({
        items: v.array(item),
        covariates: v.array(v.looseObject({ column: text, levels: v.optional(v.array(text)) })),
        group: v.optional(v.object({ column: text, levels: v.array(text) })),
      }),
      invariance: v.picklist(INVARIANCES),
      unseen: v.array(v.tuple([number, number])),
      families: v.optional(v.array(v.custom<FamilySpec>((spec) => typeof spec === "object"))),
    }),
    data: v.looseObject({ fingerprint: text, missing: v.optional(v.array(label)) }),
  });
}

/** Of the fit's JSON with no spaces, so that reformatting the file does no harm but a changed digit shows. */
const checksumOf = (json: string): string => (hashText(json, VERSION) >>> 0).toString(16).padStart(8, "0");

/** The text of a saved fit. Times are left out, so the same fit always gives the same file. */
export function saveFit({ timing: _timing, ...fit }: Fit): string {
  const json = JSON.stringify(fit);
  return `{"format":"${FORMAT}","version":${VERSION},"checksum":"${checksumOf(json)}","fit":${json}}\n`;
}

/** `file` names the text in messages. */
export function loadFit(text: string, file?: string): Fit {
  const fault = (cause: string): InputError => new InputError(cause, { file });
  const damaged = (how: string): InputError =>
    fault(`this saved fit is damaged: ${how}. Restore it from a copy, or fit the model again with --save.`);
  const stranger = fault("this is not a saved fit. Write one with `latentfit fit DATA --save FILE`.");
  let saved: { format?: unknown; version?: unknown; checksum?: unknown; fit?: unknown } | null;
  try {
    saved = JSON.parse(text);
  } catch {
    throw text.slice(0, 200).includes(FORMAT) ? damaged("it is cut short, or is not valid JSON") : stranger;
  }
  if (typeof saved === "object" && saved !== null && "logLik" in saved)
    throw fault("this is the output of --json, not a saved fit. Fit the model again with --save FILE.");
  if (saved?.format !== FORMAT) throw stranger;
  if (typeof saved.version === "number" && saved.version > VERSION)
    throw fault(
      `this fit was saved in format version ${saved.version}, and this release reads up to version ${VERSION}. Update latentfit.`,
    );
  if (saved.version !== VERSION) throw damaged("it has no valid version");
  const { issues } = v.safeParse(fitSchema(), saved.fit, { abortEarly: true });
  if (issues) throw damaged(`${v.getDotPath(issues[0]) ?? "the fit"} is missing or of the wrong type`);
  if (saved.checksum !== checksumOf(JSON.stringify(saved.fit)))
    throw damaged("its contents do not match its checksum, so it was changed after it was saved");
  const fit = saved.fit as Fit;
  // JSON has no NaN.
  const covariance = fit.covariance && {
    ...fit.covariance,
    matrix: fit.covariance.matrix.map((row) => row.map((entry) => entry ?? Number.NaN)),
  };
  return { ...fit, covariance, timing: {} };
}
