import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import {
  bracketMatching,
  HighlightStyle,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const THEME = EditorView.theme({
  "&": {
    border: "1px solid var(--edge)",
    borderRadius: "7px",
    fontSize: "0.9rem",
    overflow: "hidden",
  },
  "&.cm-focused": { outline: "2px solid var(--calm)", outlineOffset: "2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", maxHeight: "26rem" },
  ".cm-content": { minHeight: "9rem", caretColor: "var(--ink)" },
  ".cm-gutters": { background: "var(--sunken)", color: "var(--muted)", border: "0" },
  // CodeMirror's own marks are data: images, which the site's policy refuses.
  ".cm-lintRange-error": { backgroundImage: "none", textDecoration: "underline wavy var(--bad)" },
  ".cm-lint-marker-error": { content: "normal", background: "var(--bad)", borderRadius: "50%" },
  ".cm-tooltip": { background: "var(--panel)", color: "var(--ink)" },
});

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: [tags.number, tags.bool], color: "var(--calm)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

interface Listeners {
  change(): void;
  run(): void;
}

/** CodeMirror in the place of a text area. Python's colours suit expressions too. */
export class Editor {
  readonly #view: EditorView;

  constructor(area: HTMLTextAreaElement, listeners: Listeners) {
    const host = document.createElement("div");
    host.id = "editor";
    // Only in a shadow root does CodeMirror add its styles in a way that the site's policy allows.
    const root = host.attachShadow({ mode: "open" });
    area.replaceWith(host);
    const run = (): boolean => {
      listeners.run();
      return true;
    };
    this.#view = new EditorView({
      doc: area.value,
      parent: root,
      root,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        pythonLanguage,
        indentUnit.of("    "),
        syntaxHighlighting(COLOURS),
        THEME,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Heuristic" }),
        // Tab is left to move the focus.
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap]),
        EditorView.updateListener.of(({ docChanged }) => docChanged && listeners.change()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** Marks a line from a column to its end, or with no line clears the mark. */
  markError(message: string = "", line?: unknown, column?: unknown): void {
    const { state } = this.#view;
    const place =
      typeof line === "number" && line >= 1 && line <= state.doc.lines
        ? state.doc.line(line)
        : null;
    const offset = typeof column === "number" ? column - 1 : 0;
    const marks = place && [
      {
        from: Math.max(place.from, Math.min(place.from + offset, place.to - 1)),
        to: place.to,
        severity: "error",
        message,
      } as const,
    ];
    this.#view.dispatch(setDiagnostics(state, marks ?? []));
  }
}
