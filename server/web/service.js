// Calls to the service, and the shapes of its answers.
import { isObject, parseJson, parseObject } from './json.js';

/**
 * @import { Json } from './json.js'
 * @import { Vec } from './vector.js'
 * @typedef {{ points: Vec[], weights: number[] }} Segment
 * @typedef {{ segments?: Segment[], polyline?: Vec[], arcs?: unknown[], conic?: { kind: string }, layer?: string, id?: string, color?: string }} Curve
 * @typedef {{ points: Vec[], degree: number | number[] }} Patch
 * @typedef {{ vertices: Vec[], triangles: number[][] }} Mesh
 * @typedef {{ point: Vec, curvature: number, levels?: { points: Vec[], brianchon: Vec[] }[] }} Sample
 * @typedef {{ code: string, detail: string, pointer?: string, line?: number, column?: number }} Note
 *
 * @typedef {object} Answer
 * @property {Curve[]} [curves]
 * @property {{ point: Vec, continuity: string }[]} [joints]
 * @property {Sample[]} [samples]
 * @property {Patch[]} [patches]
 * @property {Mesh} [mesh]
 * @property {number[][]} [forward]
 * @property {{ degree: number }} [transition]
 * @property {string} [order]
 * @property {number[]} [times]
 * @property {Vec[]} [quaternions]
 * @property {Vec[]} [positions]
 * @property {number} [max_error]
 * @property {number} [max_error_deg]
 * @property {number} [cut_length]
 * @property {number} [travel_length]
 * @property {number} [seconds]
 * @property {Note[]} [warnings]
 *
 * @typedef {{ path: string, text: string, file?: File }} Draft With a file, the text has the other fields.
 *
 * @typedef {object} Result
 * @property {Answer} answer
 * @property {Json[]} [batch] The answer as it came, if that was several.
 * @property {Curve[]} source The request's own shape, where the answer does not repeat it; of a toolpath, its preview.
 * @typedef {{ result: Result, problem?: undefined } | { result?: undefined, problem: Note }} Outcome
 */

/** How long a request may hold back the next one, in milliseconds. */
const PATIENCE = 120;
const WITHOUT_SOURCE = ['fit', 'fillet', 'inspect', 'evaluate', 'transform'];
export const READ_OPTIONS = ['file_units', 'dpi', 'frame', 'layers', 'colors', 'flat', 'columns'];

export const access = { token: '' };

/** Relative to the page, so that a proxy may add a prefix. @param {string} target */
export const urlOf = (target) => new URL(`.${target}`, location.href).href;

/**
 * @param {string} target
 * @param {string | Blob} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<{ blob: Blob, problem?: undefined } | { blob?: undefined, problem: Note }>}
 */
export async function post(target, body, signal) {
  if (/[^ -~]/.test(access.token)) return { problem: { code: 'unauthorized', detail: 'A token is plain ASCII.' } };
  const headers = new Headers(typeof body === 'string' ? { 'Content-Type': 'application/json' } : {});
  if (access.token) headers.set('Authorization', `Bearer ${access.token}`);
  try {
    const response = await fetch(urlOf(target), { method: 'POST', headers, body, signal });
    if (response.ok) return { blob: await response.blob() };
    // A proxy's own refusal is no problem document.
    const code = response.status === 401 ? 'unauthorized' : `http_${response.status}`;
    const detail = `The service answered with status ${response.status}.`;
    return { problem: { code, detail, ...parseObject(await response.text()) } };
  } catch {
    return { problem: { code: 'unreachable', detail: 'The service does not answer. Check that it is running.' } };
  }
}

