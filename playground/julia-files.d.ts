/** The playground's build loads these as text. */
declare module "*.jl" {
  const text: string;
  export default text;
}
