// The lemmas under a proof, as a tree. A lemma's own are drawn when it is opened.
import { button, type Child, html } from "../../audit/page/browser/dom.ts";
import { count } from "../../audit/wording.ts";
import type { Chain, Link } from "../protocol.ts";
import { code } from "./tokens.ts";

const SHOWN_AT_FIRST = 5;

function lemmaView(chain: Chain, link: Link): HTMLElement {
  const { name, statement, cites, steps } = link;
  const basis = cites.length > 0 ? count(cites.length, "lemma") : "from the definitions";
  const face = [
    html("span", { class: "lemma" }, name),
    html("small", {}, `${count(steps, "step")} · ${basis}`),
    code(statement),
  ];
  if (cites.length === 0) return html("li", {}, html("div", { class: "leaf" }, face));
  const details = html("details", {}, html("summary", {}, face));
  details.addEventListener("toggle", () => details.append(citationsView(chain, link)), {
    once: true,
  });
  return html("li", {}, details);
}

function citationsView(chain: Chain, { cites }: Link): HTMLElement {
  const viewOf = (position: number): HTMLElement => lemmaView(chain, chain[position]);
  const shown = cites.length > SHOWN_AT_FIRST + 1 ? SHOWN_AT_FIRST : cites.length;
  const list = html("ul", { class: "lemmas" }, cites.slice(0, shown).map(viewOf));
  if (shown === cites.length) return list;
  const more = html("li", { class: "more" });
  more.append(
    button(`${cites.length - shown} more`, () => {
      const rest = cites.slice(shown).map(viewOf);
      more.replaceWith(...rest);
      rest[0].tabIndex = -1;
      rest[0].focus();
    }),
  );
  list.append(more);
  return list;
}

export interface Certificate {
  readonly button: HTMLElement;
  readonly file: string;
}

export function chainView(chain: Chain, certificate: Certificate, isOpen: boolean): Child {
  const root = chain[chain.length - 1];
  const steps = count(
    chain.reduce((sum, { steps }) => sum + steps, 0),
    "step",
  );
  const extent =
    chain.length > 1 ? `this proof and the ${count(chain.length - 1, "lemma")} under it` : "it";
  return [
    html(
      "div",
      { class: "checked" },
      html(
        "p",
        {},
        `The kernel checked ${extent}, in this browser: ${steps} from the definitions. `,
        html("code", {}, `anywidth verify ${certificate.file}`),
        " checks the certificate again.",
      ),
      certificate.button,
    ),
    root.cites.length > 0 &&
      html(
        "details",
        { class: "chain", open: isOpen ? "" : undefined },
        html("summary", {}, "Lemma chain", html("small", {}, " each opens to what it rests on")),
        citationsView(chain, root),
      ),
  ];
}
