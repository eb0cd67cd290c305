/** Which characters make a name. */

/** The source of a pattern, with the flag `u`, for as much of a text as is a name. */
export function namePattern(): string {
  const mathematical = "⁺-⁾₊-₎℘⅀-⅄∀∂-∇∎-∑∞-∢∫-∳∿⊤⊥⊾-⋃◸-◿♯⟀⟁⟘⟙⦛-⦴⨀-⨆⨉-⨖⨛⨜゛゜𝛁𝛛𝛻𝜕𝜵𝝏𝝯𝞉𝞩𝟃𝟎-𝟡";
  const never = "(?![←-⇿\\ufffc\\ufffd])";
  const first = `_\\p{L}\\p{Nl}\\p{Sc}\\p{So}${mathematical}`;
  const later = `${first}!\\p{M}\\p{Nd}\\p{No}\\p{Pc}\\p{Sk}′-‷⁗\\u200d`;
  return `^${never}[${first}](?:${never}[${later}])*`;
}
