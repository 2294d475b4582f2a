const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Keeps a user's text as text in HTML and SVG, in content and in quoted attributes. XML forbids control characters. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"'\uFFFE\uFFFF]|[^\P{Cc}\t\n\r]/gu, (character) => ENTITIES[character] ?? "\uFFFD");
