/** The two editors: Julia to write, and JavaScript to read. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { julia } from "@codemirror/legacy-modes/mode/julia";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Problem } from "./messages.ts";

const editor = (parent: HTMLElement, label: string, extensions: Extension[]): EditorView =>
  new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      syntaxHighlighting(classHighlighter),
      EditorView.contentAttributes.of({ "aria-label": label }),
      extensions,
    ],
  });

/** Tab is left to the page, so that the keyboard can leave the editor. */
export const juliaEditor = (parent: HTMLElement, onChange: () => void): EditorView =>
  editor(parent, "Julia source", [
    StreamLanguage.define(julia),
    indentUnit.of("    "),
    EditorView.lineWrapping,
    indentOnInput(),
    bracketMatching(),
    history(),
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...lintKeymap]),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);

export const javaScriptViewer = (parent: HTMLElement): EditorView =>
  editor(parent, "Generated JavaScript", [javascriptLanguage, EditorState.readOnly.of(true)]);

export function setText(view: EditorView, text: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert: text };
  view.dispatch({ changes, effects: EditorView.scrollIntoView(0) });
}

/** The word or sign at a problem's place, or its whole line. */
function spanOf(doc: Text, line: number, column: number): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
  const before = [...text].slice(0, Math.max(column - 1, 0)).join("").length;
  const token = column ? /^(?:[@\p{L}\p{N}_!]+|[^\s\p{L}\p{N}]{1,2})/u.exec(text.slice(before))?.[0] : undefined;
  return token ? { from: from + before, to: from + before + token.length } : { from, to };
}

export function underline(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.flatMap(({ severity, message, line, column }): Diagnostic[] =>
    line ? [{ severity, message, ...spanOf(view.state.doc, line, column) }] : [],
  );
  view.dispatch(setDiagnostics(view.state, diagnostics));
}
