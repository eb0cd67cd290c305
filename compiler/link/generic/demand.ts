/** The calls that a program makes of one function or type, and which of its methods none of them can reach so far. */
import * as T from "../../../runtime/types/index.ts";
import { typesKey } from "../../ir/lattice.ts";
import { argumentTypes, type Method, Table } from "../../program/method.ts";

function mayTake(method: Method, args: readonly T.Type[], isOpen: boolean): boolean {
  const [declared, given] = [method.heads.length, args.length + 1];
  if (declared < given ? !method.open : declared > given && !isOpen) return false;
  if (args.every((type) => type === T.Any)) return true;
  const parameters = argumentTypes(method.signature, given);
  return args.every((type, index) => type === T.Any || T.mayIntersect(type, parameters[index + 1]));
}

export class Demand {
  private readonly calls = new Set<string>();
  private readonly unreached: (readonly Method[])[] = [];
  /** How many arguments the calls have. -1 stands for a call with keywords, or with any number. */
  private readonly counts = new Set<number>();

  /** Notes a call, and gives the methods that it is the first to reach. With `isOpen`, any arguments may follow. */
  add(table: Table, args: readonly T.Type[], isOpen: boolean, methods: () => readonly Method[]): Method[] {
    const key = `${table} ${isOpen} ${typesKey(args)}`;
    if (this.calls.has(key)) return [];
    this.calls.add(key);
    this.counts.add(isOpen || table !== Table.Call ? -1 : args.length);
    const [reached, left]: Method[][] = [[], []];
    for (const method of this.unreached[table] ?? methods())
      (mayTake(method, args, isOpen) ? reached : left).push(method);
    this.unreached[table] = left;
    return reached;
  }

  isOnlyFor(count: number): boolean {
    return this.counts.size === 1 && this.counts.has(count);
  }
}
