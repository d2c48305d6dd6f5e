import { describe, test } from "vitest";
import { auto } from "../../lemmas/anywidth.ts";
import { expectProved } from "../support/proving.ts";

const over = (body: string): string =>
  `forall (p q r : bits) (x y : bv n) (i j : int) (b : bool), ${body}`;

describe("auto on lists", () => {
  test.each([
    "firstn(i, p ++ q) = firstn(i, p) ++ firstn(i - length(p), q)",
    "rev(p ++ rev(p)) = p ++ rev(p)",
    "rev(p) ++ r = rev(q) ++ r -> p = q",
    "p ++ [b] = q ++ [true] -> b",
    "length(skipn(i, p)) <= length(p)",
    "x >> 1 = tail(x) ++ [false]",
    "to_int(p ++ mk_list_false(i)) = to_int(p)",
    "firstn(i, x * y - x) = firstn(i, x) * firstn(i, y) - firstn(i, x)",
    "rotate_right(i, rotate_left(j, x)) = rotate_left(j - i, x)",
    "rotate_left(i, x) = y -> x = rotate_right(i, y)",
    "rotate_left(n, concat(x, y)) = concat(y, x)",
  ])("proves %s", (body) => expectProved(over(body), auto()));
});
