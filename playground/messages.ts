/** What the page and its two workers say to each other. */

export interface Problem {
  readonly severity: "error" | "warning";
  /** Short, for where it is underlined. */
  readonly message: string;
  /** As the command line prints it. */
  readonly text: string;
  readonly line: number | undefined;
  /** 0 where only the line is known. */
  readonly column: number;
}

/** `check` only parses. */
export interface CompileRequest {
  readonly kind: "check" | "compile";
  readonly source: string;
}

export type CompileReply = { readonly source: string } & (
  | { readonly kind: "checked" | "failed"; readonly problems: readonly Problem[] }
  /** `runnable` has the whole runtime, so that running need not wait for the bundler. */
  | {
      readonly kind: "compiled";
      readonly problems: readonly Problem[];
      readonly shown: string;
      readonly runnable: string;
      readonly milliseconds: number;
    }
  | { readonly kind: "bundled"; readonly code: string }
);

export type RunReply =
  | { readonly kind: "output"; readonly text: string; readonly isError: boolean }
  | { readonly kind: "picture"; readonly picture: ImageBitmap }
  | { readonly kind: "ended" };
