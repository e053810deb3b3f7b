/**
 * `{ ...base, ...more }`, for objects that are made by the thousand. V8 gives a spread that gains a key a hidden class
 * of its own, which takes hundreds of bytes and slows every read.
 */
export const extended = <Base extends object, More extends object>(base: Base, more: More): Base & More =>
  Object.assign({}, base, more);
