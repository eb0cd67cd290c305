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

  /** Whether a value, or a parameter of a type, can fit this pattern. */
  allows(parameter: T.Parameter): boolean {
    if (parameter instanceof T.DataType) {
      const isMade = this.names.has(parameter.name) || this.passed.has(parameter.name);
      return isMade && parameter.parameters.every((inner) => this.allows(inner));
    }
    if (parameter instanceof T.UnionType)
      return !parameter.members.length || parameter.members.some((member) => this.allows(member));
    if (parameter instanceof T.UnionAll) return this.allows(parameter.body);
    return !(parameter instanceof T.TypeVar) || this.allows(parameter.upper);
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
