// Small dense linear algebra, done once a person on flat arrays and with no allocation. Matrices are q × q, by rows.

/** Overwrites the lower half of `a` with L of a = L D L′, and its diagonal with 1 / D. False if a is not positive definite. */
export function factorise(a: Float64Array, q: number, row: Float64Array): boolean {
  for (let i = 0; i < q; i++) {
    for (let j = 0; j <= i; j++) {
      let entry = a[i * q + j];
      for (let k = 0; k < j; k++) entry -= row[k] * a[j * q + k];
      row[j] = entry;
      a[i * q + j] = j < i ? entry * a[j * q + j] : 1 / entry;
    }
    if (!(row[i] > 0)) return false;
  }
  return true;
}

/** Overwrites x with a⁻¹x. */
export function solve(factor: Float64Array, q: number, x: Float64Array): void {
  for (let i = 0; i < q; i++) for (let k = 0; k < i; k++) x[i] -= factor[i * q + k] * x[k];
  for (let i = q - 1; i >= 0; i--) {
    x[i] *= factor[i * q + i];
    for (let k = i + 1; k < q; k++) x[i] -= factor[k * q + i] * x[k];
  }
}

/** Writes both halves of a⁻¹. */
export function invert(factor: Float64Array, q: number, inverse: Float64Array): void {
  for (let j = q - 1; j >= 0; j--) {
    // Column j of L is read once for each entry, so it is first laid along row j, which is free until the end.
    for (let k = j + 1; k < q; k++) inverse[j * q + k] = factor[k * q + j];
    let diagonal = factor[j * q + j];
    for (let i = j + 1; i < q; i++) {
      let entry = 0;
      for (let k = j + 1; k < q; k++) entry -= inverse[j * q + k] * inverse[i * q + k];
      inverse[i * q + j] = entry;
      diagonal -= inverse[j * q + i] * entry;
    }
    inverse[j * q + j] = diagonal;
    for (let i = j + 1; i < q; i++) inverse[j * q + i] = inverse[i * q + j];
  }
}

/** out = a x, reading only the lower half of the symmetric a. */
export function symmetricTimes(a: Float64Array, q: number, x: Float64Array, out: Float64Array): void {
  for (let i = 0; i < q; i++) {
    let total = a[i * q + i] * x[i];
    for (let j = 0; j < i; j++) {
      total += a[i * q + j] * x[j];
      out[j] += a[i * q + j] * x[i];
    }
    out[i] = total;
  }
}

/** out = a b′, or only its lower half. */
export function timesTransposed(
  a: Float64Array,
  b: Float64Array,
  q: number,
  out: Float64Array,
  lowerOnly = false,
): void {
  for (let i = 0; i < q; i++)
    for (let j = 0; j < (lowerOnly ? i + 1 : q); j++) {
      let total = 0;
      for (let k = 0; k < q; k++) total += a[i * q + k] * b[j * q + k];
      out[i * q + j] = total;
    }
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** `dot` for plain arrays. Sharing one function would slow the loops that pass typed ones. */
export function inner(a: number[], b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
