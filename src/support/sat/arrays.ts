// Typed arrays that grow. A search makes thousands of small solvers, so each starts small.

type Numbers = Int8Array | Int32Array | Float64Array;

/** The array itself if it has this many places, or else a copy with room to spare. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const make = array.constructor as new (length: number) => T;
  const larger = new make(Math.max(length, array.length * (array.length < 4096 ? 4 : 2), 128));
  larger.set(array);
  return larger;
}

export const NO_INTEGERS: Int32Array = new Int32Array(0);
export const NO_BYTES: Int8Array = new Int8Array(0);
