/** For `jl2js build --analyze`: what a bundle's methods weigh, and why each is there. */
import { showType } from "../../../runtime/types/index.ts";
import { decodeUtf8 } from "../../../runtime/utf8.ts";
import * as js from "../../emit/js.ts";
import { printStatements } from "../../emit/print.ts";
import type { Instance } from "../../ir/instance.ts";
import type { Entry } from "../generic/entries.ts";
import type { GenericTier } from "../generic/tier.ts";
import type { Reach } from "../reach.ts";
import { adviceFor, describeGenericCall, genericLines } from "./generic-lines.ts";

const MOST_METHODS = 40;
const MOST_LINKS = 6;

interface Weight {
  bytes: number;
  count: number;
  readonly first: Instance;
}

const line = (bytes: number, count: number, what: string): string =>
  `${String(bytes).padStart(7)} ${String(count).padStart(5)}  ${what}`;

function chainTo(instance: Instance, reach: Reach): string {
  const links: string[] = [];
  for (let from = reach.linked.get(instance)?.from; from; from = reach.linked.get(from.instance)?.from) {
    const { instance: caller, position, dynamic } = from;
    const place = !caller.code.library && position ? ` at ${position.file}:${position.line}` : "";
    links.push(`${decodeUtf8(caller.name)}${place}${dynamic ? " (dynamic call)" : ""}`);
    if (place) break;
  }
  if (links.length > MOST_LINKS) links.splice(MOST_LINKS - 2, links.length - MOST_LINKS + 1, "…");
  return links.length ? `\n${" ".repeat(16)}from ${links.join(" ← ")}` : "";
}

/** The largest methods, each with the calls that first reached it. Sizes are those of code that is not minified. */
export function sizeReport(body: readonly js.Statement[], names: ReadonlyMap<Instance, string>, reach: Reach): string {
  const instances = new Map(Array.from(names, ([instance, name]) => [name, instance]));
  const weights = new Map<unknown, Weight>();
  for (const statement of body) {
    const instance = statement.type === "FunctionDeclaration" && instances.get(statement.id?.name ?? "");
    if (!instance) continue;
    const weight = weights.get(instance.source) ?? { bytes: 0, count: 0, first: instance };
    weight.bytes += printStatements([statement]).code.length;
    weight.count++;
    weights.set(instance.source, weight);
  }
  const sorted = [...weights.values()].sort((a, b) => b.bytes - a.bytes);
  const total = (some: Weight[], what: string): string =>
    line(
      some.reduce((sum, { bytes }) => sum + bytes, 0),
      some.reduce((sum, { count }) => sum + count, 0),
      what,
    );
  const rows = sorted.slice(0, MOST_METHODS).map(({ bytes, count, first }) => {
    const types = first.args
      .slice(1)
      .map(({ type }) => `::${showType(type)}`)
      .join(", ");
    const call = decodeUtf8(`${first.name}(${types})`);
    return line(bytes, count, (call.length > 100 ? `${call.slice(0, 99)}…` : call) + chainTo(first, reach));
  });
  const others = sorted.slice(MOST_METHODS);
  return [
    "  bytes forms  method, and its first form",
    ...rows,
    ...(others.length ? [total(others, `${others.length} smaller methods`)] : []),
    total(sorted, "in all, before minifying, and without the runtime"),
  ].join("\n");
}

const MOST_LINES = 20;

/** What the method tables weigh, by the line that first needed each method. `written` has the code of each entry. */
export function tableReport(tier: GenericTier, written: ReadonlyMap<Entry, js.Expression>): string {
  const sizeOf = (entries: readonly Entry[]): number =>
    printStatements(entries.map((entry) => js.statement(written.get(entry) as js.Expression))).code.length;
  const rows = genericLines(tier)
    .slice(0, MOST_LINES)
    .map(({ position, call, entries }) => {
      const place = `${position.file}:${position.line}: ${describeGenericCall(call)}`;
      return `${line(sizeOf(entries), entries.length, place)}\n${" ".repeat(15)}${adviceFor(call)}`;
    });
  return [
    "  bytes count  methods in the generic tier, by the line that first needs them",
    ...rows,
    line(sizeOf(tier.entries), tier.entries.length, "in all, before minifying"),
  ].join("\n");
}
