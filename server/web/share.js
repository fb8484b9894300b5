// A request as a link, a command or code. None of them holds the token.
import { byId, find, toast } from './dom.js';
import { access, urlOf } from './service.js';

/** The request goes in the fragment, which no server sees. @param {string} example @param {string} request */
export const asLink = (example, request) => `${urlOf('/')}#${new URLSearchParams({ example, request })}`;

export function readLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return { name: fields.get('example'), text: fields.get('request') ?? undefined };
}

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** @param {string} path @param {string} text */
export function asCurl(path, text) {
  return [
    `curl -sS ${quoted(urlOf(path))}`,
    "-H 'Content-Type: application/json'",
    ...(access.token ? ['-H "Authorization: Bearer $CONICA_TOKEN"'] : []),
    `--data-raw ${quoted(text)}`,
  ].join(' \\\n  ');
}

/** Text that is not JSON goes in as a string, so that it cannot become code. @param {string} text */
function asExpression(text) {
  try {
    JSON.parse(text);
    return `JSON.stringify(${text.trim().replaceAll('\n', '\n  ')})`;
  } catch {
    return JSON.stringify(text);
  }
}

/** @param {string} path @param {string} text */
export function asFetch(path, text) {
  return `const response = await fetch(${JSON.stringify(urlOf(path))}, {
  method: "POST",
  headers: { "Content-Type": "application/json"${access.token ? ', Authorization: `Bearer ${token}`' : ''} },
  body: ${asExpression(text)},
});
const answer = await response.json();`;
}

/** Browsers keep the clipboard from pages on plain HTTP; the text is then shown. @param {string} text @param {string} what */
export async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} copied.`);
  } catch {
    const [dialog, area] = [find('by-hand', HTMLDialogElement), find('by-hand-text', HTMLTextAreaElement)];
    byId('by-hand-close').onclick = () => dialog.close();
    area.value = text;
    dialog.showModal();
    area.select();
  }
}
