/** Memory that threads can share, where the platform has any. */
const sharedBuffer = (bytes: number): ArrayBufferLike =>
  typeof SharedArrayBuffer === "undefined" ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes);

export const sharedIntegers = (length: number): Int32Array => new Int32Array(sharedBuffer(4 * length));

export const sharedNumbers = (length: number): Float64Array => new Float64Array(sharedBuffer(8 * length));
