/** A value's derivatives in the inputs, by input. */
export type Slopes = Map<number, number>;

/**
 * Records arithmetic as it is done, so that it can be differentiated. It carries derivatives between the optimiser's
 * parameters and the kernel's slots. A value is a position on the tape, and the inputs come first.
 */
export class Tape {
  readonly values: number[] = [];
  readonly inputCount: number;
  readonly zero: number;
  readonly #links: number[] = [];
  readonly #slopes: number[] = [];

  constructor(inputs: Float64Array) {
    this.inputCount = inputs.length;
    for (const value of inputs) this.record(value);
    this.zero = this.record(0);
  }

  /** A value with the given derivatives in up to two others. */
  record(value: number, a = 0, slopeA = 0, b = 0, slopeB = 0): number {
    this.#links.push(a, b);
    this.#slopes.push(slopeA, slopeB);
    return this.values.push(value) - 1;
  }

  constant(value: number): number {
    return value === 0 ? this.zero : this.record(value);
  }

  add(a: number, b: number, times = 1): number {
    return b === this.zero ? a : this.record(this.values[a] + times * this.values[b], a, 1, b, times);
  }

  multiply(a: number, b: number): number {
    return a === this.zero || b === this.zero
      ? this.zero
      : this.record(this.values[a] * this.values[b], a, this.values[b], b, this.values[a]);
  }

  power(a: number, exponent: number): number {
    const value = this.values[a] ** exponent;
    return this.record(value, a, (exponent * value) / this.values[a]);
  }

  /** The inner product of the first `count` values of two lists. */
  inner(a: number[], b: number[], count = a.length): number {
    let total = this.zero;
    for (let k = 0; k < count; k++) total = this.add(total, this.multiply(a[k], b[k]));
    return total;
  }

  /** The sum over k from `from` up to `to` of a(k) times b(k). */
  dot(from: number, to: number, a: (k: number) => number, b: (k: number) => number): number {
    let total = this.zero;
    for (let k = from; k < to; k++) total = this.add(total, this.multiply(a(k), b(k)));
    return total;
  }

  /** A smooth function of a few values whose formula the tape cannot see, differentiated numerically. */
  apply(f: (values: number[]) => number, args: number[]): number {
    const at = args.map((arg) => this.values[arg]);
    const value = f(at);
    return args.reduce((result, arg, k) => {
      const step = 1e-5 * Math.abs(at[k]) || 1e-5;
      return this.record(
        value,
        result,
        1,
        arg,
        (f(at.with(k, at[k] + step)) - f(at.with(k, at[k] - step))) / (2 * step),
      );
    }, this.constant(value));
  }

  /** Turns derivatives in the tape's values into derivatives in its inputs. */
  pullBack(adjoints: Float64Array): Float64Array {
    for (let at = this.values.length - 1; at >= this.inputCount; at--) {
      if (adjoints[at] === 0) continue;
      adjoints[this.#links[2 * at]] += this.#slopes[2 * at] * adjoints[at];
      adjoints[this.#links[2 * at + 1]] += this.#slopes[2 * at + 1] * adjoints[at];
    }
    return adjoints.slice(0, this.inputCount);
  }

  /** Every value's derivatives in the inputs. */
  jacobian(): Slopes[] {
    const rows: Slopes[] = [];
    for (let at = 0; at < this.values.length; at++) {
      const row: Slopes = new Map(at < this.inputCount ? [[at, 1]] : []);
      for (let side = 2 * at; side < 2 * at + 2; side++)
        if (this.#slopes[side] !== 0)
          for (const [input, slope] of rows[this.#links[side]])
            row.set(input, (row.get(input) ?? 0) + this.#slopes[side] * slope);
      rows.push(row);
    }
    return rows;
  }
}
