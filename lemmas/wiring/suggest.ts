// `suggest`, over the whole library.
import { suggestWith } from "#engine";
import * as lemmas from "../index.ts";
import { simp } from "./simp.ts";

export const { suggest, suggestionsFor } = suggestWith(Object.values(lemmas), simp);
