// openapi.yaml, against its linter, the examples and the program.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import Ajv from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { call, callJson, example, root } from './conica.js';

const api = parse(readFileSync(`${root}openapi.yaml`, 'utf8'));
const ajv = new Ajv({ strict: false }).addSchema(api, 'api');
const routes = Object.entries(api.paths).filter(([, item]) => item.post);
const resolve = (ref) => ref.split('/').slice(1).reduce((node, key) => node[key], api);

function assertValid(ref, value) {
  const validate = ajv.getSchema(`api${ref}`);
  assert.ok(validate(value), `${ref}: ${ajv.errorsText(validate.errors)}`);
}

function problemOf(path, request) {
  try {
    call(path, request);
  } catch (error) {
    return JSON.parse(error.stderr);
  }
  assert.fail(`${JSON.stringify(request)} was not refused`);
}

// A refusal lists all that would have been taken.
function offered(path, request) {
  const problem = problemOf(path, request);
  assertValid('#/components/schemas/Problem', problem);
  return [...problem.detail.split(/[Uu]se /).at(-1).matchAll(/"(\w+)"/g)].map((match) => match[1]).sort();
}

// The schemas that a schema is made of, itself among them.
function partsOf(schema) {
  const inner = [schema.$ref && resolve(schema.$ref), schema.items, ...(schema.allOf ?? []), ...(schema.oneOf ?? []), ...(schema.anyOf ?? [])];
  return [schema, ...inner.filter(Boolean).flatMap(partsOf)];
}

const propertiesOf = (schemas) => schemas.flatMap(partsOf).flatMap((part) => Object.entries(part.properties ?? {}));
const namesOf = (schemas) => [...new Set(propertiesOf(schemas).map(([name]) => name))].sort();

function assertDescribed(value, schemas, where) {
  if (Array.isArray(value)) value.slice(0, 3).forEach((item) => assertDescribed(item, schemas, where));
  if (Array.isArray(value) || typeof value !== 'object') return;
  for (const [key, member] of Object.entries(value)) {
    const inner = propertiesOf(schemas).filter(([name]) => name === key);
    assert.ok(inner.length > 0, `${where}/${key} is not in openapi.yaml`);
    assertDescribed(member, inner.map(([, schema]) => schema), `${where}/${key}`);
  }
}

test('Redocly has no complaint', () => {
  const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
  const report = execFileSync(`${root}tests/node_modules/.bin/redocly`, ['lint', '--format=json', `${root}openapi.yaml`], { env, stdio: 'pipe' });
  assert.deepEqual(JSON.parse(report).problems, []);
});

for (const [path, { post }] of routes) {
  const { schema, examples } = post.requestBody.content['application/json'];
  const answerRef = `${post.responses[200].$ref}/content/application~1json/schema`;
  const variants = resolve(schema.$ref).oneOf ?? resolve(schema.$ref).anyOf;

  test(`${path}: the examples and their answers are described`, () => {
    const files = readdirSync(`${root}api/examples`).filter((file) => file.startsWith(`${post.operationId}-`));
    assert.deepEqual(Object.keys(examples).map((name) => `${post.operationId}-${name}.json`).sort(), files.sort());
    for (const [name, { value }] of Object.entries(examples)) {
      assert.deepEqual(value, example(`${post.operationId}-${name}`));
      assertValid(schema.$ref, value);
      const answer = callJson(path, value);
      assertValid(answerRef, answer);
      assertDescribed(answer, [resolve(post.responses[200].$ref).content['application/json'].schema], name);
    }
  });

  test(`${path}: the server takes the methods and fields that are described, and no other`, () => {
    if (!namesOf(variants).includes('method')) {
      const fields = variants.flatMap(({ $ref }) => offered(path, { spacing: resolve($ref).properties.spacing.const, zzzzzzzz: 0 }));
      assert.deepEqual([...new Set(fields)].sort(), namesOf(variants));
      return;
    }
    const methods = variants.map((variant) => resolve(variant.$ref).properties.method.const);
    assert.deepEqual(offered(path, { method: 'zzzzzzzz' }), [...methods].sort());
    variants.forEach((variant, i) => assert.deepEqual(offered(path, { method: methods[i], zzzzzzzz: 0 }), namesOf([variant])));
  });
}

for (const [path, member, name] of [['/conic/render', 'shape', 'Shape'], ['/quadric/patch', 'surface', 'Surface']]) {
  test(`each type of ${member} has the fields that are described`, () => {
    const types = api.components.schemas[name].oneOf.map((type) => (type.$ref ? resolve(type.$ref) : type));
    assert.deepEqual(offered(path, { [member]: { type: 'zzzzzzzz' } }), types.map((type) => type.properties.type.const).sort());
    for (const type of types) {
      assert.deepEqual(offered(path, { [member]: { type: type.properties.type.const, zzzzzzzz: 0 } }), namesOf([type]));
    }
  });
}
