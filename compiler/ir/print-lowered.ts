/** Prints the lowered IR, for `jl2js inspect` and for tests. */
import { Expr, GlobalRef, LineNumberNode, QuoteNode } from "../../runtime/expr.ts";
import { DataType, UnionType } from "../../runtime/types/model.ts";
import { decodeUtf8 } from "../../runtime/utf8.ts";
import { Box, Module, Sym, type Value } from "../../runtime/values.ts";
import type { Block, Code, Definition, Expression, LoweredStatement, Statement } from "./lowered.ts";

const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

export function printLowered({ hoisted, code }: LoweredStatement): string {
  return decodeUtf8([...hoisted.flatMap(definitionLines), ...codeLines("code", code)].join("\n"));
}

function printValue(value: Value): string {
  if (value === null) return "nothing";
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);
  if (value instanceof Sym) return `:${value.name}`;
  if (value instanceof Module) return value.name;
  if (value instanceof Box) return `${value.$type.name.name}(${value.value})`;
  if (value instanceof Expr) return `Expr(${[value.head, ...value.items].map(printValue).join(", ")})`;
  if (value instanceof QuoteNode) return `QuoteNode(${printValue(value.value)})`;
  if (value instanceof GlobalRef) return `GlobalRef(${value.mod.name}, :${value.name.name})`;
  if (value instanceof LineNumberNode) return `LineNumberNode(${value.line})`;
  if (value instanceof UnionType) return `Union{${value.members.map(printValue).join(", ")}}`;
  if (!(value instanceof DataType)) return "$type" in value ? `<${printValue(value.$type)}>` : "<type>";
  return value.name.name + (value.parameters.length > 0 ? `{${value.parameters.map(printValue).join(", ")}}` : "");
}

function definitionLines(definition: Definition): string[] {
  switch (definition.kind) {
    case "method": {
      const { generated, keywords, signature, code } = definition;
      const title = `${generated ? "generated " : ""}method${keywords ? ` with keywords ${keywords.join(", ")}` : ""}`;
      return [title, ...indent([...codeLines("signature", signature), ...codeLines("code", code)])];
    }
    case "type": {
      const { form, name, fieldNames, constFields, initialized, variables, shape } = definition;
      const fields = fieldNames.map((field, index) => (constFields.includes(index) ? `const ${field}` : field));
      const title = `${form} type ${name}(${fields.join(", ")}), ${initialized} initialized`;
      return [title, ...indent([...codeLines("variables", variables), ...codeLines("shape", shape)])];
    }
    case "function":
      return [`function ${definition.module.name}.${definition.name}`];
    case "global":
      return [
        `global ${definition.module.name}.${definition.name}`,
        ...indent(definition.type ? codeLines("type", definition.type) : []),
      ];
    case "closure":
      return [`closure ${definition.name}(${definition.fieldNames.join(", ")})`];
    case "box":
      return [`box ${definition.name}`];
    case "namespace":
      return [printValue(definition.statement)];
  }
}

function codeLines(title: string, code: Code): string[] {
  const names = code.locals.map((name, index) =>
    name && code.locals.indexOf(name) === index ? name : `${name}%${index}`,
  );

  const show = (value: Expression): string => {
    switch (value.kind) {
      case "local":
        return names[value.index];
      case "constant":
        return printValue(value.value);
      case "global":
        return `${value.module.name}.${value.name}`;
      case "call": {
        const args = value.args.map((arg, index) => show(arg) + (value.splats?.[index] ? "..." : ""));
        return `${value.inbounds ? "inbounds " : ""}${show(value.callee)}(${args.join(", ")})`;
      }
      case "staticParameter":
        return `static ${value.index}`;
      case "captured":
        return `captured ${value.index}`;
      case "isDefined":
        return `defined ${show(value.variable)}`;
      case "boundscheck":
        return "boundscheck";
    }
  };

  const nested = (block: Block): string[] => indent(block.flatMap(lines));

  const lines = (statement: Statement): string[] => {
    switch (statement.kind) {
      case "assign":
        return [(statement.target ? `${show(statement.target)} = ` : "") + show(statement.value)];
      case "setGlobal":
        return [`${statement.constant ? "const" : "global"} ${show(statement.target)} = ${show(statement.value)}`];
      case "unset":
        return [`unset ${show(statement.target)}`];
      case "if": {
        const { condition, then, otherwise } = statement;
        if (then.length === 0) return [`unless ${show(condition)}`, ...nested(otherwise)];
        return [
          `if ${show(condition)}`,
          ...nested(then),
          ...(otherwise.length > 0 ? ["else", ...nested(otherwise)] : []),
        ];
      }
      case "block":
      case "loop":
        return [`${statement.kind} L${statement.label}`, ...nested(statement.body)];
      case "break":
      case "continue":
        return [`${statement.kind} L${statement.label}`];
      case "return":
        return [`return ${show(statement.value)}`];
      case "try":
        return ["try", ...nested(statement.body), `catch ${show(statement.exception)}`, ...nested(statement.handler)];
      case "define": {
        const [first, ...rest] = definitionLines(statement.definition);
        const captures = statement.captures.length > 0 ? ` capturing ${statement.captures.map(show).join(", ")}` : "";
        return [`define ${first}${captures}`, ...rest];
      }
    }
  };

  const parameters = names
    .slice(0, code.parameterCount)
    .map((name, index) => (code.unspecialized?.includes(index) ? `@nospecialize ${name}` : name));
  const hints = (code.inline ? ` inline ${code.inline}` : "") + (code.propagatesInbounds ? " propagates inbounds" : "");
  return [`${title} ${code.name}(${parameters.join(", ")}${code.vararg ? "..." : ""})${hints}`, ...nested(code.body)];
}
