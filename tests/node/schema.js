// openapi.yaml, as the tests in this folder read it.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { root } from './conica.js';

export const api = parse(readFileSync(`${root}openapi.yaml`, 'utf8'), { maxAliasCount: -1 });
export const routes = Object.entries(api.paths).filter(([, item]) => item.post);
export const resolve = (ref) => ref.split('/').slice(1).reduce((node, key) => node[key], api);

const ajv = new Ajv({ strict: false }).addSchema(api, 'api');
export const validatorOf = (ref) => ajv.getSchema(`api${ref}`);

// The JSON examples of an operation, and the schema of one request, not of a batch.
export function bodyOf(post) {
  const { schema, examples } = post.requestBody.content['application/json'];
  return { examples, request: schema.oneOf[0] };
}
