/** Where the values go in each primitive. */
import { layoutOf } from "../../../runtime/layout.ts";
import { Any, type DataType, type Type, unwrap } from "../../../runtime/types/index.ts";
import * as T from "../../../runtime/types/index.ts";
import { fold } from "../../infer/folds.ts";
import { packingOfArray } from "../../ir/arrays.ts";
import type { Binding } from "../../ir/binding.ts";
import { isPlain, storedType } from "../../ir/lattice.ts";
import { slotOf } from "../../ir/places.ts";
import { NUMBER_PRIMITIVES, type Primitive, STRING_PRIMITIVES } from "../../ir/primitives.ts";
import { SERVICE_PRIMITIVES } from "../../ir/services.ts";
import { tableOf } from "../../ir/tables.ts";
import { type Apply, Effects, effectsOf, numberArgument } from "../../ir/typed.ts";
import type { FlowRule, PrimitiveFlow } from "./flow.ts";
import { constantsOf, TYPE_FLOWS } from "./type-rules.ts";

/** The result is any value of its type, and the arguments go nowhere. */
const opaque: FlowRule = ({ graph, operation, result }) => {
  if (!result.plain) graph.addOpaque(result, operation.type);
};

const fieldOfSlot = (operation: Apply): number =>
  layoutOf(operation.args[0].type as DataType).fields.findLastIndex(
    (field) => field.start <= numberArgument(operation, 1),
  );

const readSlot: FlowRule = ({ graph, operation, argument, result }) => {
  if (!isPlain(slotOf(operation).type))
    graph.watch(argument(0), (type) => graph.load(type, fieldOfSlot(operation), result));
};

const readField: FlowRule = ({ graph, operation, argument, result }) => {
  graph.watch(argument(0), (type) => graph.load(type, numberArgument(operation, 1), result));
};

const FEW_TUPLES = 9;

const OBJECT_FLOWS = {
  new(flow) {
    const type = flow.operation.type as DataType;
    const made = flow.graph.allocate(flow.result, type);
    layoutOf(type).fields.forEach((field, index) => {
      if (!isPlain(field.type)) flow.graph.store(flow.argument(field.start), made, index);
    });
  },
  slot: readSlot,
  load: readSlot,
  store({ graph, operation, argument }) {
    if (!isPlain(slotOf(operation).type))
      graph.watch(argument(0), (type) => graph.store(argument(2), type, fieldOfSlot(operation)));
  },
  pack({ graph, operation, result, argument }) {
    const { name } = unwrap(operation.type) as DataType;
    const fields = operation.args.map((_, index) => argument(index));
    const make = (type: Type): void => {
      const made = graph.allocate(result, type);
      fields.forEach((field, index) => graph.store(field, made, index));
    };
    const makeFamily = (): void => {
      make(operation.type);
      name.variables.forEach((_, index) =>
        graph.watch(fields[index], (type) => graph.addTypeOf(graph.parameterOf(name, index), type)),
      );
    };
    // Generic code for a tuple is small, so it soon gives way. A closure goes on into the types of generators.
    if (name === T.TupleName)
      graph.combine(fields, (types) => make(T.tupleType(types.map(storedType))), makeFamily, FEW_TUPLES);
    else graph.combine(fields, (types) => make(T.dataType(name, types)), makeFamily);
  },
  construct({ graph, operation, result, argument }) {
    graph.watchInstances(argument(0), (type) => {
      const made = graph.allocate(result, type);
      for (let index = 1; index < operation.args.length; index++) graph.store(argument(index), made, index - 1);
    });
  },
  construct_from_list({ graph, result, argument }) {
    graph.watchInstances(argument(0), (type) => {
      graph.store(argument(1), graph.allocate(result, type), undefined);
    });
  },
  field_at: readField,
  load_field_at: readField,
  load_named_field({ graph, operation, argument, result }) {
    graph.watch(argument(0), (type) => graph.load(type, graph.indexFor(type, operation.args[1]), result));
  },
  store_named_field({ graph, operation, argument }) {
    graph.watch(argument(0), (type) => graph.store(argument(2), type, graph.indexFor(type, operation.args[1])));
  },
} satisfies Record<string, FlowRule>;

/** Runs `fill` on each array that an operation can make, whose first argument is the type. */
const forEachMade = ({ graph, argument, result }: PrimitiveFlow, fill?: (array: Type) => void): void =>
  graph.watchInstances(argument(0), (type) => {
    const array = graph.allocate(result, type);
    fill?.(array);
  });

const storeElement: FlowRule = ({ graph, argument, operation }) => {
  if (!packingOfArray(operation.args[0].type)) graph.watch(argument(0), (type) => graph.store(argument(2), type, 0));
};

