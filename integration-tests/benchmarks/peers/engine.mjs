// The workloads of docs/performance.md on JavaScript peers, one JSON line per peer and workload.
// Usage: node engine.mjs [peer [workload]]
import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'

process.env.NODE_ENV = 'production'
const require = createRequire(import.meta.url)

const WORKLOADS = ['counter', 'form', 'wide', 'list', 'watchers', 'computed', 'request']
const CHECKSUM_OPS = 1000
const WARM_UP_MS = 3000
const MEASURE_MS = 3000

const range = (n, make = (k) => k) => Array.from({ length: n }, (_, k) => make(k))
const names = (prefix, n) => range(n, (k) => prefix + k)
const keyed = (keys, make) => Object.fromEntries(keys.map((key, k) => [key, make(k)]))
const script = { open: '<script>window.CEREBRAL_STATE = ', close: '</script>' }
const parseScript = (text) => JSON.parse(text.slice(script.open.length, -script.close.length))

// What all peers share: initial state, the props of operation i, and the integers behind the checksum.
const shapes = {
  counter: () => ({ state: { count: 0 }, props: () => undefined, digest: (s) => [s.count] }),
  form(ids = names('u', 64), nicks = range(7, (k) => 'n'.repeat(k + 1))) {
    const user = () => ({ name: '', age: 0, active: false, profile: { nick: '', seen: 0, theme: 'dark' } })
    return {
      state: { status: 'idle', adults: 0, minors: 0, users: keyed(ids, user), recent: range(20, () => 'u0') },
      props: (i) => ({ id: ids[i % 64], name: nicks[i % 7], age: 10 + (i % 23) }),
      digest: (s) => [
        s.status.length, s.adults, s.minors,
        ...ids.map((id) => s.users[id]).flatMap((u) => [u.name.length, u.age, +u.active, u.profile.nick.length, u.profile.seen]),
        ...s.recent.map((id) => ids.indexOf(id)),
      ],
    }
  },
  wide: (keys = names('e', 100_000)) => ({
    state: { entries: keyed(keys, (k) => ({ id: k, value: 0 })) },
    props: (i) => ({ key: keys[(i * 7919) % 100_000], value: i + 1 }),
    digest: (s) => keys.map((key) => s.entries[key].value),
  }),
  list: () => ({ state: { items: range(10_000) }, props: (i) => ({ value: 10_000 + i }), digest: (s) => [...s.items] }),
  watchers(keys = names('c', 10_000), fired = 0, total = 0) {
    return {
      keys,
      state: { cells: keyed(keys, () => 0) },
      props: (i) => ({ key: keys[(i * 7919) % 10_000] }),
      react: (k, value) => void (fired++, (total += k + value)),
      digest: () => [fired, total],
    }
  },
  computed: () => ({ state: { input: 0 }, props: (i) => ({ value: i + 1 }) }),
  request: (modules = names('m', 20), signals = names('s', 10)) => ({
    modules,
    signals,
    moduleState: (k) => ({ count: 0, last: 0, title: modules[k], tags: ['a', 'b', 'c'] }),
    moduleOf: (i) => modules[i % 20],
    signalOf: (i) => signals[Math.floor(i / 20) % 10],
    props: (i) => ({ n: i + 1 }),
  }),
}

