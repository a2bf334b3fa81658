/** One line about an error, in which a tree's name, and whatever the error quotes, stays text. */
function describe(error: unknown, name?: string): string {
  const { message, code } = Object(error) as Partial<NodeJS.ErrnoException>;
  const about = name === undefined ? "" : `tree ${JSON.stringify(name)}: `;
  return `copse-server: ${about}${message || code || String(error)}`.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function logError(error: unknown, name?: string): void {
  console.error(describe(error, name));
}
