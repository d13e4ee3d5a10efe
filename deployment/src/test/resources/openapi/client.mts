// Calls the application of OpenApiTest through the types that openapi-typescript made of its document.
import assert from 'node:assert/strict';
import createClient from 'openapi-fetch';
import type { components, paths } from './api.mjs';
import { contract, notCalled } from './contract.mjs';

type Schemas = components['schemas'];

const client = createClient<paths>({ baseUrl: process.argv[2], headers: { Accept: 'application/json' } });
client.use(contract);

// A typed signal, its computed value, and its refusal.
{
  const { data } = await client.POST('/shop/cerebral/signals/cart.added', { body: { sku: 'emma', quantity: 2 } });
  assert.ok(data);
  const count: number = data.count;
  assert.deepEqual([count, data.lines[0].sku.toUpperCase()], [2, 'EMMA']);
  // @ts-expect-error It is server-only.
  assert.equal(data.lines[0].margin, undefined);

  // @ts-expect-error The quantity is required.
  const { error } = await client.POST('/shop/cerebral/signals/cart.added', { body: { sku: 'emma' } });
  assert.equal(error?.violations?.[0].field, 'quantity');
}

// Values in the path and the query, and an answer with every kind of type.
{
  const { data } = await client.GET('/shop/books/{page}', {
    params: { path: { page: 3 }, query: { genres: ['CRIME', 'sci-fi'], prices: { from: 5, to: 9 } } },
  });
  assert.deepEqual(data?.asked, { page: 3, genres: ['CRIME', 'sci-fi'], prices: { from: 5, to: 9 }, order: [] });
  const book = data.books?.items?.[0];
  assert.deepEqual(
    book?.formats?.map((format) => ('pages' in format ? format.pages : format.voice)),
    [300, 'low'],
  );
  assert.deepEqual(
    book.offers?.map((offer) => (offer.kind === 'percent' ? offer.off : offer.item)),
    [10, 'bookmark'],
  );
  const typed: (string | number | null | undefined)[] = [book.isbn, book.price, book.printed, book.publisher?.founded];
  assert.deepEqual(typed, ['978', 19.9, '2029-05', '02.01.1999']);
  assert.equal(data.categories?.items?.[0].children?.[0].name, 'Crime');
}
{
  const order = [{ by: 'price', down: true }];
  const { data } = await client.GET('/shop/books', { params: { query: { 'order:json': JSON.stringify(order) } } });
  assert.deepEqual(data?.asked?.order, order);

  // @ts-expect-error There is no such genre.
  const wrong = await client.GET('/shop/books', { params: { query: { genres: ['POETRY'] } } });
  assert.equal(wrong.response.status, 400);
}
{
  const { data } = await client.GET('/shop/stores/{city}', { params: { path: { city: 'Bø/Vest' }, query: { km: 5 } } });
  assert.deepEqual([data?.city, data?.near], ['Bø/Vest', 5]);
}

// Statuses that steps set.
{
  const missing = await client.GET('/shop/book/{id}', { params: { path: { id: 0 } } });
  const moved = await client.GET('/shop/old/{code}', { params: { path: { code: 'ab' } }, redirect: 'manual' });
  const dropped = await client.POST('/shop/cerebral/signals/orders.dropped');
  assert.deepEqual(
    [missing, moved, dropped].map(({ response }) => response.status),
    [404, 301, 204],
  );
}

// The schema and the server agree on each of these orders.
const order = { address: { city: 'Oslo' }, lines: [{ sku: 'emma', price: 1.5 }], terms: true } as const;
{
  const changes: [number, Partial<Schemas['PlacedInput']>][] = [
    [200, {}],
    [200, { billing: { city: '', zip: 'without @Valid' }, tags: null, mail: 'a@shop.example', deliverOn: '2999-01-01' }],
    [200, { format: { length: 90, voice: 'high' }, offer: { kind: 'gift', item: 'pen' } }],
    [400, { address: undefined }],
    [400, { address: { city: ' ' } }],
    [400, { address: { city: 'Oslo', zip: '12345' } }],
    [400, { lines: [] }],
    [400, { lines: undefined }],
    [400, { lines: [{ sku: 'e' }] }],
    [400, { lines: [{ price: 0 }] }],
    [400, { tags: ['long'] }],
    [400, { mail: 'nobody' }],
    [400, { deliverOn: 'soon' }],
    [400, { terms: undefined }],
  ];
  for (const [status, change] of changes) {
    const body = { ...order, lines: [...order.lines], ...change };
    const { response } = await client.POST('/shop/cerebral/signals/orders.placed', { body });
    assert.equal(response.status, status, JSON.stringify(change));
  }
}

// Forms, with their fields nested as the document's encoding says.
function fields(value: unknown, name = ''): [string, string][] {
  return typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => fields(inner, name ? `${name}[${key}]` : key))
    : [[name, String(value)]];
}
{
  const { data } = await client.POST('/shop/cerebral/signals/orders.placed', {
    body: { ...order, lines: [...order.lines] },
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    bodySerializer: (body) => `${new URLSearchParams(fields(body))}`,
  });
  assert.deepEqual(data?.last?.lines, order.lines);
}
{
  const { data } = await client.POST('/shop/cerebral/signals/orders.attached', {
    body: { scan: 'text', pin: '1234', address: { city: 'Oslo' } },
    bodySerializer: ({ scan, ...rest }) => {
      const form = new FormData();
      form.append('scan', new Blob([scan], { type: 'text/plain' }), 'scan.txt');
      fields(rest).forEach(([name, value]) => form.append(name, value));
      return form;
    },
  });
  assert.deepEqual([data?.scan, data?.address?.city], [{ name: 'scan.txt', type: 'text/plain', size: 4 }, 'Oslo']);
}

// Roles.
for (const [user, status] of [[null, 401], ['guest', 403], ['buyer', 200]] as const) {
  const headers = { Authorization: user && `Basic ${btoa(`${user}:secret`)}` };
  const filled = await client.POST('/shop/cerebral/signals/stock.filled', { headers });
  const counted = await client.POST('/shop/cerebral/signals/stock.counted', { headers });
  assert.deepEqual([filled.response.status, counted.response.status], [status, user ? 200 : 401]);
}
assert.deepEqual((await client.POST('/shop/cerebral/signals/stock.viewed')).data, {});

// A module without types, and routes that share a path with resources.
assert.equal((await client.POST('/shop/cerebral/signals/notes.noted', { body: { text: 'Hi' } })).data?.text, 'Hi');
assert.equal((await client.GET('/shop/lines')).data?.text, 'of a resource');
assert.ok((await client.GET('/shop/reviews/{book}', { params: { path: { book: 'emma' } } })).data?.books);
await client.POST('/shop/reviews/{book}', { params: { path: { book: 'emma' } } });

assert.deepEqual([...notCalled], []);
console.log('Every operation was called.');
