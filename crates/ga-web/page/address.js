// The page's address, which holds the code and the message after its `#`.

/** The longest fragment, in characters. Some browsers take no more. */
const MAX_FRAGMENT = 65_000;

/** @returns {URLSearchParams} */
export function readAddress() {
  const fragment = location.hash.slice(1);
  // A plus sign is a space only in a link that a program has encoded as a form.
  const form = new URLSearchParams(fragment);
  const isForm = String(form) === fragment;
  return isForm ? form : new URLSearchParams(fragment.replaceAll("+", "%2B"));
}

/**
 * @param {Record<string, string>} values
 * @returns {boolean} Whether they fit. If not, the address holds nothing, rather than an old code.
 */
export function writeAddress(values) {
  const fragment = String(new URLSearchParams(values)).replaceAll("+", "%20");
  const fits = fragment.length <= MAX_FRAGMENT;
  try {
    history.replaceState(null, "", `#${fits ? fragment : ""}`);
  } catch {
    // Browsers refuse this in a sandboxed frame, and when it is done too often.
    return false;
  }
  return fits;
}
