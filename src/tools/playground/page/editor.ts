// The editor. It leaves Tab alone, so the keyboard is never trapped in it.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Compartment, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { Tag } from "@lezer/highlight";
import { type TokenKind, tokenAt, usesNotation } from "./tokens.ts";

export interface Position {
  readonly line: number;
  /** With none, the whole line is meant. */
  readonly column?: number;
}

export interface Mark extends Position {
  readonly severity: Diagnostic["severity"];
  readonly message: string;
}

const KINDS: readonly TokenKind[] = [
  "comment",
  "keyword",
  "type",
  "number",
  "operator",
  "call",
  "register",
];
const TAGS = Object.fromEntries(KINDS.map((kind) => [`is-${kind}`, Tag.define()]));
const STYLE = HighlightStyle.define(
  KINDS.map((kind) => ({ tag: TAGS[`is-${kind}`], class: `token-${kind}` })),
);

function languageOf(format: string): Extension {
  return StreamLanguage.define({
    token(stream) {
      const { kind, end } = tokenAt(stream.string, stream.pos, format);
      stream.pos = end;
      return kind ? `is-${kind}` : null;
    },
    tokenTable: TAGS,
    languageData: { commentTokens: { line: usesNotation(format) ? "//" : ";" } },
  });
}

export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();
  #format = "notation";

  constructor(parent: Element, onEdit: () => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lintGutter(),
        lineNumbers(),
        history(),
        bracketMatching(),
        syntaxHighlighting(STYLE),
        this.#language.of(languageOf(this.#format)),
        placeholder("Type a statement or a function, or paste SMT-LIB, RARE, Alive or LLVM IR"),
        // The page runs the input on Mod-Enter, wherever the focus is.
        keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Input" }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  set text(text: string) {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({
      changes,
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(changes.to > 0)],
      effects: EditorView.scrollIntoView(0),
    });
  }

  highlightAs(format: string): void {
    if (format === this.#format) return;
    this.#format = format;
    this.#view.dispatch({ effects: this.#language.reconfigure(languageOf(format)) });
  }

  showMarks(marks: readonly Mark[]): void {
    const diagnostics = marks.map(({ severity, message, ...position }) => ({
      ...this.#rangeAt(position),
      severity,
      message,
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  goTo(position: Position): void {
    const anchor = this.#rangeAt(position).from;
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  #rangeAt({ line, column }: Position): { from: number; to: number } {
    const { doc } = this.#view.state;
    const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    if (column === undefined) return { from, to };
    if (column > text.length) return { from: to, to };
    return { from: from + column - 1, to: from + tokenAt(text, column - 1, this.#format).end };
  }
}
