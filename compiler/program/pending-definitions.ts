/** The definitions that stand within other code, and so are made only when that runs. */
import type { Module } from "../../runtime/values.ts";
import type { Statement } from "../ir/lowered.ts";

export type DefineStatement = Statement & { kind: "define" };

interface PendingDefinition {
  readonly statement: DefineStatement;
  readonly module: Module;
}

export class PendingDefinitions {
  private readonly definitions: PendingDefinition[] = [];

  /** A number by which running code can ask for the definition to be made. */
  handleOf(definition: PendingDefinition): number {
    const known = this.definitions.findIndex(({ statement }) => statement === definition.statement);
    return known >= 0 ? known : this.definitions.push(definition) - 1;
  }

  at(handle: number): PendingDefinition {
    return this.definitions[handle];
  }
}
