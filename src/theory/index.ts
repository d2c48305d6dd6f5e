// Every bundled operator, and nothing else.
export * from "./core.ts";
