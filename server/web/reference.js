// The reference: a section for each route, method and type of the OpenAPI document.
import { byId, find, make } from './dom.js';
import { formatJson } from './json.js';
import { api, choicesOf, code, fieldTable, fieldsOf, hasSection, joined, nameOf, prose, resolved, table, typeOf } from './schema.js';
import { asCurl } from './share.js';

/**
 * @import { Json } from './json.js'
 * @import { Part } from './schema.js'
 */

/** @type {{ entry: HTMLElement, body: HTMLElement }[]} */
const sections = [];

/** @param {'h2' | 'h3'} level @param {string} id @param {string} title @param {Part[]} parts */
function addSection(level, id, title, ...parts) {
  const link = (className = '') => make('a', { href: `#${id}`, className }, title);
  sections.push({ entry: link(level === 'h2' ? 'top' : ''), body: make('section', { id }, make(level, {}, link()), ...parts) });
}

/** @param {string} text */
const paragraphs = (text = '') => text.split('\n\n').filter(Boolean).map((part) => make('p', {}, ...prose(part)));

/** @param {string} title @param {Part} content */
const folded = (title, content) => make('details', {}, make('summary', {}, title), content);

/** @param {Json} content By media type. */
const mediaTable = (content) =>
  table(Object.entries(content).map(([type, { schema = {} }]) => [[type], type.endsWith('json') ? typeOf(schema) : [], prose(schema.description)]));

/** @param {string} path @param {Json} operation */
function addRoute(path, { operationId, summary, parameters, requestBody, responses }) {
  const { schema, examples } = requestBody.content['application/json'];
  const [request] = choicesOf(schema);
  const { content, headers = {} } = resolved(responses[200]);
  const headerFields = Object.entries(headers).map(([name, header]) => ({ name, ...header }));
  const files = Object.keys(requestBody.content).filter((type) => type !== 'application/json').map((type) => [code(type)]);
  const failures = Object.entries(responses).filter(([status]) => status !== '200');
  addSection(
    'h2', nameOf(request), `POST ${path}`,
    ...paragraphs(`${summary}.`),
    make('p', {}, 'The body is one of the requests below, or a batch of them.', ...(files.length > 0 ? [' Or it is a file, with the fields in the query: ', ...joined(files, ', '), '.'] : [])),
    folded('Query', fieldTable(parameters.map(resolved))),
    folded('Headers of an export', fieldTable(headerFields)),
    make('h4', {}, 'Answers'),
    mediaTable(content),
    table(failures.map(([status, failure]) => [[status], typeOf(resolved(failure).content['application/problem+json'].schema), prose(resolved(failure).description)])),
  );
  for (const choice of choicesOf(resolved(request))) {
    const { description, properties, allOf = [] } = resolved(choice);
    const method = (properties.method ?? properties.spacing).const;
    addSection(
      'h3', nameOf(choice), method,
      ...paragraphs([description, ...allOf.map((/** @type {Json} */ part) => resolved(part).description)].filter(Boolean).join(' ')),
      fieldTable(fieldsOf(choice)),
      make('pre', {}, asCurl({ path, text: formatJson(examples[method].value) })),
      make('a', { href: `./#example=${operationId}-${method}` }, 'Open it in the playground'),
    );
  }
}

/** @param {string} name @param {Json} schema */
function addType(name, schema) {
  const choices = choicesOf(schema);
  const forms = choices.filter((choice) => !choice.title);
  const kinds = choices.filter((choice) => choice.title).map((choice) => ({ id: `${name}-${choice.title}`, choice }));
  const links = kinds.map(({ id, choice }) => [make('a', { href: `#${id}` }, choice.title)]);
  const told = [...links, ...forms.filter((form) => !form.properties).map(typeOf)];
  addSection(
    'h3', name, name,
    ...paragraphs(schema.description),
    ...(told.length > 0 ? [make('p', {}, told.length > 1 ? 'One of: ' : 'Either: ', ...joined(told, '; '))] : []),
    ...(choices.length === 0 ? [fieldTable(fieldsOf(schema))] : []),
    ...forms.filter((form) => form.properties).flatMap((form) => [make('h4', {}, 'Or an object with'), fieldTable(fieldsOf(form))]),
  );
  for (const { id, choice } of kinds) addSection('h3', id, `${name}: ${choice.title}`, ...paragraphs(choice.description), fieldTable(fieldsOf(choice)));
}

/** Adds the section of each type that is linked to, and of those that they link to in turn. */
function addLinkedTypes() {
  const first = sections.length;
  for (const { body } of sections)
    for (const { hash } of body.querySelectorAll('a')) {
      const name = hash.slice(1);
      const schema = api.components.schemas[name];
      if (schema && hasSection(schema) && !sections.some((section) => section.body.id === name)) addType(name, schema);
    }
  sections.push(...sections.splice(first).sort((a, b) => a.body.id.localeCompare(b.body.id)));
}

const paths = Object.entries(api.paths);
addSection('h2', 'overview', 'Overview', ...paragraphs(api.info.summary), ...paragraphs(api.info.description));
for (const [path, { post }] of paths) if (post) addRoute(path, post);
addSection('h2', 'pages', 'Other paths', table(paths.filter(([, { get }]) => get).map(([path, { get }]) => [[`GET ${path}`], [get.summary], [get.security ? '' : 'Needs the token, if there is one.']])));
addSection('h2', 'types', 'Types');
addLinkedTypes();
byId('contents').append(...sections.map(({ entry }) => entry));
byId('sections').append(...sections.map(({ body }) => body));
// The browser looked for the fragment before there was a section.
if (location.hash) location.replace(location.href);

const filter = find('filter', HTMLInputElement);
filter.oninput = () => {
  const wanted = filter.value.trim().toLowerCase();
  for (const { entry, body } of sections) entry.hidden = !body.textContent?.toLowerCase().includes(wanted);
};
