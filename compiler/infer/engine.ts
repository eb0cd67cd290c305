/** Finds or infers the instances of methods, and takes recursion to a fixed point. */
import { JuliaError } from "../../runtime/exceptions.ts";
import { AnyTuple, Bool, Bottom } from "../../runtime/types/index.ts";
import { isEndlessChain, widen } from "../ir/growth.ts";
import { factKey, Instance, type InstanceSource, Progress } from "../ir/instance.ts";
import { type Fact, factOf, includes, isLeaf, join, NEVER } from "../ir/lattice.ts";
import type { Code } from "../ir/lowered.ts";
import { Effects, UNSET, Variable } from "../ir/typed.ts";
import { Validity } from "../ir/validity.ts";
import { argumentTypes, Method } from "../program/method.ts";
import type { Program } from "../program/program.ts";
import { Builder, constant, holding, type Known } from "./builder.ts";
import { blame } from "./fault.ts";
import { Frame } from "./frame.ts";
import { interpretGenerated } from "./generated.ts";
import type { GlobalTypes } from "./globals.ts";
import type { InferenceHost } from "./host.ts";
import { makeTuple } from "./intrinsics/objects.ts";
import { type State, testAcross } from "./locals.ts";
import { StaticParameters } from "./static-parameters.ts";
import type { Synthetic } from "./synthetic.ts";

/** A deeper chain of calls is cut by a dynamic call, so that inference does not run out of stack. */
const MOST_DEPTH = 120;
interface Activation {
  readonly instance: Instance;
  /** The lowest place on the stack whose unfinished result this one has used. */
  lowest: number;
}

export type InstanceTable = Map<Method | Synthetic, Map<string, Instance[]>>;

export class Engine {
  private readonly instances: InstanceTable;
  private readonly stack: Activation[] = [];
  private readonly provisional: Activation[] = [];
  /** The unfinished instances whose result has been used, and how often each one's has changed. */
  private readonly guessed = new Set<Instance>();
  private readonly changes = new WeakMap<Instance, number>();
  private stale = false;
  /** How many bodies have been walked: a measure of work that is the same on every machine. */
  walks = 0;
  /** For the tests of the generic tier: the program's code calls the library only by dynamic calls. */
  dispatchesLibrary = false;
  /** The methods that make only dynamic calls, so that to infer one infers no other. */
  readonly shallow = new WeakSet<InstanceSource>();

  /** Without a `closedWorld`, the program is open: anything may yet be assigned to its variables. */
  constructor(
    readonly program: Program,
    readonly host: InferenceHost,
    readonly closedWorld?: GlobalTypes,
  ) {
    this.instances = host.kept?.[closedWorld ? "closed" : "open"] ?? new Map();
  }

  /** Runs `infer`, and says whether it did without the result of any instance that is not finished. */
  withoutGuesses(infer: () => void): boolean {
    const top = this.stack[this.stack.length - 1];
    const before = top.lowest;
    top.lowest = Infinity;
    infer();
    const settled = top.lowest === Infinity;
    top.lowest = Math.min(top.lowest, before);
    return settled;
  }

  isRunning(method: Method, args: readonly Fact[]): boolean {
    const same = ({ instance }: Activation): boolean =>
      instance.source === method && instance.args.every((fact, index) => fact.type === args[index]?.type);
    return this.stack.some(same);
  }

  /** The instance for a call made by the code that `caller` is building; none where the chain is too deep.
   * Where the arguments keep growing in number, it takes them as one tuple. */
  calleeInstance(caller: Builder, method: Method, args: readonly Fact[], rest: boolean): Instance | undefined {
    if (this.stack.length > MOST_DEPTH && !rest) return undefined;
    const earlier = this.stack.filter(({ instance }) => instance.source === method).map(({ instance }) => instance);
    let [facts, packed] = [args, rest];
    if (isEndlessChain(earlier, args) && !earlier.some((other) => sameFacts(other.args, args))) {
      const last = earlier[earlier.length - 1].args;
      const { code, generated } = method.content;
      if (generated) return undefined;
      const declared = argumentTypes(method.signature, args.length);
      packed = code.vararg && (rest || args.length !== last.length);
      const kept = packed ? args.slice(0, code.parameterCount - 1) : args;
      const widened = kept.map(({ type }, index) => (type === last[index]?.type ? type : declared[index]));
      facts = (packed ? [...widened, AnyTuple] : widened).map(factOf);
    }
    const instance = this.instanceOf(method, facts, packed, caller.world);
    caller.validity.relyOn(instance.validity);
    return instance;
  }

  instanceOf(source: Method | Synthetic, args: readonly Fact[], rest: boolean, world: number): Instance {
    let byKey = this.instances.get(source);
    if (!byKey) this.instances.set(source, (byKey = new Map()));
    const key = args.map(factKey).join() + (rest ? "..." : "");
    let versions = byKey.get(key);
    if (!versions) byKey.set(key, (versions = []));

    let instance = versions.find((other) => other.progress !== Progress.Done || other.validity.holdsIn(world));
    if (!instance) versions.unshift((instance = new Instance(source, args, rest)));
    this.stack.at(-1)?.instance.consulted.add(instance);
    if (instance.progress === Progress.Waiting) this.infer(instance, world);
    if (instance.progress !== Progress.Done) this.noteGuess(instance);
    return instance;
  }

