/** Julia programs recurse far deeper than Node's own stack allows, and so does the compiler on a deep expression. */
export const STACK_MEGABYTES = 256;
