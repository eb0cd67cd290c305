/** What the static linker has to tell the user about the code that it reaches. */
import { showType, type Type } from "../../runtime/types/index.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import type { Module, Sym, Value } from "../../runtime/values.ts";
import type { Diagnostic } from "../errors/diagnostics.ts";
import { closestCandidates, hintForCall, hintForName } from "../errors/hints.ts";
import { Unstageable } from "../errors/unstageable.ts";
import { factOf } from "../infer/lattice.ts";
import { type ServicePrimitive, undefinedName, unmatchedCall } from "../intrinsics/control.ts";
import { describeValue } from "../ir/describe-value.ts";
import type { Apply, Literal } from "../ir/typed.ts";
import { lackOf } from "../program/lacks.ts";
import { Method, parametersOf } from "../program/method.ts";
import type { Owner } from "./call-site.ts";
import type { Reach } from "./reach.ts";

const SERVICE_NAMES: Partial<Record<ServicePrimitive["service"], string>> = {
  parse_code: "Meta.parse",
  expand_macros: "macroexpand",
  include_file: "include",
  include_changed: "include",
  include_text: "include_string",
  new_module: "Module",
};

export class Findings {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Why the program cannot be linked statically, if it cannot. */
  needsCompiler: Unstageable | undefined;
  private readonly said = new Set<string>();

  constructor(private readonly reach: Reach) {}

  /** The calls that lead to a place, innermost first. */
  private chain(owner: Owner): (Owner & { dynamic?: boolean })[] {
    const from = this.reach.linked.get(owner.instance)?.from;
    return from ? [owner, ...this.chain(from)] : [owner];
  }

  note(operation: Apply, owner: Owner): void {
    const { primitive } = operation;
    if (primitive !== undefinedName && primitive !== unmatchedCall && !("service" in primitive)) return;
    const chain = this.chain(owner);
    const dynamic = chain.some((call) => call.dynamic);
    const [place, ...callers] = chain.filter((call) => call.position && !call.instance.code.library);
    const position = place?.position;
    const [first, second] = operation.args.map((arg) => (arg as Literal).value as Value);
    const { program } = this.reach.engine;
    const inUserCode = !owner.instance.code.library;
    const { source } = owner.instance;
    const home = inUserCode && source instanceof Method ? source.content.module : undefined;
    const inDependency = home !== undefined && program.loaded.isDependency(home);

    if ("service" in primitive) {
      const { service } = primitive as ServicePrimitive;
      this.needsCompiler ??= new Unstageable(
        service === "reflect"
          ? "it asks about definitions that it finds as it runs"
          : `it calls \`${SERVICE_NAMES[service] ?? service}\` as it runs`,
        position,
      );
    } else if (primitive === undefinedName) {
      const [{ name }, module] = [first as Sym, second as Module];
      const lack = inDependency ? lackOf(program, module, name) : program.describeLack(module, name);
      const notes = callers.map((call) => `called from ${call.position?.file}:${call.position?.line}`);
      if (lack) {
        const severe = !dynamic && !program.isLibrary(module);
        this.add(severe ? this.errors : this.warnings, {
          message: `jl2js does not support ${decodeUtf8(lack)}`,
          position,
          notes: [...notes, ...program.loaded.describeOwner(home && program.isLibrary(module) ? home : module)],
        });
      } else if (inUserCode) {
        const message = `\`${decodeUtf8(name)}\` is not defined in \`${decodeUtf8(module.name)}\``;
        this.add(this.warnings, { message, position, hint: hintForName(program, module, name) });
      }
    } else if (inUserCode && !dynamic && !inDependency) {
      const [callee, ...args] = parametersOf(first as Type) as Type[];
      const name = factOf(callee).value;
      const call = `${name === undefined ? `(::${showType(callee)})` : describeValue(name)}(${args.map((type) => `::${showType(type)}`).join(", ")})`;
      const message = decodeUtf8(second ? `${call} is ambiguous` : `no method matches ${call}`);
      this.add(this.warnings, {
        message,
        position,
        hint: second ? undefined : hintForCall(program, callee, args),
        notes: closestCandidates(program, callee, args),
      });
    }
  }

  private add(list: Diagnostic[], diagnostic: Diagnostic): void {
    const key = `${diagnostic.message} ${diagnostic.position?.file}:${diagnostic.position?.line}`;
    if (!this.said.has(key)) list.push(diagnostic);
    this.said.add(key);
  }
}
