/** The JavaScript for the primitives that test and make types at run time. */
import { singletonOf } from "../../../runtime/layout.ts";
import * as T from "../../../runtime/types/index.ts";
import { DataType, type Type } from "../../../runtime/types/index.ts";
import { isLeaf } from "../../ir/lattice.ts";
import { numberArgument, typeArgument } from "../../ir/typed.ts";
import { type Emission, type Emitter, viaRuntime } from "../emission.ts";
import * as js from "../js.ts";

/** The cheapest test that tells `tested` from the other things that the first argument may be. */
function emitTypeTest(emission: Emission, tested: Type): js.Expression {
  const subject = (): js.Expression => emission.simple(0, T.Any);
  const known = emission.operation.args[0].type;
  const quick = (type: Type): js.Expression | undefined => {
    if (type === T.Int64) return js.or(js.isTypeof(subject(), "number"), js.isTypeof(subject(), "bigint"));
    if (type === T.Bool || type === T.StringType) return js.isTypeof(subject(), type === T.Bool ? "boolean" : "string");
    return type === T.Nothing ? js.binary(subject(), "===", js.NULL) : undefined;
  };
  const others = T.membersOf(known).filter((member) => !T.isSubtype(member, tested));
  const excluded = others.length === 1 && others[0] !== T.Int64 && known instanceof T.UnionType && quick(others[0]);
  if (excluded) return js.not(excluded);

  const tag = (): js.Expression =>
    (T.mayIntersect(known, T.Nothing) ? js.optionalMember : js.member)(subject(), "$type");
  const tests = T.membersOf(tested).map((member) => {
    const fast = quick(member);
    if (fast) return fast;
    const only = singletonOf(member);
    if (only instanceof DataType) return js.binary(subject(), "===", emission.linker.constant(only));
    if (member === T.SymbolType || member === T.ModuleType) {
      return js.binary(subject(), "instanceof", emission.runtime(member === T.SymbolType ? "Sym" : "Module"));
    }
    const tagged =
      isLeaf(member) && member.name !== T.TypeTypeName && member !== T.TypeVarType && member !== T.VarargType;
    return tagged
      ? js.binary(tag(), "===", emission.linker.constant(member))
      : emission.call("isaKnown", subject(), emission.linker.tested(member));
  });
  return js.or(...tests);
}

const emitMatch = (emission: Emission, args: js.Expression): js.Expression =>
  emission.call("matchArguments", emission.value(0), args);

export const TYPE_EMITTERS = {
  isa: (emission) => emitTypeTest(emission, typeArgument(emission.operation, 1)),
  apply_type(emission) {
    const [head, ...parameters] = emission.allBoxed();
    return emission.call("tryApplyType", head, js.array(parameters));
  },
  match_parameter: (emission) =>
    js.index(emitMatch(emission, js.array(emission.allBoxed(2))), numberArgument(emission.operation, 1)),
  matches: (emission) => js.binary(emitMatch(emission, emission.value(1)), "!==", js.UNDEFINED),
  isa_value: viaRuntime("isa"),
  is_subtype: viaRuntime("isSubtype"),
  type_of: viaRuntime("typeOf"),
  dispatch_type_of: viaRuntime("dispatchTypeOf"),
  apply_type_to_list: viaRuntime("tryApplyType"),
  type_problem_part: viaRuntime("typeProblemPart"),
  type_variable: viaRuntime("makeTypeVariable"),
  union_all: viaRuntime("unionAll"),
  field_type: viaRuntime("fieldTypeOf"),
  unknown_type: (emission) => emission.linker.constant(T.Any),
  unknown_truth: () => js.boolean(false),
} satisfies Record<string, Emitter>;
