/** Which of the program's lines call through the method tables, what that links, and what would spare it. */
import type { Position } from "../../../runtime/expr.ts";
import { type DataType, showType, type Type, unwrap } from "../../../runtime/types/index.ts";
import { decodeUtf8 } from "../../../runtime/utf8.ts";
import type { Diagnostic } from "../../errors/diagnostics.ts";
import { isLeaf } from "../../ir/lattice.ts";
import type { Dispatch } from "../../ir/typed.ts";
import type { Entry } from "../generic/entries.ts";
import type { GenericTier } from "../generic/tier.ts";
import { describeCall } from "./findings.ts";

export interface GenericLine {
  readonly position: Position;
  /** The first such call on the line. */
  readonly call: Dispatch;
  /** Those that no earlier line had linked. */
  readonly entries: Entry[];
}

const keyOf = ({ file, line }: Position): string => `${file}:${line}`;

/** The costliest first. */
export function genericLines(tier: GenericTier): GenericLine[] {
  const lines = new Map<string, GenericLine>();
  for (const { position, call } of tier.ownCalls)
    if (position && !lines.has(keyOf(position))) lines.set(keyOf(position), { position, call, entries: [] });
  for (const entry of tier.entries) {
    let caller = tier.callerOf(entry.method);
    while (caller && !(caller.position && lines.has(keyOf(caller.position)))) caller = tier.callerOf(caller.instance);
    if (caller?.position) lines.get(keyOf(caller.position))?.entries.push(entry);
  }
  return [...lines.values()].sort((a, b) => b.entries.length - a.entries.length);
}

export function describeGenericCall({ args, spread }: Dispatch): string {
  const [callee, ...others] = args.slice(0, spread ? -1 : undefined).map(({ type }) => type);
  const text = describeCall(callee, others);
  return spread ? text.replace(/\)$/, others.length ? ", …)" : "…)") : text;
}

/** The annotation that would make a call a direct one. */
export function adviceFor({ args, spread }: Dispatch): string {
  if (spread) return "splat a tuple of known length, or pass the collection itself";
  // A closure's type is open only because that of something else is.
  const isClosure = (type: Type): boolean => (unwrap(type) as Partial<DataType>).name?.name.startsWith("#") === true;
  const plain = args.findIndex(({ type }) => !isLeaf(type) && !isClosure(type));
  const index = plain < 0 ? args.findIndex(({ type }) => !isLeaf(type)) : plain;
  const open = args.at(index);
  if (index < 0 || !open) return "its types keep growing from call to call";
  const name = open.kind === "variable" && /^[^#]+$/.test(open.name) ? decodeUtf8(open.name) : undefined;
  const subject = name ? `\`${name}\`` : index ? `argument ${index}` : "the function";
  const example = name ? `, as in \`${name}::T\`` : ", with `::T`";
  const known = decodeUtf8(showType(open.type));
  return `${subject} is known only as ${known}: assert its concrete type${example}, or give one to the field or container that it comes from`;
}

/** For `jl2js check`. `saturatedAt` is where the flow of types gave way. */
export function genericWarnings(tier: GenericTier, saturatedAt: Position | undefined): Diagnostic[] {
  const lines = genericLines(tier).sort((a, b) => a.position.line - b.position.line);
  const overall = {
    message: `so many types reach the dynamic calls here that the bundle holds method tables, with ${tier.entries.length} methods`,
    position: saturatedAt,
    hint: "concrete types on this line make the most difference; `jl2js build --analyze` gives the bytes",
  };
  return [
    overall,
    ...lines.map(({ position, call, entries }) => ({
      message: `${describeGenericCall(call)} goes through the method tables, and adds ${entries.length} methods to them`,
      position,
      hint: adviceFor(call),
    })),
  ];
}
