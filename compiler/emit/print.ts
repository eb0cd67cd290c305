/** Babel's printer. */
import { generate } from "@babel/generator";
import type { Statement } from "./js.ts";

export interface Mapping {
  readonly generated: { readonly line: number; readonly column: number };
  readonly original?: { readonly line: number; readonly column: number } | undefined;
  readonly source?: string | undefined;
}

export function printStatements(body: Statement[], mapped = false): { code: string; mappings(): Mapping[] } {
  const program = { type: "Program", body, directives: [], sourceType: "module" } as const;
  const printed = generate({ ...program, directives: [] }, { sourceMaps: mapped, sourceFileName: "", comments: false });
  return { code: printed.code, mappings: () => (printed as { rawMappings?: Mapping[] }).rawMappings ?? [] };
}
