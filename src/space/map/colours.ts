import { count, minus } from "./text.ts";
import type { MapPerson } from "./view.ts";

export interface Colouring {
  palette: string[];
  /** The legend's rows. `shade` is a place in the palette. */
  keys: { text: string; shade: number; people: number }[];
  /** The values at the ends and the middle of the ramp, which is the palette after its first colour. */
  ramp?: string[];
}

const PLAIN = "#6b87a3";
const MISSING = "#b4b4b4";
// All three stay distinct under the common kinds of colour blindness.
const OKABE_ITO = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"];
const TOL_MUTED = ["#332288", "#cc6677", "#117733", "#88ccee", "#882255", "#44aa99", "#999933", "#aa4499", "#ddcc77"];
const VIRIDIS = [0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725];
const RAMP_STEPS = 48;

type Value = string | number;
/** With the place in the palette of any value. Place 0 is for the missing. */
type Scale = Colouring & { shadeOf: (value: Value) => number };

function rampColour(step: number): string {
  const along = (step / RAMP_STEPS) * (VIRIDIS.length - 1);
  const stop = Math.floor(along);
  const channel = (shift: number): string => {
    const [from, to] = [VIRIDIS[stop], VIRIDIS[stop + 1]].map((colour) => (colour >> shift) & 255);
    return Math.round(from + (to - from) * (along - stop))
      .toString(16)
      .padStart(2, "0");
  };
  return `#${[16, 8, 0].map(channel).join("")}`;
}

function rampScale(values: number[]): Scale {
  const sorted = Float64Array.from(values).sort();
  const last = sorted.length - 1;
  // A few extreme values would leave everyone else one colour.
  const hundredth = Math.floor(last / 100);
  const cut = sorted[hundredth] < sorted[last - hundredth] ? hundredth : 0;
  const [low, high] = [sorted[cut], sorted[last - cut]];
  const digits = Math.min(15, 3 + Math.max(0, Math.floor(Math.log10(Math.max(-low, high) / (high - low)))));
  const shown = (value: number): string =>
    minus(String(Number.isInteger(value) ? value : Number(value.toPrecision(digits))));
  return {
    palette: [MISSING, ...Array.from({ length: RAMP_STEPS }, (_, step) => rampColour(step))],
    keys: [],
    ramp: [
      `${low > sorted[0] ? "≤ " : ""}${shown(low)}`,
      shown((low + high) / 2),
      `${high < sorted[last] ? "≥ " : ""}${shown(high)}`,
    ],
    shadeOf: (value) =>
      1 + Math.max(0, Math.min(RAMP_STEPS - 1, Math.floor(((Number(value) - low) / (high - low)) * RAMP_STEPS))),
  };
}

function categoryScale(counts: Map<Value, number>): Scale {
  const commonest = [...counts].sort(([, a], [, b]) => b - a);
  const rest = counts.size > TOL_MUTED.length ? commonest.splice(TOL_MUTED.length - 1) : [];
  const { compare } = new Intl.Collator("en", { numeric: true });
  commonest.sort(([a], [b]) => (typeof a === "number" && typeof b === "number" ? a - b : compare(`${a}`, `${b}`)));
  const keys = commonest.map(([value, people], place) => ({ text: String(value), shade: place + 1, people }));
  if (rest.length > 0) {
    const people = rest.reduce((sum, [, more]) => sum + more, 0);
    keys.push({ text: `${count(rest.length)} other values`, shade: TOL_MUTED.length, people });
  }
  const shades = new Map(commonest.map(([value], place) => [value, place + 1]));
  return {
    palette: [MISSING, ...(keys.length > OKABE_ITO.length ? TOL_MUTED : OKABE_ITO)],
    keys,
    shadeOf: (value) => shades.get(value) ?? TOL_MUTED.length,
  };
}

export const isPresent = (value: MapPerson["colour"]): value is Value =>
  typeof value === "string" ? value !== "" : Number.isFinite(value);

/** Chooses a legend or a ramp, and gives each person a place in its palette. */
export function colourPeople(people: MapPerson[], column?: string): { colouring: Colouring; shades: number[] } {
  const values = people.map(({ colour }) => colour).filter(isPresent);
  if (column === undefined && values.length === 0) {
    return { colouring: { palette: [PLAIN], keys: [] }, shades: people.map(() => 0) };
  }
  const counts = new Map<Value, number>();
  let missing = 0;
  for (const { colour, frequency = 1 } of people) {
    if (isPresent(colour)) counts.set(colour, (counts.get(colour) ?? 0) + frequency);
    else missing += frequency;
  }
  const areCodes = counts.size < 2 || (counts.size <= OKABE_ITO.length && values.every(Number.isInteger));
  const { shadeOf, ...colouring } =
    !areCodes && values.every((value) => typeof value === "number") ? rampScale(values) : categoryScale(counts);
  if (missing > 0) colouring.keys.push({ text: "Missing", shade: 0, people: missing });
  return { colouring, shades: people.map(({ colour }) => (isPresent(colour) ? shadeOf(colour) : 0)) };
}
