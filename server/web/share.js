// A request as a link, a command or code. None of them holds the token.
import { byId, find, toast } from './dom.js';
import { parseJson } from './json.js';
import { access, targetOf, urlOf } from './service.js';

/** @import { Draft } from './service.js' */

/** Of a file in a link. Browsers take addresses of about 2 MB. */
export const MOST_LINKED = 1e6;

/** The request goes in the fragment, which no server sees. @param {string} example @param {Draft} draft */
export async function asLink(example, { text, file }) {
  const fields = new URLSearchParams({ example, request: text });
  if (file) {
    fields.set('file', file.name);
    fields.set('bytes', btoa(Array.from(new Uint8Array(await file.arrayBuffer()), (byte) => String.fromCharCode(byte)).join('')));
  }
  return `${urlOf('/')}#${fields}`;
}

/** Nothing, if the link was cut within a byte. @param {string | null} name @param {string | null} bytes */
function linkedFile(name, bytes) {
  try {
    return name && bytes ? new File([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))], name) : undefined;
  } catch {
    return undefined;
  }
}

export function readLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return { name: fields.get('example'), text: fields.get('request') ?? undefined, file: linkedFile(fields.get('file'), fields.get('bytes')) };
}

/** @param {string} text */
const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** A file is named as it stands in the working folder. @param {Draft} draft @param {{ options: object, name: string }} [saved] An export. */
export function asCurl(draft, saved) {
  return [
    `curl -sS ${quoted(urlOf(targetOf(draft, saved?.options)))}`,
    ...(saved ? [`--fail -o ${quoted(saved.name)}`] : []),
    ...(draft.file ? [] : ["-H 'Content-Type: application/json'"]),
    ...(access.token ? ['-H "Authorization: Bearer $CONICA_TOKEN"'] : []),
    draft.file ? `--data-binary ${quoted(`@${draft.file.name}`)}` : `--data-raw ${quoted(draft.text)}`,
  ].join(' \\\n  ');
}

/** Text that is not JSON goes in as a string, so that it cannot become code. @param {string} text */
const asExpression = (text) => (parseJson(text) === undefined ? JSON.stringify(text) : `JSON.stringify(${text.trim().replaceAll('\n', '\n  ')})`);

/** @param {Draft} draft */
export function asFetch(draft) {
  const headers = [...(draft.file ? [] : ['"Content-Type": "application/json"']), ...(access.token ? ['Authorization: `Bearer ${token}`'] : [])];
  return `const response = await fetch(${JSON.stringify(urlOf(targetOf(draft)))}, {
  method: "POST",${headers.length > 0 ? `\n  headers: { ${headers.join(', ')} },` : ''}
  body: ${draft.file ? 'file, // a File, a Blob or bytes' : `${asExpression(draft.text)},`}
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