  private noteGuess(instance: Instance): void {
    const running = this.stack.findIndex((activation) => activation.instance === instance);
    const lowest = running >= 0 ? running : this.provisional.find((other) => other.instance === instance)?.lowest;
    const top = this.stack[this.stack.length - 1];
    top.lowest = Math.min(top.lowest, lowest ?? Infinity);
    this.guessed.add(instance);
  }

  private infer(instance: Instance, world: number): void {
    const depth = this.stack.length;
    const mark = this.provisional.length;
    const activation = { instance, lowest: Infinity };
    let wasStale = this.stale;
    this.stack.push(activation);
    instance.progress = Progress.Running;
    if (!instance.validity.holdsIn(world)) instance.validity = new Validity();
    try {
      for (;;) {
        this.stale = false;
        const effects = blame(instance, () => this.walk(instance, world));
        if (activation.lowest < depth) {
          // It is part of a cycle that an earlier call heads, and is finished with that.
          for (const member of this.provisional.slice(mark)) member.lowest = activation.lowest;
          instance.progress = Progress.Provisional;
          this.provisional.push(activation);
          wasStale ||= this.stale;
          return;
        }
        const members = this.provisional.splice(mark).map((member) => member.instance);
        for (const member of [instance, ...members]) this.guessed.delete(member);
        if (this.stale) {
          for (const member of members) member.progress = Progress.Waiting;
          continue;
        }
        if (activation.lowest === Infinity) instance.effects = effects;
        for (const member of [instance, ...members]) {
          member.progress = Progress.Done;
          member.recursive = activation.lowest === depth;
          member.validity.relyOn(instance.validity);
        }
        return;
      }
    } catch (error) {
      for (const member of [activation, ...this.provisional.splice(mark)]) member.instance.progress = Progress.Waiting;
      throw error;
    } finally {
      this.stack.pop();
      this.stale = wasStale;
    }
  }

  /** Infers the body once, and gives its effects. */
  private walk(instance: Instance, world: number): Effects {
    const { source } = instance;
    this.walks++;
    const builder = new Builder(this, world, instance.validity);
    builder.isLibrary = !(source instanceof Method) || source.library;
    builder.isShallow = this.shallow.has(source) || (this.dispatchesLibrary && !builder.isLibrary);
    const args = instance.args.map((fact) => holding(fact, fact.value === undefined ? new Variable(fact.type) : UNSET));
    const returned =
      source instanceof Method
        ? this.walkMethod(builder, source, instance, args)
        : returning(builder, (source as Synthetic).build(builder, args, instance.rest));

    const found = returned.reduce((all, [known]) => join(all, known.fact), NEVER);
    const round = this.changes.get(instance) ?? 0;
    const result = widen(instance.result, found, round);
    if (result !== instance.result) {
      this.changes.set(instance, round + 1);
      this.stale ||= this.guessed.has(instance);
      instance.result = result;
    }
    const test = result.type === Bool && returned.length ? testAcross(returned) : undefined;
    const index = args.findIndex((arg) => test && arg.subject === test.subject);
    instance.test = test && index >= 0 ? { index, then: test.then, otherwise: test.otherwise } : undefined;
    instance.needsTypes = builder.needsTypes;
    instance.wantsConstants = builder.wantsConstants;
    const hints = source instanceof Method ? source.content.code : undefined;
    instance.code = {
      name: instance.name,
      parameters: args.map((arg) => arg.atom),
      result: result.type,
      resultKnown: result.value !== undefined,
      body: builder.block,
      inline: hints?.inline,
      propagatesInbounds: hints?.propagatesInbounds,
      library: builder.isLibrary,
    };
    return builder.effects;
  }

  private walkMethod(builder: Builder, method: Method, instance: Instance, args: Known[]): [Known, State][] {
    const { module, captures, generated } = method.content;
    if (generated && (instance.rest || !instance.args.every(({ type }) => isLeaf(type)))) {
      builder.position = method.content.code.position;
      return returning(builder, interpretGenerated(builder, method, args, instance.rest));
    }
    const code = this.codeOf(builder, method, instance);
    if (!code) return [];
    builder.position = code.position;
    const fixed = code.vararg && !instance.rest ? code.parameterCount - 1 : args.length;
    args.slice(0, fixed).forEach((arg, place) => {
      if (arg.atom.kind === "variable") arg.atom.name = code.locals[place];
      args[place] = { ...arg, subject: { place } };
    });
    const parameters = args.slice(0, fixed);
    if (fixed < code.parameterCount) parameters.push(makeTuple(builder, args.slice(fixed)));
    const staticParameters = new StaticParameters(builder, method.signature, args, instance.rest);
    const frame = new Frame(builder, code, { module, captures, staticParameters });
    frame.run(parameters);
    return frame.returned;
  }

  /** A generated method gets its code from its generator. Where it cannot, the instance throws instead. */
  private codeOf(builder: Builder, method: Method, instance: Instance): Code | undefined {
    const { code, generated } = method.content;
    if (!generated) return code;
    const types = instance.args.map((fact) => fact.type);
    try {
      return this.host.generate(method, types);
    } catch (error) {
      if (!(error instanceof JuliaError)) throw error;
      return void builder.apply("throw", [constant(error.value)], Bottom);
    }
  }
}

/** Ends a body that the compiler has written. */
function returning(builder: Builder, value: Known): [Known, State][] {
  if (!builder.reachable) return [];
  builder.block.push({ kind: "return", value: value.atom });
  return [[value, []]];
}

const sameFacts = (a: readonly Fact[], b: readonly Fact[]): boolean =>
  a.length === b.length && a.every((fact, index) => includes(fact, b[index]) && includes(b[index], fact));
