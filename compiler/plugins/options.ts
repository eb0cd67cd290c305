/** Apart from the plugin, since the declarations of unplugin need the types of every bundler that there is. */
export interface PluginOptions {
  /** Whether an `Int64` reaches JavaScript as a bigint. */
  readonly bigint?: boolean;
  /** Whether `model.d.jl.ts` is written beside `model.jl`, for editors. It is by default. */
  readonly declarations?: boolean;
  /** The seconds that the compile-time code of one statement may take. By default 30. */
  readonly timeLimit?: number;
}
