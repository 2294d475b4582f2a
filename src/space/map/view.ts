import { InputError, plural, quote } from "../../errors.ts";

export interface MapItem {
  name: string;
  position: number[];
  intercepts: number[];
  /** Of the position, as rows. It gives the item a confidence ellipse. */
  covariance?: number[][];
}

export interface MapPerson {
  label: string;
  theta: number;
  position: number[];
  /** The person's value in the column `colourBy`. Null or absent is missing. */
  colour?: string | number | null;
  /** How many people this one stands for, 1 unless given. */
  frequency?: number;
}

/** All that a picture of a latent space shows. */
export interface MapView {
  dimensions: number;
  items: MapItem[];
  people: MapPerson[];
  /** The level of the ellipses, 0.95 unless given. */
  confidence?: number;
  /** The name of the column that colours the people. Text, or a few whole numbers, gets a legend; other numbers a ramp. */
  colourBy?: string;
  title?: string;
  /** Sentences for the caption. */
  notes?: string[];
  /** Reasons to doubt the map. They stand out from the notes. */
  warnings?: string[];
}

/** Refuses a view that would give an empty or a misleading picture. */
export function checkView({ dimensions, items, people, confidence = 0.95 }: MapView): void {
  if (dimensions === 0) {
    throw new InputError("A model of 0 dimensions has no positions, so it has no map. Fit 1 dimension or more.");
  }
  if (!Number.isInteger(dimensions) || dimensions < 0) {
    throw new InputError(`A map's dimensions must be a whole number from 1, not ${dimensions}.`);
  }
  if (!(confidence > 0 && confidence < 1)) {
    throw new InputError(`The level of the ellipses must lie between 0 and 1, such as 0.95, not ${confidence}.`);
  }
  if (items.length === 0) throw new InputError("A map needs at least one item.");
  const isPoint = (row: number[]): boolean => row.length === dimensions && row.every(Number.isFinite);
  const numbers = plural(dimensions, "finite number");
  for (const { name, position, intercepts, covariance } of items) {
    if (!intercepts.every(Number.isFinite))
      throw new InputError(`The intercepts of item ${quote(name)} must be finite.`);
    if (!isPoint(position)) throw new InputError(`The position of item ${quote(name)} must be ${numbers}.`);
    if (
      covariance &&
      !(covariance.length === dimensions && covariance.every((row, r) => isPoint(row) && row[r] >= 0))
    ) {
      throw new InputError(
        `The covariance of item ${quote(name)} must be ${plural(dimensions, "row")} of ${numbers}, with no negative variance.`,
      );
    }
  }
  for (const { label, theta, position, frequency = 1 } of people) {
    if (!(Number.isFinite(frequency) && frequency >= 0))
      throw new InputError(`The frequency of person ${quote(label)} must be 0 or more.`);
    if (!isPoint(position)) throw new InputError(`The position of person ${quote(label)} must be ${numbers}.`);
    if (!Number.isFinite(theta)) throw new InputError(`The theta of person ${quote(label)} must be finite.`);
  }
}
