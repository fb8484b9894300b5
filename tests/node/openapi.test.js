// openapi.yaml, against its linter, the examples and the program.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';
import test from 'node:test';
import { call, callJson, example, program, root } from './conica.js';
import { api, bodyOf, resolve, routes, validatorOf } from './schema.js';

function assertValid(ref, value) {
  const validate = validatorOf(ref);
  assert.ok(validate(value), `${ref}: ${JSON.stringify(validate.errors)}`);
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
  const { request: schema, examples } = bodyOf(post);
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

  test(`${path}: a batch and its answers are described`, () => {
    const batch = Object.values(examples).map(({ value }) => value);
    assertValid(`#/paths/${path.replaceAll('/', '~1')}/post/requestBody/content/application~1json/schema`, batch);
    assertValid(answerRef, callJson(path, [...batch, { zzzzzzzz: 0 }]));
  });

  test(`${path}: the query has each plain field, and none that the server does not know`, () => {
    const names = post.parameters.map((parameter) => (parameter.$ref ? resolve(parameter.$ref) : parameter).name);
    const isPlain = (part) => part.enum || 'const' in part || ['number', 'integer', 'boolean', 'string'].includes([part.type].flat()[0]);
    const plain = propertiesOf(variants).filter(([, field]) => typeof field === 'object' && isPlain(field.$ref ? resolve(field.$ref) : field));
    assert.deepEqual(plain.map(([name]) => name).filter((name) => !names.includes(name)), []);
    const bodies = [...['badge.svg', 'bracket.dxf', 'flight.csv'].map((name) => readFileSync(`${root}api/examples/${name}`)), JSON.stringify(Object.values(examples)[0].value)];
    for (const name of names.filter((name) => !namesOf(variants).includes(name))) {
      const details = bodies.map((input) => String(spawnSync(program, ['call', path, `${name}=zzzzzzzz`], { input }).stderr));
      assert.ok(details.some((detail) => detail.includes('zzzzzzzz') && !detail.includes('unknown_field')), `${name}: ${details}`);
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
