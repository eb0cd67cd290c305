/** `getfield` and its kin on a module. Where the name is computed, a closed program tests it against each that it has. */
import { Any, Bool, SymbolType } from "../../../runtime/types/index.ts";
import { Base, Core, Main, Module, Sym, symbol } from "../../../runtime/values.ts";
import type { ServicePrimitive } from "../../ir/services.ts";
import { EVALUATING, libraryNamesIn, speltLibraryNames, userNamesIn } from "../../program/names.ts";
import { type Builder, constant, type Known } from "../builder.ts";
import { isGlobalDefined, readGlobal, writeGlobal } from "../globals.ts";
import { requireType } from "./types.ts";

interface Use {
  readonly service: ServicePrimitive;
  readonly more: Known[];
  known(module: Module, name: string): Known;
  /** For a name that the module neither owns nor gets from the library. */
  absent(module: Known, key: Known): Known;
}

const refuseWrite = (builder: Builder): Known =>
  builder.throwVia("throw_unsupported", constant("setting a global that the program's own code does not name"));

function useMember(builder: Builder, owner: Known, subject: Known, use: Use): Known {
  const key = requireType(builder, subject, constant(SymbolType), "getglobal");
  const [module, name] = [owner.fact.value, key.fact.value];
  if (module instanceof Module && name instanceof Sym) return use.known(module, name.name);
  builder.wantsConstants = true;
  const { program, closedWorld } = builder.engine;
  if (!closedWorld) return builder.apply(use.service, [owner, key, ...use.more], Any);

  // What the program spells is the program's own, so in watch mode this ends with it.
  builder.validity.relyOn(program.scopeOf(Main).resolve("Main", builder.world).validity);
  // Large packages spell nearly every name, so theirs count only where the module is known.
  const spellings = module instanceof Module ? program.spellings : program.ownSpellings;
  const symbols = spellings.names(module instanceof Module);
  const unsupported = (): Known =>
    builder.throwVia(
      "throw_unsupported",
      constant("reaching a global of the library or of a package by a name that the program does not spell"),
    );
  const casesOf = (one: Module, names: readonly string[]) =>
    names.map((each) => ({
      test: () => builder.apply("egal", [key, constant(symbol(each))], Bool),
      then: () => use.known(one, each),
    }));
  const inModule = (one: Module): Known => {
    if (name instanceof Sym) return use.known(one, name.name);
    // Such a write leaves each of the module's globals with no type, so it must not be supposed without reason.
    if (use.service === "set_global" && !spellings.setsByComputedName()) return refuseWrite(builder);
    if (module !== one && program.loaded.isDependency(one)) {
      const owned = symbols.filter((each) => program.scopeOf(one).own(each) && !EVALUATING.includes(each));
      return builder.choose(casesOf(one, owned), unsupported);
    }
    const spelt = use.service === "set_global" ? [] : speltLibraryNames(program, one, symbols);
    const cases = casesOf(one, [...new Set([...(program.isLibrary(one) ? [] : userNamesIn(program, one)), ...spelt])]);
    return builder.choose(cases, () => {
      const exported = constant(` ${libraryNamesIn(program, one).join(" ")} `);
      return builder.branch(builder.callCore("is_among", key, exported), unsupported, () => use.absent(owner, key));
    });
  };
  if (module instanceof Module) return inModule(module);
  const cases = [...program.userModules(), Base, Core].map((one) => ({
    test: () => builder.apply("egal", [owner, constant(one)], Bool),
    then: () => inModule(one),
  }));
  return builder.choose(cases, unsupported);
}

export const moduleMember = (builder: Builder, owner: Known, key: Known): Known =>
  useMember(builder, owner, key, {
    service: "get_global",
    more: [],
    known: (module, name) => readGlobal(builder, module, name),
    absent: (module, name) => builder.throwVia("throw_undefined", name, module),
  });

export function moduleHas(builder: Builder, owner: Known, key: Known): Known {
  const found = useMember(builder, owner, key, {
    service: "has_global",
    more: [],
    known: (module, name) => isGlobalDefined(builder, module, name),
    absent: () => constant(false),
  });
  return builder.narrow(found, Bool);
}

export function setModuleMember(builder: Builder, owner: Known, key: Known, value: Known): Known {
  if (builder.onModule === "impossible") return refuseWrite(builder);
  useMember(builder, owner, key, {
    service: "set_global",
    more: [value],
    known(module, name) {
      writeGlobal(builder, { module, name }, value, false);
      return constant(null);
    },
    absent: (module, name) => builder.throwVia("throw_assignment", name, module, constant(false)),
  });
  return value;
}