/** A list of plain words or numbers goes with commas, and any other structure as JSON. @param {unknown} value */
function asParameter(value) {
  const plain = Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'number' || (typeof item === 'string' && /^[\w#.-]+$/.test(item)));
  return typeof value === 'object' && !plain ? JSON.stringify(value) : String(value);
}

/** @param {Draft} draft @param {object} [options] More for the query. */
export function targetOf({ path, text, file }, options = {}) {
  const fields = Object.entries({ ...(file && parseObject(text)), ...options }).filter(([, value]) => value !== null);
  const query = String(new URLSearchParams(fields.map(([name, value]) => [name, asParameter(value)])));
  return query ? `${path}?${query.replaceAll('%2C', ',')}` : path;
}

/** @param {Draft} draft @param {object} [options] @param {AbortSignal} [signal] @returns {ReturnType<typeof post>} */
export async function submit(draft, options, signal) {
  if (draft.file && !isObject(parseJson(draft.text)))
    return { problem: { code: 'malformed_json', detail: 'Write the fields for the file as one JSON object, such as {"tolerance": 0.1}.' } };
  return post(targetOf(draft, options), draft.file ?? draft.text, signal);
}

/** @param {Awaited<ReturnType<typeof post>> | undefined} reply @returns {Promise<Curve[]>} */
const curvesOf = async (reply) => parseObject((await reply?.blob?.text()) ?? '').curves ?? [];

/** @param {Draft} draft @param {AbortSignal} signal */
async function shapeOf({ text, file }, signal) {
  const request = parseObject(text);
  if (!WITHOUT_SOURCE.includes(request.method)) return [];
  const fields = Object.fromEntries(['units', ...(file ? [...READ_OPTIONS, 'closed'] : ['shape'])].map((name) => [name, request[name]]));
  return curvesOf(await submit({ path: '/conic/render', text: JSON.stringify(fields), file }, { include: 'segments' }, signal));
}

/** The service draws it, and reads the drawing back as curves. @param {Draft} draft @param {AbortSignal} signal */
async function previewOf(draft, signal) {
  const { blob } = await submit(draft, { format: 'svg', y: 'down' }, signal);
  return curvesOf(blob && (await post('/conic/render?frame=file&include=segments', blob, signal)));
}

/** A batch as one answer: all its curves, and each item's problem or warnings. @param {Json[]} items @returns {Answer} */
function overviewOf(items) {
  const warnings = items.flatMap((item, i) => (item.code ? [item] : (item.warnings ?? [])).map((/** @type {Note} */ note) => ({ ...note, pointer: `/${i}${note.pointer ?? ''}` })));
  const curves = items.flatMap((item) => item.curves ?? []);
  return curves.length > 0 ? { curves, warnings } : { ...items.find((item) => !item.code), warnings };
}

/** @param {Draft} draft @param {AbortSignal} signal @returns {Promise<Outcome>} */
async function ask(draft, signal) {
  const shape = shapeOf(draft, signal);
  const { blob, problem } = await submit(draft, {}, signal);
  if (problem) return { problem };
  const answer = parseJson(await blob.text()) ?? {};
  if (Array.isArray(answer)) return { result: { answer: overviewOf(answer), batch: answer, source: [] } };
  return { result: { answer, source: await ('cut_length' in answer ? previewOf(draft, signal) : shape) } };
}

/** Keeps up with a changing request, and reports no outcome after that of a later one. */
export class Feed {
  /** Oldest first. @type {AbortController[]} */
  #running = [];
  /** @type {Draft | undefined} */
  #waiting;
  #timer = 0;
  #report;

  /** @param {(outcome: Outcome, draft: Draft) => void} report */
  constructor(report) {
    this.#report = report;
  }

  /** @param {Draft} draft */
  send(draft) {
    this.#waiting = draft;
    if (this.#running.length === 0) this.#start();
    else this.#timer ||= setTimeout(() => this.#start(), PATIENCE);
  }

  /** Forgets the requests under way. */
  cancel() {
    this.#waiting = undefined;
    for (const call of this.#running.splice(0)) call.abort();
  }

  async #start() {
    clearTimeout(this.#timer);
    this.#timer = 0;
    if (!this.#waiting) return;
    const draft = this.#waiting;
    this.#waiting = undefined;
    const call = new AbortController();
    this.#running.push(call);
    const outcome = await ask(draft, call.signal);
    if (call.signal.aborted) return;
    for (const done of this.#running.splice(0, this.#running.indexOf(call) + 1)) done.abort();
    this.#start();
    this.#report(outcome, draft);
  }
}
