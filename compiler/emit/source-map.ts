/** Prints statements with the place in the user's files that each part of them comes from. */
import { printStatements } from "./print.ts";
import type { Statement } from "./js.ts";

/** A column of the output, then the index of a source, and a line and a column there. All count from 0. */
export type Segment = [number, number, number, number];

/** The source at index 0 stands for all that is not the user's. */
export interface Mapped {
  readonly code: string;
  readonly sources: readonly string[];
  readonly lines: Segment[][];
}

/** Every line gets a place: a reader of the map would give one without it that of whatever came before. */
export function printMapped(statements: readonly Statement[]): Mapped {
  const sources = [""];
  const lines: Segment[][] = [];
  const texts = statements.map((statement) => {
    const { code, mappings } = printStatements([statement], true);
    const own = code.split("\n").map((): Segment[] => []);
    for (const { generated, original, source } of mappings()) {
      if (!source || !original) continue;
      if (!sources.includes(source)) sources.push(source);
      own[generated.line - 1].push([generated.column, sources.indexOf(source), original.line - 1, original.column]);
    }
    let last: Segment = own.find((segments) => segments.length)?.[0] ?? [0, 0, 0, 0];
    for (const segments of own) {
      const [column, ...place] = segments[0] ?? last;
      lines.push(column || !segments.length ? [[0, ...place], ...segments] : segments);
      last = segments.at(-1) ?? last;
    }
    return code;
  });
  return { code: texts.join("\n"), sources, lines };
}
