// Users' text inside generated code and markup.

/** Spells out what could end a comment, a string or a template, or hide text from a reader. */
export function escaped(text: string, special: RegExp = /[\p{C}\p{Zl}\p{Zp}]/gu): string {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(special, (character) => character.split("").map(spell).join(""));
}

/** For printed notation. Only a quoted name has these, and the notation reads JSON's escapes there. */
export const forTemplate = (text: string): string => escaped(text, /[`$\p{C}\p{Zl}\p{Zp}]/gu);

/** For the text or a quoted attribute of an element, in XML or HTML. */
export const forMarkup = (text: string): string =>
  text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function identifier(name: string): string {
  const plain = name.replace(/\W+/g, "_").replace(/^_|_$/g, "");
  return /^[a-z]/i.test(plain) ? plain : `rule_${plain}`.replace(/_$/, "");
}