const ARRAY_FLOWS = {
  array_new: forEachMade,
  array_renew: forEachMade,
  array_new_from_list: forEachMade,
  array_of: (flow) =>
    forEachMade(flow, (array) => {
      if (packingOfArray(flow.operation.type)) return;
      flow.operation.args.forEach((_, index) => index && flow.graph.store(flow.argument(index), array, 0));
    }),
  array_of_list: (flow) => forEachMade(flow, (array) => flow.graph.store(flow.argument(1), array, 0)),
  array_get({ graph, argument, result, operation }) {
    if (operation.args.length === 2) graph.watch(argument(0), (type) => graph.load(type, undefined, result));
  },
  array_set: storeElement,
  array_set_widening: storeElement,
  array_copy({ graph, argument }) {
    if (argument(0).plain) return;
    const items = graph.node(Any);
    graph.watch(argument(2), (type) => graph.load(type, undefined, items));
    graph.watch(argument(0), (type) => graph.store(items, type, 0));
  },
  array_reshape(flow) {
    const { graph, argument } = flow;
    forEachMade(flow, (alias) => graph.watch(argument(1), (type) => graph.shareElements(type, alias)));
  },
} satisfies Record<string, FlowRule>;

const gathers: FlowRule = ({ graph, operation, argument, result }) =>
  operation.args.forEach((_, index) => graph.connect(argument(index), result));

const passesOn: FlowRule = ({ graph, argument, result }) => graph.connect(argument(0), result);

/** The types of a list's items are followed as if they were the list's own. */
const LIST_FLOWS = {
  list: gathers,
  join_lists: gathers,
  list_from: ({ graph, argument, result }) => graph.watch(argument(0), (type) => graph.load(type, undefined, result)),
  tuple_from_list({ graph, operation, argument, result }) {
    graph.store(argument(0), graph.allocate(result, operation.type), undefined);
  },
  list_item: passesOn,
  list_tail: passesOn,
} satisfies Record<string, FlowRule>;

/** How many combinations of constant arguments the linker tries, to learn what a function can give. */
const MOST_FOLDED = 256;

function hostCall({ graph, operation, argument, result }: PrimitiveFlow): void {
  const nodes = operation.args.map((_, index) => argument(index));
  const exposeArguments = (): void => {
    if (operation.primitive === "host_reflect") for (const node of nodes.slice(2)) graph.expose(node);
  };
  if (result.plain) return exposeArguments();
  const addResult = (types: Type[]): boolean => {
    const values = constantsOf(operation, types);
    const value = values && fold(operation, values);
    if (value !== undefined) graph.addValue(result, value);
    return values !== undefined && effectsOf(operation) === Effects.None;
  };
  const giveUp = (): void => {
    exposeArguments();
    graph.addOpaque(result, operation.type);
  };
  graph.combine(nodes, addResult, giveUp, MOST_FOLDED);
}

const throws: FlowRule = ({ graph, argument }) => graph.connect(argument(0), graph.exceptions);

const OPAQUE = [
  ...NUMBER_PRIMITIVES,
  ...STRING_PRIMITIVES,
  ...SERVICE_PRIMITIVES,
  ...(["is_unset", "has_field", "is_field_mutable", "count_fields", "egal", "list_length"] as const),
  ...(["array_length", "array_fixed_length", "array_size", "array_fixed_size", "array_rows"] as const),
  ...(["array_columns", "array_index", "array_resize", "array_shift"] as const),
  ...(["isa", "isa_value", "is_subtype", "dispatch_type_of", "matches", "unknown_truth"] as const),
  ...(["type_problem_part", "type_variable", "union_all"] as const),
  ...(["rethrow_current", "broken_promise", "boundscheck", "is_global_set", "world_within"] as const),
  ...(["suspend", "suspend_for_lock", "write_output", "coroutine"] as const),
  ...(["park", "unpark", "host_function", "host_import"] as const),
  ...(["undefined_name", "interpreted_generator", "unmatched_call", "precompile", "trusted"] as const),
] as const;

export const FLOW_RULES: Record<Primitive, FlowRule> = {
  ...tableOf(OPAQUE, () => opaque),
  ...OBJECT_FLOWS,
  ...ARRAY_FLOWS,
  ...LIST_FLOWS,
  ...TYPE_FLOWS,
  throw: throws,
  throw_again: throws,
  global: ({ graph, operation, result }) => graph.connect(graph.global(operation.binding as Binding), result),
  assign_global: ({ graph, operation, argument }) =>
    graph.connect(argument(0), graph.global(operation.binding as Binding)),
  keep: ({ graph, argument }) => graph.connect(argument(0), graph.kept),
  kept: ({ graph, result }) => graph.connect(graph.kept, result),
  host_call: hostCall,
  host_call_inert: hostCall,
  host_pure: hostCall,
  host_reflect: hostCall,
};
