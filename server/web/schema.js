// The schemas of the OpenAPI document, in words and tables.
import { make } from './dom.js';
import { valueAt } from './json.js';

/**
 * @import { Json } from './json.js'
 * @typedef {Node | string} Part
 * @typedef {{ name: string, schema: Json, required?: boolean, description?: string }} Field
 */

/** @type {Json} */
export const api = await (await fetch('openapi.json')).json();

/** What stands beside a reference wins over what it names. @param {Json} node @returns {Json} */
export function resolved(node) {
  const { $ref, ...own } = node;
  return $ref ? { ...resolved(valueAt(api, $ref.slice(1))), ...own } : own;
}

/** Of the schema that a reference names, or else empty. @param {Json} node @returns {string} */
export const nameOf = (node) => /^#\/components\/schemas\/(\w+)$/.exec(node.$ref)?.[1] ?? '';

/** Those that are types in their own right, and not rules on the members. @param {Json} schema @returns {Json[]} */
export const choicesOf = (schema) => (schema.properties ? [] : (schema.oneOf ?? schema.anyOf ?? []));

/** An object, or a choice among objects, is linked to. Any other is told in place. @param {Json} schema @returns {boolean} */
export const hasSection = (schema) => !!schema.properties || !!schema.items?.properties || choicesOf(schema).some((choice) => !choice.$ref || hasSection(resolved(choice)));

/** @param {Json} value */
export const code = (value) => make('code', {}, typeof value === 'string' ? value : JSON.stringify(value));

/** Markdown's code spans, and nothing else of it. @param {string} text @returns {Part[]} */
export const prose = (text = '') => text.split('`').map((part, i) => (i % 2 ? code(part) : part));

/** @param {Part[][]} items @param {string} between */
export const joined = (items, between) => items.flatMap((item, i) => (i > 0 ? [between, ...item] : item));

/** @param {number | undefined} least @param {number | undefined} most */
function rangeOf(least, most) {
  if (least === undefined) return most === undefined ? '' : `up to ${most}`;
  return most === undefined ? `${least} or more` : least === most ? `${least}` : `${least} to ${most}`;
}

/** @param {Json} node @returns {Part[]} */
export function typeOf(node) {
  const [schema, name] = [resolved(node), nameOf(node)];
  if (name && api.components.schemas[name].$ref && hasSection(schema)) return typeOf(api.components.schemas[name]);
  if (name && hasSection(schema)) return [make('a', { href: `#${name}` }, name)];
  if (schema.enum || 'const' in schema) return joined((schema.enum ?? [schema.const]).map((/** @type {Json} */ word) => [code(word)]), ', ');
  if (choicesOf(schema).length > 0) return joined(choicesOf(schema).map(typeOf), '; or ');
  const type = [schema.type ?? 'any'].flat().join(' or ');
  if (schema.items) return [[type, 'of', rangeOf(schema.minItems, schema.maxItems), '('].filter(Boolean).join(' '), ...typeOf(schema.items), ')'];
  const bounds = [
    'exclusiveMinimum' in schema ? `above ${schema.exclusiveMinimum}` : '',
    rangeOf(schema.minimum, schema.maximum),
    'exclusiveMaximum' in schema ? `below ${schema.exclusiveMaximum}` : '',
  ];
  return [[type, ...bounds].filter(Boolean).join(', ')];
}

/** With those that it takes in, and those of the nameless objects in it. @param {Json} node @returns {Field[]} */
export function fieldsOf(node, prefix = '') {
  const schema = resolved(node);
  const own = Object.entries(schema.properties ?? {}).flatMap(([key, member]) => [
    { name: prefix + key, schema: member, required: schema.required?.includes(key) },
    ...(member.$ref ? [] : fieldsOf(member, `${prefix}${key}.`)),
  ]);
  const others = [...(schema.allOf ?? []), ...choicesOf(schema).filter((choice) => !choice.$ref)].flatMap((part) => fieldsOf(part, prefix));
  const inItems = schema.items && !schema.items.$ref ? fieldsOf(schema.items, `${prefix.slice(0, -1)}[].`) : [];
  // A member that is false is forbidden.
  return [...own, ...others.filter(({ name }) => !own.some((field) => field.name === name)), ...inItems].filter((field) => field.schema !== false);
}

/** @param {Part[][][]} rows The first cell of each heads it. */
export const table = (rows) =>
  make('table', {}, ...rows.map((cells) => make('tr', {}, ...cells.map((cell, i) => (i === 0 ? make('th', { scope: 'row' }, ...cell) : make('td', {}, ...cell))))));

/** @param {Field[]} fields */
export function fieldTable(fields) {
  return table(
    fields.map(({ name, schema, required, description }) => {
      const whole = resolved(schema);
      const fallback = 'default' in whole && !('const' in whole) ? [' Default: ', code(whole.default)] : [];
      return [[name], typeOf(schema), [required ? make('em', {}, 'Required. ') : '', ...prose(description ?? whole.description), ...fallback]];
    }),
  );
}
