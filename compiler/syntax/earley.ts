/** Runs the grammar over the tokens of one statement. */
import nearley from "nearley";
import type { Value } from "../../runtime/values.ts";
import { rules } from "./grammar.generated.ts";
import { rejectToken } from "./mistakes.ts";
import type { Token, TokenType } from "./tokens.ts";

export interface GrammarRule {
  readonly name: string;
  readonly symbols: (string | { type: TokenType })[];
  /** The token types that it can begin with, separated by spaces. */
  readonly first: string;
  readonly postprocess: (parts: never) => unknown;
}

type RulesByName = Record<string, nearley.Rule[]>;

interface Tables {
  readonly grammar: nearley.Grammar;
  readonly byFirstToken: Map<string, RulesByName>;
}

let tables: Tables | undefined;
const NO_RULES: RulesByName = {};

function makeTables(): Tables {
  const byFirstToken = new Map<string, RulesByName>();
  const compiled = rules.map(({ name, symbols, first, postprocess }) => {
    const rule = new nearley.Rule(name, symbols, postprocess as nearley.Postprocessor);
    for (const type of first.split(" ")) {
      const byName = byFirstToken.get(type) ?? {};
      byFirstToken.set(type, byName);
      (byName[name] ??= []).push(rule);
    }
    return rule;
  });
  return { grammar: new nearley.Grammar(compiled), byFirstToken };
}

/**
 * Feeds nearley, and lets it predict only the rules that can begin with the next token: a tenth of them.
 * That goes through `byName`, which nearley does not document, so its version is pinned.
 */
class TokenSource {
  index = 0;

  constructor(
    readonly tokens: readonly Token[],
    private readonly tables: Tables,
  ) {
    this.lookAhead();
  }

  next(): Token | undefined {
    const token = this.tokens[this.index++];
    this.lookAhead();
    return token;
  }

  private lookAhead(): void {
    const { grammar, byFirstToken } = this.tables;
    grammar.byName = (this.index < this.tokens.length && byFirstToken.get(this.tokens[this.index].type)) || NO_RULES;
  }

  reset(): void {}
  save(): void {}
}

class StatementParser extends nearley.Parser {
  /** Replaces nearley's own report, which lists every way in which the parse could have gone on. */
  reportError(): never {
    const { tokens, index } = this.lexer as unknown as TokenSource;
    return rejectToken(tokens[index - 1]);
  }
}

/** Gives the statement's tree, or `undefined` where the tokens are only the beginning of one. */
export function parseTokens(tokens: readonly Token[]): Value | undefined {
  tables ??= makeTables();
  const lexer = new TokenSource(tokens, tables) as unknown as nearley.Lexer;
  const results: Value[] = new StatementParser(tables.grammar, { lexer }).feed("").results;
  if (results.length > 1) throw new Error(`The grammar is ambiguous at line ${tokens[0].position.line}`);
  return results[0];
}
