/** Julia programs recurse far deeper than Node's own stack allows, and so does the compiler on a deep expression. */
export const STACK_MEGABYTES = 256;

/** The first line of a script that starts itself again on such a stack. */
export const DEEP_STACK_MARK = "// jl2js: deep stack";
