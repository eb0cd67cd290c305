/** The characters that `\name` and Tab stand for. */

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon varphi chi psi omega";

const OTHERS = `epsilon ϵ phi ϕ vartheta ϑ euler ℯ hbar ħ ell ℓ infty ∞ partial ∂ nabla ∇ sqrt √ cbrt ∛ sum ∑ prod ∏ int ∫
  in ∈ notin ∉ ni ∋ subset ⊂ supset ⊃ subseteq ⊆ supseteq ⊇ subsetneq ⊊ nsubseteq ⊈ cup ∪ cap ∩ emptyset ∅ forall ∀ exists ∃
  le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ napprox ≉ equiv ≡ nequiv ≢ sim ∼ prec ≺ succ ≻ div ÷ times × cdot ⋅ circ ∘ pm ± mp ∓
  xor ⊻ nand ⊼ nor ⊽ oplus ⊕ ominus ⊖ otimes ⊗ odot ⊙ wedge ∧ vee ∨ neg ¬ star ⋆ perp ⟂ prime ′ degree °
  to → rightarrow → leftarrow ← uparrow ↑ downarrow ↓ Rightarrow ⇒ mapsto ↦ bbR ℝ bbC ℂ bbN ℕ bbZ ℤ bbQ ℚ
  hat \u0302 bar \u0304 dot \u0307 tilde \u0303 vec \u20d7 _i ᵢ _j ⱼ _k ₖ _n ₙ _t ₜ _x ₓ ^n ⁿ ^T ᵀ ^- ⁻ _- ₋`;

function allSymbols(): Map<string, string> {
  const symbols = new Map<string, string>();
  GREEK.split(" ").forEach((name, index) => {
    const letter = String.fromCodePoint(0x3b1 + index);
    symbols.set(name, letter);
    if (name !== "varsigma")
      symbols.set(
        name.replace(/^(?:var)?(.)/, (_, first: string) => first.toUpperCase()),
        letter.toUpperCase(),
      );
  });
  [..."⁰¹²³⁴⁵⁶⁷⁸⁹"].forEach((raised, digit) =>
    symbols.set(`^${digit}`, raised).set(`_${digit}`, String.fromCodePoint(0x2080 + digit)),
  );
  for (const [, name, symbol] of OTHERS.matchAll(/(\S+)\s+(\S+)/g)) symbols.set(name, symbol);
  return symbols;
}

/** The character that `escape` names, or else the names that start with it. */
export function completeSymbol(escape: string): { symbol: string | undefined; names: string[] } {
  const symbols = allSymbols();
  const names = [...symbols.keys()].map((name) => `\\${name}`).filter((name) => name.startsWith(escape));
  return { symbol: symbols.get(escape.slice(1)), names: names.sort() };
}
