/** Whether the JavaScript stack ran out, as a deep recursion in a definition can make it. */
export const isStackOverflow = (error: unknown): boolean =>
  (error instanceof RangeError && error.message.includes("call stack")) ||
  // Firefox has an error of its own for it.
  (error instanceof Error && error.name === "InternalError");
