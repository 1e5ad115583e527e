// The site round the notebook: its addresses, its files, and the way back to the book.

export const ROOT = new URL("..", location.href);
const BOOK = new URL("..", ROOT);
const PATIENCE_MS = 30_000;

export const asked = new URLSearchParams(location.search);

/** The place that the reader left, relative to the book. No other site can be named. */
const back = [asked.get("back"), document.referrer]
  .filter(Boolean)
  .map((place) => (/^https?:/.test(place) ? place : new URL(`./${place}`, BOOK).href))
  .find((url) => url.startsWith(BOOK.href) && !url.startsWith(ROOT.href))
  ?.slice(BOOK.href.length);

export const BACK = BOOK.href + (back ?? "index.html");

/** Return the address that opens a notebook, and still knows the way back. */
export function addressOf(path, extras = {}) {
  const query = Object.entries({ path, ...extras, back }).filter(([, value]) => value);
  return `${ROOT}lab/index.html?${new URLSearchParams(query)}`;
}

/** Read one of the site's files. Revalidating keeps a cache from hiding a newer build. */
export async function read(name) {
  try {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const response = await fetch(new URL(name, ROOT), { cache: "no-cache", signal });
    return await response.json();
  } catch {
    throw new Error(`${name} did not download`);
  }
}

let listing;

/** Return the names of the book's own notebooks. */
export async function offered() {
  listing ??= await read("api/contents/all.json");
  return listing.content.map(({ name }) => name);
}

/** Return the book's own notebook of this name, or null. */
export async function published(name) {
  return (await offered()).includes(name) ? read(`files/${name}`) : null;
}
