// JSON as people edit it: its layout, and pointers (RFC 6901) into values and into text.

/** Whatever the user typed, so check before use. @typedef {any} Json */

const LINE = 46;
const DEEPEST = 12;

/** @param {Json} value */
export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Undefined, if the text is no JSON. @param {string} text @returns {Json} */
export function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The object that the text holds, or else an empty one. @param {string} text @returns {Json} */
export function parseObject(text) {
  const value = parseJson(text);
  return isObject(value) ? value : {};
}

/** Keeps points and other short values on one line. @param {Json} value @returns {string} */
export function formatJson(value, indent = '', taken = 0) {
  if (typeof value !== 'object' || value === null || indent.length > 2 * DEEPEST) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const [open, close] = isList ? '[]' : '{}';
  const items = Object.entries(value).map(([key, item]) => {
    const label = isList ? '' : `${JSON.stringify(key)}: `;
    return label + formatJson(item, `${indent}  `, label.length);
  });
  const line = open + items.join(', ') + close;
  const fits = (indent !== '' || items.length === 0) && indent.length + taken + line.length <= LINE;
  if (fits || (isList && value.every(Number.isFinite))) return line;
  return `${open}\n${items.map((item) => `${indent}  ${item}`).join(',\n')}\n${indent}${close}`;
}

/** @param {string} pointer @param {string} key */
const child = (pointer, key) => `${pointer}/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`;

/** @param {string} pointer */
const keysOf = (pointer) => pointer.split('/').slice(1).map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

/** @param {string} pointer */
export const parentOf = (pointer) => pointer.slice(0, pointer.lastIndexOf('/'));

/** @param {string} pointer @param {string | undefined} outer */
export const isWithin = (pointer, outer) => !!outer && `${pointer}/`.startsWith(`${outer}/`);

/** @param {Json} root @param {string} pointer @returns {Json} */
export const valueAt = (root, pointer) => keysOf(pointer).reduce((value, key) => value?.[key], root);

/** The parent must exist. @param {Json} root @param {string} pointer @param {Json} value */
export function setValue(root, pointer, value) {
  valueAt(root, parentOf(pointer))[keysOf(pointer).slice(-1)[0]] = value;
}

/** Every value with its pointer. @param {Json} value @returns {Generator<[string, Json]>} */
export function* walk(value, pointer = '', depth = 0) {
  yield [pointer, value];
  if (typeof value !== 'object' || value === null || depth === DEEPEST) return;
  for (const [key, item] of Object.entries(value)) yield* walk(item, child(pointer, key), depth + 1);
}

/**
 * Where each value lies in a valid JSON text, with its key if it has one.
 * @param {string} text
 * @returns {Map<string, [number, number]>}
 */
export function spansOf(text) {
  const spans = new Map();
  /** @type {{ pointer: string, start: number, count: number }[]} */
  const open = [];
  /** @type {{ name: string, start: number } | undefined} */
  let key;
  for (const match of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[[\]{}]|[^\s,[\]{}"]+/g)) {
    const end = match.index + match[0].length;
    const parent = open.at(-1);
    if (match[2]) {
      key = { name: JSON.parse(match[1]), start: match.index };
    } else if (parent && ']}'.includes(match[0])) {
      spans.set(parent.pointer, [parent.start, end]);
      open.pop();
    } else {
      const pointer = parent ? child(parent.pointer, key?.name ?? String(parent.count++)) : '';
      const start = key?.start ?? match.index;
      if ('[{'.includes(match[0])) open.push({ pointer, start, count: 0 });
      else spans.set(pointer, [start, end]);
      key = undefined;
    }
  }
  return spans;
}
