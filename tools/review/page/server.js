// Talking to the elftal that serves the page.

/**
 * The address of one of its pages, routes or sockets, with the token.
 * @param {string} name
 */
export const address = (name) => new URL(`/${name}${location.search}`, location.href).href;

/**
 * Posts JSON to a route, and gives its answer. A refusal is thrown, with its cause as the message.
 * @param {string} name
 * @param {unknown} [question]
 * @returns {Promise<any>}
 */
export async function call(name, question = null) {
  const response = await fetch(address(name), { method: "POST", body: JSON.stringify(question) }).catch(() => {
    throw new Error("elftal does not answer. Is it still running?");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
