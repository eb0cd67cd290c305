/**
 * The types that generic code can come upon, by name. A method is linked only once each of its parameters has one.
 *
 * Code that holds a type can call it, so to name a type is taken as making it.
 */
import * as T from "../../../runtime/types/index.ts";
import type { Method } from "../../program/method.ts";

export class MadeTypes {
  /** It grows whenever an answer of `allows` may have changed. */
  version = 0;
  private readonly names = new Set<T.TypeName>();
  /** The functions that are passed only to their own helpers, which never call them. */
  private readonly passed = new Set<T.TypeName>();
  private readonly heads = new Set<string>();
  private readonly seen = new Set<unknown>();

  constructor(private readonly onMade: (name: T.TypeName) => void) {}

  get all(): ReadonlySet<T.TypeName> {
    return this.names;
  }

  add(parameter: T.Parameter): void {
    if (typeof parameter !== "object" || parameter === null || this.seen.has(parameter)) return;
    this.seen.add(parameter);
    if (parameter instanceof T.DataType) {
      this.addName(parameter.name);
      for (const inner of parameter.parameters) this.add(inner);
    } else if (parameter instanceof T.UnionType) for (const member of parameter.members) this.add(member);
    else if (parameter instanceof T.UnionAll) this.add(parameter.body);
    else if (parameter instanceof T.Vararg) this.add(parameter.element);
    // A variable's bound brings nothing into being.
    else if (!(parameter instanceof T.TypeVar)) this.add(T.typeOf(parameter));
  }

  addPassed(name: T.TypeName): void {
    if (this.passed.has(name)) return;
    this.passed.add(name);
    this.heads.add(name.name);
    this.version++;
  }

  private addName(name: T.TypeName): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    this.heads.add(name.name);
    this.version++;
    if (name.supertype) this.add(name.supertype);
    for (const field of name.fieldTypes) this.add(field);
    this.onMade(name);
  }

  /**
   * Whether a value can fit this pattern, or with `isParameter`, a parameter of a type. That may be a `where` itself, as
   * in `Type{Lockable}`, and nothing need then be made that fits the bounds of its variables, which are `open`.
   */
  allows(pattern: T.Parameter, isParameter = false, open: readonly T.TypeVar[] = []): boolean {
    if (pattern instanceof T.DataType) {
      const isMade = this.names.has(pattern.name) || this.passed.has(pattern.name);
      const areParameters = isParameter || pattern.name !== T.TupleName;
      return isMade && pattern.parameters.every((inner) => this.allows(inner, areParameters, open));
    }
    if (pattern instanceof T.UnionType)
      return !pattern.members.length || pattern.members.some((member) => this.allows(member, isParameter, open));
    if (pattern instanceof T.UnionAll)
      return this.allows(pattern.body, isParameter, isParameter ? [...open, pattern.variable] : open);
    return !(pattern instanceof T.TypeVar) || open.includes(pattern) || this.allows(pattern.upper, isParameter, open);
  }

  /** Whether the arguments of some call can fit a method. Its heads spare most signatures from being loaded. */
  allowsArgumentsOf(method: Method): boolean {
    const isMade = (head: string): boolean => head === "{" || this.heads.has(head.replace(/^\{/, ""));
    if (!method.heads.every((heads, index) => !index || !heads || heads.some(isMade))) return false;
    const { parameters } = T.unwrap(method.signature) as T.DataType;
    const isNamedFunction = (callee: T.Parameter): boolean =>
      callee instanceof T.DataType && callee.name.functionName !== undefined;
    return parameters.every((parameter, index) => (!index && isNamedFunction(parameter)) || this.allows(parameter));
  }
}
