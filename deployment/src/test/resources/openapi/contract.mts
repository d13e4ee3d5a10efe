// Checks every request and answer of a client against the schemas of the document.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type { Middleware } from 'openapi-fetch';

const JSON_TYPE = 'application/json';

// Each object is closed, so that a value which the document lacks fails too.
const document = JSON.parse(readFileSync('openapi.json', 'utf8'), (_, value) =>
  value?.type === 'object' && value.properties ? { additionalProperties: false, ...value } : value,
);
const ajv = new Ajv2020({ strict: false, logger: false });
formats.default(ajv);

/** Null if the value fits. */
function misfit(schema: object, value: unknown): string | null {
  return ajv.validate({ allOf: [schema], components: document.components }, value) ? null : ajv.errorsText();
}

export const notCalled = new Set<string>(
  Object.entries<object>(document.paths).flatMap(([path, item]) => Object.keys(item).map((method) => `${method} ${path}`)),
);
const bodies = new Map<string, unknown>();

export const contract: Middleware = {
  async onRequest({ id, request }) {
    if (request.body && request.headers.get('Content-Type') === JSON_TYPE) {
      bodies.set(id, await request.clone().json());
    }
  },

  async onResponse({ id, request, response, schemaPath }) {
    const method = request.method.toLowerCase();
    const operation = document.paths[schemaPath][method];
    const text = await response.clone().text();
    const exchange = `${method} ${request.url} ${JSON.stringify(bodies.get(id))}: ${response.status} ${text}`;
    notCalled.delete(`${method} ${schemaPath}`);

    if (bodies.has(id)) {
      const refusal = misfit(operation.requestBody.content[JSON_TYPE].schema, bodies.get(id));
      assert.equal(refusal !== null, response.status === 400, `${exchange}, but the schema says ${refusal}`);
    }
    const described = operation.responses[response.status] ?? (response.status >= 400 && operation.responses.default);
    assert.ok(described, `${exchange} has a status that is not described`);
    if (described.content) {
      assert.equal(misfit(described.content[JSON_TYPE].schema, JSON.parse(text)), null, exchange);
    } else {
      assert.equal(text, '', exchange);
    }
  },
};
