// The shapes that the server sends. Values arrive as text, so numbers stay exact and keys stay in order.

/**
 * @typedef {'object'|'array'|'string'|'number'|'boolean'|'null'|'absent'|'file'|'masked'|'failure'} ValueType
 * @typedef {{type: ValueType, text: string, size?: number}} Preview
 * @typedef {Preview & {ref: number}} Value A value of an execution, whose insides are fetched by `ref`.
 *
 * @typedef {object} View What the reader has opened in a tree.
 * @property {string[][]} open
 * @property {string[][]} revealed
 * @property {string[][]} more One entry for each further page of a node's children.
 * @property {string} search
 *
 * @typedef {Preview & {path: string[], open?: boolean, computed?: boolean, secret?: boolean, editable?: boolean, instance?: boolean,
 *     changed?: 'here'|'below', match?: boolean, remaining?: number}} Row
 * @typedef {{rows: Row[], truncated?: boolean}} Rows
 */

/**
 * @typedef {'running'|'completed'|'handled'|'failed'|'cancelled'} Outcome
 *
 * @typedef {object} Summary
 * @property {number} id
 * @property {string} signal
 * @property {string} trigger
 * @property {string} [cause]
 * @property {string} scope
 * @property {number} startedAt
 * @property {number} micros
 * @property {Outcome} outcome
 * @property {boolean} [imported]
 * @property {number} [replayOf] The recorded execution that it ran again.
 * @property {number} [depth] How many executions stand above it in its story.
 * @property {number} [unlisted] How many more of its story follow it.
 *
 * @typedef {{executions: Summary[], matching: number, kept: number, dropped: number, newest: number, newer: number,
 *     more?: boolean}} Listing
 *
 * @typedef {object} Flow A step as it is written, with all that could follow it.
 * @property {string} id
 * @property {'sequence'|'parallel'|'effect'|'action'|'async'|'blocking'} kind
 * @property {string} name
 * @property {Flow[]} steps
 * @property {Branch[]} paths
 * @property {Branch[]} handlers
 * @property {string} [key] Names an action across live reloads.
 * @property {string[]} [values] What an operator was given after the tag in its name.
 * @property {string[]} [parameters] The types that a plain method takes.
 * @property {string} [result] The type that it returns.
 * @property {Source} [source]
 * @typedef {{name: string, flow: Flow}} Branch
 *
 * @typedef {{kind: string, path: string[], before: Value, after: Value, added?: Value, removed?: Value,
 *     undone?: boolean}} Mutation
 * @typedef {{name: string, message: string, details?: Value, trace?: string, handler?: string, source?: Source}} Failure
 * @typedef {{provider: string, method: string, arguments: Value, result?: Value, error?: Failure, micros?: number,
 *     http?: {method: string, url: string, status?: number}}} Call
 *
 * @typedef {object} StepRun
 * @property {number} start
 * @property {number} micros
 * @property {'running'|'completed'|'failed'|'cancelled'} status
 * @property {string} [path]
 * @property {Value} props
 * @property {Value} [output]
 * @property {Mutation[]} mutations
 * @property {Call[]} calls
 * @property {{label: string, value: Value}[]} notes
 * @property {number} [omitted] How many mutations, calls, notes and starts were too many to keep.
 * @property {Summary[]} started
 * @property {Failure} [error]
 *
 * @typedef {Summary & {flow: Flow, handlers: Branch[], steps: Record<string, StepRun>, props: Value, parent?: Summary,
 *     started: Summary[], error?: Failure, scopeId?: number, incomplete?: boolean, replayable?: boolean,
 *     story: Story}} Execution
 *
 * @typedef {{template: string, line: number, micros: number, bytes: number, sent?: boolean, scope: number,
 *     page: string}} Render
 * @typedef {{executions: Summary[], omittedExecutions: number, renders: Render[], omittedRenders: number}} Story
 */

/**
 * @typedef {{key: string, prop: string, value: string, lost?: boolean}} Breakpoint
 * @typedef {{id: number, execution?: number, step: string, place: string, scope: string, paths: string[],
 *     failed?: boolean}} Stop
 * @typedef {{breakpoints: Breakpoint[], onFailure?: boolean, stops: Stop[]}} Debugging
 *
 * @typedef {{key: string, byDefault: 'runs'|'answered'|'recorded'|'stops', recordedCalls: string[]}} PlannedStep
 * @typedef {{place: string, aspect: string, subject: string, recorded: Preview, replayed: Preview}} Difference
 * @typedef {{execution: number, outcome: Outcome, differences: Difference[], endedEarly?: string,
 *     droppedState: string[]}} Replay
 */

/**
 * @typedef {{id: number, kind: 'application'|'instance'|'session'|'page'|'request', label: string, openedAt: number,
 *     mutations: number, session?: string, open: boolean, module?: string, members?: Member[]}} Scope
 * @typedef {{state: 'connected'|'away'|'request', who?: Preview, scope?: number, page?: string}} Member
 * @typedef {{scopes: Scope[], latest: number, unlisted: number}} Scopes
 * @typedef {{id: number, kind: string, path: string, after: Preview, by: string, step?: string, execution?: number,
 *     at: number}} Change
 * @typedef {{points: number[], changes: Change[], forgotten: number}} Timeline
 *     `points` holds the id of every kept change, `changes` only those around the chosen one.
 * @typedef {{text: string, dropped: string[]}} Notice
 */

/**
 * @typedef {{className: string, line?: number, kotlin?: boolean}} Source
 * @typedef {{name: string, type: string, input: 'text'|'number'|'boolean'|'choice'|'json', sample: string,
 *     choices?: string[]}} Field
 * @typedef {{name: string, flow: Flow, exposed: boolean, latest: boolean, routes: string[], source?: Source,
 *     propsType?: string, fields?: Field[]}} Signal
 * @typedef {{path: string, scope: string, key?: string, source?: Source, signals: Signal[], handlers: (Branch & {source?: Source})[],
 *     providers: string[]}} Module
 * @typedef {{name: string, from: string, source?: Source}} Provider
 * @typedef {{pattern: string, signal?: string, view?: string}} Route
 * @typedef {{modules: Module[], providers: Provider[], routes: Route[]}} Catalogue
 * @typedef {{kind: 'computed'|'reaction'|'view', name: string, runs: number, dependencies: string[],
 *     source?: Source}} Dependent
 * @typedef {{place: string, problem: string, signal?: string, source?: Source}} Warning
 * @typedef {{id: string, kind: 'route'|'control'|'signal'|'state'|'computed'|'reaction'|'view', name: string,
 *     affects: string[]}} MapNode
 */

export {};
