// Calls to the service, and the shapes of its answers.
import { parseObject } from './json.js';

/**
 * @import { Vec } from './vector.js'
 * @typedef {{ points: Vec[], weights: number[] }} Segment
 * @typedef {{ segments?: Segment[], polyline?: Vec[], arcs?: unknown[], conic?: { kind: string } }} Curve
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
 * @property {Note[]} [warnings]
 *
 * @typedef {object} Result
 * @property {Answer} answer
 * @property {Curve[]} source The request's own shape, where the answer does not repeat it.
 * @typedef {{ result: Result, problem?: undefined } | { result?: undefined, problem: Note }} Outcome
 */

/** How long a request may hold back the next one, in milliseconds. */
const PATIENCE = 120;
const WITHOUT_SOURCE = ['fit', 'fillet', 'inspect', 'evaluate', 'transform'];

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

/** @param {string} path @param {string} text @param {AbortSignal} signal @returns {Promise<Outcome>} */
async function ask(path, text, signal) {
  const { method, shape } = parseObject(text);
  const source = WITHOUT_SOURCE.includes(method)
    ? post('/conic/render', JSON.stringify({ shape, include: ['segments'] }), signal)
    : undefined;
  const { blob, problem } = await post(path, text, signal);
  if (problem) return { problem };
  const answer = parseObject(await blob.text());
  const { curves = [] } = parseObject((await (await source)?.blob?.text()) ?? '');
  return { result: { answer, source: curves } };
}

/** Keeps up with a changing request, and reports no outcome after that of a later one. */
export class Feed {
  /** Oldest first. @type {AbortController[]} */
  #running = [];
  /** @type {[string, string] | undefined} */
  #waiting;
  #timer = 0;
  #report;

  /** @param {(outcome: Outcome, text: string) => void} report */
  constructor(report) {
    this.#report = report;
  }

  /** @param {string} path @param {string} text */
  send(path, text) {
    this.#waiting = [path, text];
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
    const [path, text] = this.#waiting;
    this.#waiting = undefined;
    const call = new AbortController();
    this.#running.push(call);
    const outcome = await ask(path, text, call.signal);
    if (call.signal.aborted) return;
    for (const done of this.#running.splice(0, this.#running.indexOf(call) + 1)) done.abort();
    this.#start();
    this.#report(outcome, text);
  }
}
