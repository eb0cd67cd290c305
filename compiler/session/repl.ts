/** Evaluates input piece by piece on the JIT, and shows each result as Julia's REPL does. */
import { isExhaustion, JuliaError } from "../../runtime/exceptions.ts";
import { expr, isExpr, QuoteNode } from "../../runtime/expr.ts";
import { writeOutput } from "../../runtime/io.ts";
import { decodeUtf8, encodeUtf8 } from "../../runtime/utf8.ts";
import { Main, Module, symbol, type Value } from "../../runtime/values.ts";
import { CompileError, type Diagnostic, faultOf } from "../errors/diagnostics.ts";
import { describeDiagnostic } from "../errors/explaining.ts";
import { type Image, programFrom } from "../image/read.ts";
import { type Files, Sources } from "../packages/sources.ts";
import { libraryNamesIn, userNamesIn } from "../program/names.ts";
import { parseStatement } from "../syntax/index.ts";
import { Toplevel } from "../toplevel/toplevel.ts";

export class ReplSession {
  private toplevel: Toplevel;
  private entries = 0;

  constructor(
    private readonly files: Files,
    image: Image,
    private readonly colour: boolean,
  ) {
    this.toplevel = new Toplevel(programFrom(image), new Sources(files), { staged: false, softScope: true });
  }

  /** Gives `false`, and does nothing, where more lines may yet complete the text. */
  enter(text: string, final: boolean): boolean {
    const file = `REPL[${this.entries + 1}]`;
    const trees: Value[] = [];
    this.toplevel.sources.texts.set(file, text);
    for (let offset = 0; offset < text.length;) {
      const parsed = parseStatement(text, offset, file);
      if (parsed.kind === "incomplete" && !final) return false;
      if (parsed.kind !== "statement") return this.reject([parsed.diagnostic]);
      if (parsed.tree !== null) trees.push(parsed.tree);
      offset = parsed.tree === null ? text.length : parsed.next;
    }
    if (!trees.length) return true;
    this.entries++;
    try {
      const value = this.toplevel.evaluate(expr("toplevel", trees), Main) as Value;
      this.toplevel.evaluate(expr("=", [symbol("ans"), new QuoteNode(value)]), Main);
      if (value !== null && !endsInSemicolon(text, trees)) this.toplevel.callCore("display_result", value);
    } catch (error) {
      this.explain(error);
    }
    return true;
  }

  /** The compiler may have been stopped anywhere, so only the definitions are kept. */
  interrupted(): void {
    this.toplevel = new Toplevel(this.toplevel.program, new Sources(this.files), { staged: false, softScope: true });
    writeOutput(2, "\nERROR: InterruptException:\n");
  }

  /** The names that `word` may be the start of. It may have modules in front. */
  complete(word: string): string[] {
    const { program } = this.toplevel;
    const path = word.split(".");
    const start = encodeUtf8(path.pop() as string);
    const owner = path.reduce<Value | undefined>(
      (module, name) => (module instanceof Module ? program.lookup(module, encodeUtf8(name))?.value : undefined),
      Main,
    );
    if (!(owner instanceof Module)) return [];
    const names = [
      ...userNamesIn(program, owner),
      ...(path.length ? [] : [...libraryNamesIn(program, owner), ...KEYWORDS]),
    ];
    return [...new Set(names)]
      .filter((name) => name.startsWith(start))
      .sort()
      .map((name) => [...path, decodeUtf8(name)].join("."));
  }

  private explain(error: unknown): void {
    if (error instanceof CompileError) return void this.reject(error.diagnostics);
    if (!(error instanceof JuliaError) && !isExhaustion(error)) return void this.reject([faultOf(error as Error)]);
    try {
      this.toplevel.reportUncaught(error instanceof JuliaError ? error.value : undefined);
    } catch {
      this.reject([{ message: "an exception was thrown, and showing it threw another" }]);
    }
  }

  private reject(diagnostics: readonly Diagnostic[]): true {
    for (const diagnostic of diagnostics)
      writeOutput(2, encodeUtf8(`${describeDiagnostic(diagnostic, "error", this.toplevel.sources, this.colour)}\n`));
    return true;
  }
}

const KEYWORDS = `abstract baremodule begin break catch const continue else elseif end export false finally for function
  global import let local macro module mutable primitive quote return struct true try using where while`.split(/\s+/);

/** The parser gives statements that a semicolon ends as a `toplevel`, so one in a string or a comment does not count. */
const endsInSemicolon = (text: string, trees: Value[]): boolean =>
  isExpr(trees.at(-1), "toplevel") && /;\s*(#[^\n]*)?\s*$/.test(text);
