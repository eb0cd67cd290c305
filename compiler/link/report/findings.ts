/** What the static linker has to tell the user about the code that it reaches. */
import type { Position } from "../../../runtime/expr.ts";
import { Bottom, showType, type Type } from "../../../runtime/types/index.ts";
import { decodeUtf8 } from "../../../runtime/utf8.ts";
import type { Module, Sym } from "../../../runtime/values.ts";
import type { Diagnostic } from "../../errors/diagnostics.ts";
import { NeedsCompiler } from "../../errors/needs-compiler.ts";
import { describeValue } from "../../ir/describe-value.ts";
import { factOf } from "../../ir/lattice.ts";
import { describeService, isService, type Service } from "../../ir/services.ts";
import type { Apply, Literal } from "../../ir/typed.ts";
import { C_FUNCTION_PREFIX } from "../../ir/lowered.ts";
import { describeLack, lackOf } from "../../program/lacks.ts";
import { Method, parametersOf } from "../../program/method.ts";
import type { Owner } from "../flow/call-site.ts";
import type { GenericTier } from "../generic/tier.ts";
import type { Reach } from "../reach.ts";
import { closestCandidates, hintForCall, hintForName } from "./hints.ts";

/** Where an operation stands, as the user sees it. */
interface Origin {
  /** The innermost place in the user's code on the way to it, and the user's calls that lead there. */
  readonly position: Position | undefined;
  readonly callers: readonly Owner[];
  /** Whether a dynamic call is on that way, so that it may never be reached. */
  readonly dynamic: boolean;
  /** The module of its method, unless that is the library's. */
  readonly home: Module | undefined;
  readonly inDependency: boolean;
  /** Whether it lies in a package, and the code that leads there can also end without getting there. */
  readonly isAvoidable: boolean;
}

/** `f(::Int64, ::String)`, as JavaScript text. */
export function describeCall(callee: Type, args: readonly Type[]): string {
  const { value } = factOf(callee);
  const name = value === undefined ? `(::${showType(callee)})` : describeValue(value);
  return decodeUtf8(`${name}(${args.map((type) => `::${showType(type)}`).join(", ")})`);
}

export class Findings {
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** Why the program cannot be linked statically, if it cannot. */
  needsCompiler: NeedsCompiler | undefined;
  tier: GenericTier | undefined;
  private readonly said = new Set<string>();

  constructor(private readonly reach: Reach) {}

  /** The calls that lead to a place, innermost first. */
  private chain(owner: Owner): (Owner & { dynamic?: boolean })[] {
    const linked = this.reach.linked.get(owner.instance);
    const cause = linked ? undefined : this.tier?.callerOf(owner.instance);
    const from = cause ? { ...cause, dynamic: true } : linked?.from;
    return from ? [owner, ...this.chain(from)] : [owner];
  }

  isBehindDynamicCall(owner: Owner): boolean {
    return owner.instance.code.library && this.chain(owner).some((call) => call.dynamic);
  }

  note(operation: Apply, owner: Owner): void {
    const { primitive } = operation;
    const [first, second] = operation.args as Literal[];
    if (isService(primitive)) this.noteService(primitive, this.originOf(owner));
    else if (primitive === "interpreted_generator") this.noteGenerator(first.value as Sym, this.originOf(owner));
    else if (primitive === "undefined_name")
      this.noteUndefined(first.value as Sym, second.value as Module, this.originOf(owner));
    else if (primitive === "unmatched_call")
      this.noteUnmatched(first.value as Type, second.value === true, this.originOf(owner));
  }

  private originOf(owner: Owner): Origin {
    const chain = this.chain(owner);
    const [place, ...callers] = chain.filter((call) => call.position && !call.instance.code.library);
    const { source, code } = owner.instance;
    const home = !code.library && source instanceof Method ? source.content.module : undefined;
    const { loaded } = this.reach.engine.program;
    // By its file, since a package's method may have been inlined into the user's code.
    const isInPackage = place?.position !== undefined && loaded.holdsDependency(place.position.file);
    return {
      position: place?.position,
      callers,
      dynamic: chain.some((call) => call.dynamic),
      home,
      inDependency: home !== undefined && loaded.isDependency(home),
      isAvoidable: isInPackage && chain.some(({ instance }) => instance.result.type !== Bottom),
    };
  }

  private noteService(service: Service, { position }: Origin): void {
    this.needsCompiler ??= new NeedsCompiler(
      service === "reflect"
        ? "it asks about definitions that it finds as it runs"
        : `it calls \`${describeService(service)}\` as it runs`,
      position,
    );
  }

  private noteGenerator({ name }: Sym, { position, inDependency }: Origin): void {
    if (inDependency) return;
    this.add(this.warnings, {
      message: `the @generated function ${decodeUtf8(name)} may be called on types that are made at run time`,
      position,
      hint: "on those, its generator runs in the bundle and its result is interpreted, which is slow and expands no macros",
    });
  }

  private noteUndefined(
    { name }: Sym,
    module: Module,
    { position, callers, dynamic, home, inDependency, isAvoidable }: Origin,
  ): void {
    const { program } = this.reach.engine;
    // The tables lead to much of a package that the program never runs. What it does run there throws.
    if (inDependency && dynamic && this.reach.isSaturated) return;
    const lack = inDependency ? lackOf(program, module, name) : describeLack(program, module, name);
    const notes = callers.map((call) => `called from ${call.position?.file}:${call.position?.line}`);
    if (lack) {
      const severe = !dynamic && !isAvoidable && (!program.isLibrary(module) || name.startsWith(C_FUNCTION_PREFIX));
      this.add(severe ? this.errors : this.warnings, {
        message: `jl2js does not support ${decodeUtf8(lack)}`,
        position,
        notes: [...notes, ...program.loaded.describeOwner(home && program.isLibrary(module) ? home : module)],
      });
    } else if (home) {
      const message = `\`${decodeUtf8(name)}\` is not defined in \`${decodeUtf8(module.name)}\``;
      this.add(this.warnings, { message, position, hint: hintForName(program, module, name) });
    }
  }

  private noteUnmatched(types: Type, ambiguous: boolean, { position, dynamic, home, inDependency }: Origin): void {
    if (!home || dynamic || inDependency) return;
    const { program } = this.reach.engine;
    const [callee, ...args] = parametersOf(types) as Type[];
    const call = describeCall(callee, args);
    this.add(this.warnings, {
      message: ambiguous ? `${call} is ambiguous` : `no method matches ${call}`,
      position,
      hint: ambiguous ? undefined : hintForCall(program, callee, args),
      notes: closestCandidates(program, callee, args),
    });
  }

  private add(list: Diagnostic[], diagnostic: Diagnostic): void {
    const key = `${diagnostic.message} ${diagnostic.position?.file}:${diagnostic.position?.line}`;
    if (!this.said.has(key)) list.push(diagnostic);
    this.said.add(key);
  }
}