// A peer turns a shape into {op(i)} plus either state() or decode(result of op), which feed the checksum.
const peers = {
  cerebral() {
    const { default: App, UniversalApp, Reaction, state, moduleState, props, string } = require('cerebral')
    const { increment, merge, push, set, shift, toggle, when } = require('cerebral/factories')
    function single(shape, sequence, more) {
      const app = App({ state: shape.state, sequences: { go: sequence }, ...more }, { devtools: null })
      const go = app.getSequence('go')
      return { app, op: (i) => go(shape.props(i)), state: () => app.getState() }
    }
    return {
      counter: (shape) => single(shape, [increment(state`count`)]),
      form: (shape) =>
        single(shape, [
          set(state`status`, 'saving'),
          set(state`users.${props`id`}.name`, props`name`),
          set(state`users.${props`id`}.age`, props`age`),
          when(props`age`, (age) => age >= 18),
          { true: [increment(state`adults`)], false: [increment(state`minors`)] },
          merge(state`users.${props`id`}.profile`, { nick: props`name`, seen: props`age` }),
          toggle(state`users.${props`id`}.active`),
          push(state`recent`, props`id`),
          shift(state`recent`),
          set(state`status`, string`saved ${props`id`}`),
        ]),
      wide: (shape) => single(shape, [set(state`entries.${props`key`}.value`, props`value`)]),
      list: (shape) => single(shape, [push(state`items`, props`value`), shift(state`items`)]),
      watchers: (shape) =>
        single(shape, [increment(state`cells.${props`key`}`)], {
          reactions: keyed(shape.keys, (k) => Reaction({ value: state`cells.${shape.keys[k]}` }, ({ value }) => shape.react(k, value))),
        }),
      computed(shape) {
        const tags = [state`input`, state`c1`, state`c2`, state`c3`, state`c4`, state`c5`]
        for (let k = 1; k <= 5; k++) shape.state[`c${k}`] = (get) => 2 * get(tags[k - 1]) + k
        const { app, op } = single(shape, [set(tags[0], props`value`)])
        return { op: (i) => (op(i), app.get(tags[5])), decode: (value) => [value] }
      },
      request(shape) {
        const root = {
          modules: keyed(shape.modules, (k) => ({
            state: shape.moduleState(k),
            sequences: keyed(shape.signals, (j) => [increment(moduleState`count`, j + 1), set(moduleState`last`, props`n`)]),
          })),
        }
        return {
          async op(i) {
            const app = UniversalApp(root)
            await app.runSequence(`${shape.moduleOf(i)}.${shape.signalOf(i)}`, shape.props(i))
            return app.getScript()
          },
          decode: (text, i) => ['count', 'last'].map((key) => parseScript(text)[`${shape.moduleOf(i)}.${key}`]),
        }
      },
    }
  },

  overmind() {
    const { createOvermind, createOvermindSSR, derived } = require('overmind')
    const { namespaced } = require('overmind/config')
    function single(shape, go) {
      const app = createOvermind({ state: shape.state, actions: { go } }, { devtools: false })
      return { app, op: (i) => app.actions.go(shape.props(i)), state: () => app.state }
    }
    return {
      counter: (shape) => single(shape, ({ state }) => void state.count++),
      form: (shape) =>
        single(shape, ({ state }, { id, name, age }) => {
          state.status = 'saving'
          state.users[id].name = name
          state.users[id].age = age
          if (age >= 18) state.adults++
          else state.minors++
          Object.assign(state.users[id].profile, { nick: name, seen: age })
          state.users[id].active = !state.users[id].active
          state.recent.push(id)
          state.recent.shift()
          state.status = `saved ${id}`
        }),
      wide: (shape) => single(shape, ({ state }, { key, value }) => void (state.entries[key].value = value)),
      list: (shape) => single(shape, ({ state }, { value }) => void (state.items.push(value), state.items.shift())),
      watchers(shape) {
        const bench = single(shape, ({ state }, { key }) => void state.cells[key]++)
        shape.keys.forEach((key, k) => bench.app.reaction((state) => state.cells[key], (value) => shape.react(k, value)))
        return bench
      },
      computed(shape) {
        const keys = ['input', 'c1', 'c2', 'c3', 'c4', 'c5']
        for (let k = 1; k <= 5; k++) shape.state[keys[k]] = derived((state) => 2 * state[keys[k - 1]] + k)
        const { app, op } = single(shape, ({ state }, { value }) => void (state.input = value))
        return { op: (i) => (op(i), app.state.c5), decode: (value) => [value] }
      },
      request(shape) {
        const config = namespaced(
          keyed(shape.modules, (k) => ({
            state: shape.moduleState(k),
            actions: keyed(shape.signals, (j) => ({ state }, { n }) => {
              state[shape.modules[k]].count += j + 1
              state[shape.modules[k]].last = n
            }),
          }))
        )
        return {
          op(i) {
            const app = createOvermindSSR(config)
            app.actions[shape.moduleOf(i)][shape.signalOf(i)](shape.props(i))
            return script.open + JSON.stringify(app.hydrate()) + script.close
          },
          decode: (text, i) =>
            ['count', 'last'].map((key) => parseScript(text).find((m) => m.path === `${shape.moduleOf(i)}.${key}`).args[0]),
        }
      },
    }
  },
}

async function measure(peer, workload) {
  const shape = shapes[workload]()
  const { op, state, decode } = peers[peer]()[workload](shape)

  let i = 0
  const results = []
  for (; i < CHECKSUM_OPS; i++) results.push(await op(i))
  const integers = decode ? results.flatMap(decode) : shape.digest(state())
  const checksum = integers.reduce((h, v) => (h * 31 + v) % 1_000_000_007, 0)

  // Batches grow to about 10 ms. Between them the event loop turns, so that the peers' timers can fire.
  let batch = 1
  async function opsPerSecond(ms) {
    const [first, start] = [i, performance.now()]
    let now = start
    while (now - start < ms) {
      for (const end = i + batch; i < end; i++) {
        const result = op(i)
        if (result instanceof Promise) await result
      }
      await new Promise(setImmediate)
      if (performance.now() - now < 5) batch *= 2
      now = performance.now()
    }
    return Math.round(((i - first) * 1000) / (now - start))
  }
  await opsPerSecond(WARM_UP_MS)
  console.log(JSON.stringify({ peer, workload, opsPerSecond: await opsPerSecond(MEASURE_MS), checksum }))
}

const [peer, workload] = process.argv.slice(2)
if (workload) await measure(peer, workload)
else
  for (const w of WORKLOADS)
    for (const p of peer ? [peer] : Object.keys(peers))
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), p, w], { stdio: 'inherit' })
