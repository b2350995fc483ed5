/** Letters that have no accent to drop. */
const PLAIN: Record<string, string> = { ø: "o", ł: "l", ß: "ss", đ: "d", ð: "d", þ: "th", æ: "ae", œ: "oe", ı: "i" };

/** Chinese and Japanese have no spaces, so each character counts as a word. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}])+/gu;

/** Without case, accents or punctuation, so that "cafe" finds "Café". */
const split = (text: string): string[] =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[øłßđðþæœı]/g, (letter) => PLAIN[letter] ?? letter)
    .match(WORD) ?? [];

/** The words of a text, with a space before and after each. */
export const asWords = (text: string) => ` ${split(text).join(" ")} `;

/** "call" gives calls, called and calling. A word of one or two letters, such as a pod's name, has no other form. */
function withEndings(stem: string): string[] {
  if (stem.length < 3 || !/^[a-z]+$/.test(stem)) return [stem];
  const [short, last] = [stem.slice(0, -1), stem.slice(-1)];
  if (last === "e") return [stem, `${stem}s`, `${stem}d`, `${short}ing`];
  if (/[^aeiou]y$/.test(stem)) return [stem, `${short}ies`, `${short}ied`, `${stem}ing`];
  const doubled = /^[^aeiou]+[aeiou][^aeiouwxy]$/.test(stem) ? stem + last : stem;
  return [stem, /(s|x|z|ch|sh|o)$/.test(stem) ? `${stem}es` : `${stem}s`, `${doubled}ed`, `${doubled}ing`];
}

/** Every form of every stem that has this word among its forms. */
function formsOf(word: string): string[] {
  const starts = [0, 1, 2, 3, 4].map((dropped) => word.slice(0, word.length - dropped));
  return starts
    .flatMap((start) => [start, `${start}e`, `${start}y`])
    .map(withEndings)
    .filter((forms) => forms.includes(word))
    .flat();
}

/**
 * Tests the result of `asWords`. It must have every word and "quoted phrase" of the query, and none that has a minus
 * before it. A star after a word stands for any ending.
 */
export function wordTest(query: string): (words: string) => boolean {
  const terms = [...query.matchAll(/(-?)(?:["“]([^"”]*)["”]?|(\S+))/g)].flatMap(([, minus, phrase, word]) => {
    const term = phrase ?? word ?? "";
    const forms = split(term).map((it) => `(?:${[...new Set(formsOf(it))].join("|")})`);
    const pattern = new RegExp(` ${forms.join(" ")}${term.endsWith("*") ? "" : " "}`);
    return forms.length ? [{ wanted: !minus, pattern }] : [];
  });
  return (words) => terms.every(({ wanted, pattern }) => pattern.test(words) === wanted);
}
