/** A list holds the arguments of a call with `...`. It is a JavaScript array of boxed values, and no Julia value. */
import * as T from "../../runtime/types/index.ts";
import { Core } from "../../runtime/values.ts";
import * as js from "../emit/js.ts";
import { Effects } from "../ir/typed.ts";
import { numberArgument, type Primitive, runtimePrimitive } from "./primitive.ts";

const ListName = T.declareType(Core, "#List", T.Kind.Abstract, [new T.TypeVar("T", T.Bottom, T.Any)], T.Any);

export const listType = (item: T.Type): T.DataType => T.dataType(ListName, [item]);
export const isListType = (type: T.Type): boolean => type instanceof T.DataType && type.name === ListName;
export const itemTypeOf = (list: T.Type): T.Type =>
  isListType(list) ? ((list as T.DataType).parameters[0] as T.Type) : T.Bottom;

/** The static linker follows the types of a list's items as if they were the list's own. */
const gathers: Pick<Primitive, "effects" | "flow"> = {
  effects: Effects.None,
  flow({ graph, operation, argument, result }) {
    operation.args.forEach((_, index) => graph.connect(argument(index), result));
  },
};

const passesOn: Pick<Primitive, "effects" | "flow"> = {
  effects: Effects.None,
  flow: ({ graph, argument, result }) => graph.connect(argument(0), result),
};

export const makeList: Primitive = { ...gathers, name: "list", emit: (emission) => js.array(emission.allBoxed()) };

export const joinLists: Primitive = {
  ...gathers,
  name: "join_lists",
  emit(emission) {
    const [first, ...others] = emission.allBoxed();
    return js.callWith(js.member(first, "concat"), others);
  },
};

/** Of a tuple or an array. */
export const listFrom = runtimePrimitive("spreadItems", Effects.Reads, {
  flow: ({ graph, argument, result }) => graph.watch(argument(0), (type) => graph.load(type, undefined, result)),
});

export const tupleFromList = runtimePrimitive("makeTuple", Effects.None, {
  flow({ graph, operation, argument, result }) {
    graph.store(argument(0), graph.allocate(result, operation.type), undefined);
  },
});

export const listLength: Primitive = {
  name: "list_length",
  effects: Effects.None,
  emit: (emission) => js.member(emission.value(0), "length"),
};

export const listItem: Primitive = {
  ...passesOn,
  name: "list_item",
  emit(emission) {
    const item = js.index(emission.value(0), numberArgument(emission.operation, 1));
    return emission.convert(item, T.Any, emission.operation.type);
  },
};

/** Without its first so many items. */
export const listTail: Primitive = {
  ...passesOn,
  name: "list_tail",
  emit: (emission) => js.call(js.member(emission.value(0), "slice"), numberArgument(emission.operation, 1)),
};
