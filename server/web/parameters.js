// Which numbers and choices of a request get a control, and over what range.
import { isObject, parentOf, setValue, valueAt, walk } from './json.js';

/**
 * @import { Json } from './json.js'
 * @typedef {{ low: number, high: number, step?: number }} Range Without a step, the scale is logarithmic.
 * @typedef {object} Parameter A range, a choice of words, or else a switch.
 * @property {string} pointer
 * @property {Json} value
 * @property {Range} [range]
 * @property {string[]} [choices]
 * @property {(value: Json) => void} set Changes the request in place.
 */

const MOST = 24;

/** What a method takes where the request is silent. @type {Record<string, Json>} */
const DEFAULTS = {
  'render-fewest': { angle_deg: null },
  'biarc-interpolate': { joint: 'auto', estimate: 'circle', closed: false },
  'biarc-single_conic': { closed: false },
  'biarc-surface_spline': { closed: false, continuity: 'G2' },
  'biarc-toolpath': { kerf: 0, order: 'shortest', machine: null },
  'join-blend': { continuity: 'G2', tension: [1, 1] },
  'join-chain': { gap: null },
  'join-composite': { continuity: 'G2' },
  'join-conic_spline': { tension: 1, closed: false },
  'join-shaped_spline': { alpha: [1, 0, 0], beta: [1, 0], shaping: 'discrete', closed: false },
  'join-fillet': { continuity: 'G1' },
  'join-spline': { parameters: 'centripetal', closed: false },
  'join-strip': { alpha: 2, beta: 2 },
  'patch-face': { start_deg: 0, sweep_deg: 360, caps: false },
  'rotation-biarc': { timing: 'keys' },
  'rotation-slerp': { timing: 'keys' },
};

/** What each machine asks for. Null is for the user to fill in: power, feed and depth are never guessed. @type {Record<string, Json>} */
const MACHINES = {
  laser: { dialect: 'grbl', feed: null, power: null },
  mill: { dialect: 'grbl', feed: null, depth: null, step_down: null },
  plotter: { dialect: 'grbl', feed: null },
};

/** Fields of which a request may have only one. */
const RIVALS = [['tolerance', 'steps', 'step'], ['tolerance_deg', 'samples', 'rate', 'at'], ['joint', 'through']];
const UNSAMPLED = ['render-length', 'patch-chart', 'join-inspect', 'join-evaluate'];

/** @param {string} name @returns {Record<string, string[] | undefined>} */
const choicesFor = (name) => ({
  '/joint': ['auto', 'equal_chord', 'equal_k', 'minimal_twist'],
  '/continuity': { 'join-blend': ['G1', 'G2', 'G3'], 'join-fillet': ['G1', 'G2'], 'biarc-surface_spline': ['G1', 'G2'] }[name] ?? ['G0', 'G1', 'C1', 'G2'],
  '/estimate': ['circle', 'polygon'],
  '/order': name === 'biarc-toolpath' ? ['shortest', 'file'] : undefined,
  '/machine': Object.keys(MACHINES),
  '/dialect': ['grbl', 'linuxcnc', 'marlin'],
  '/parameters': ['centripetal', 'chord', 'uniform'],
  '/shaping': ['discrete', 'continuous'],
  '/timing': ['keys', 'constant_speed'],
});

/** The first pattern that a pointer matches gives its range. @param {number} size @param {boolean} meshed @returns {[RegExp, Range][]} */
const rangesFor = (size, meshed) => [
  [/^\/tolerance$/, { low: size * (meshed ? 1e-4 : 1e-5), high: size / 10 }],
  [/^\/tolerance_deg$/, { low: 0.005, high: 20 }],
  [/^\/(steps|rate)$/, { low: 2, high: 120, step: 1 }],
  [/^\/samples$/, { low: 2, high: 1000, step: 1 }],
  [/^\/(gap|step)$/, { low: size * 1e-5, high: size / 10 }],
  [/^\/(feed|power)$/, { low: 10, high: 10000 }],
  [/^\/(depth|step_down)$/, { low: 0.1, high: 50 }],
  [/^\/(alpha|beta)(\/\d+)?\/0$/, { low: 0.2, high: 5 }],
  [/^\/(alpha|beta)(\/\d+)+$/, { low: 0, high: 20, step: 0.1 }],
  [/^\/(alpha|beta)$|^\/tension(\/\d)?$|\/weights\/\d+$/, { low: 0.1, high: 10 }],
  [/^\/(shape|to).*\/(radius|radii\/\d|focal_length)$|^\/(leg|radius)$/, { low: size / 100, high: size }],
  [/^\/t\/\d+$|^\/touch\/\d+\/at$|^\/reparameterize$/, { low: 0, high: 1, step: 0.01 }],
  [/^\/kerf$/, { low: 0, high: 20, step: 0.1 }],
  [/^\/angle_deg$/, { low: 0.5, high: 90 }],
  [/^\/corner_deg$/, { low: 1, high: 179, step: 1 }],
  [/\/(start|sweep|rotation|angle)_deg$/, { low: -360, high: 360, step: 1 }],
];

/** @param {Json} request @param {string} name ROUTE-METHOD @param {number} size Of the picture. @returns {Parameter[]} */
export function parametersOf(request, name, size) {
  const defaults = Object.hasOwn(DEFAULTS, name) ? structuredClone(DEFAULTS[name]) : {};
  const tolerance = UNSAMPLED.includes(name) ? {} : { [name.startsWith('rotation') ? 'tolerance_deg' : 'tolerance']: null };
  const given = Object.entries(request).filter(([, value]) => value !== null);
  const machine = Object.hasOwn(MACHINES, typeof request.machine === 'string' ? request.machine : '') ? MACHINES[request.machine] : {};
  const full = { ...tolerance, ...defaults, ...machine, ...Object.fromEntries(given) };
  const [ranges, choices] = [rangesFor(size, name.startsWith('patch') || name === 'join-strip'), choicesFor(name)];
  const parameters = [];
  for (const [pointer, value] of walk(full)) {
    const member = pointer.split('/')[1];
    const numeric = typeof value === 'number' || (!parentOf(pointer) && (value === null || (!isObject(value) && member in tolerance)));
    const range = numeric ? ranges.find(([pattern]) => pattern.test(pointer))?.[1] : undefined;
    if (!range && !choices[pointer] && pointer !== '/closed' && pointer !== '/caps') continue;
    /** @param {Json} wanted */
    const set = (wanted) => {
      for (const rival of RIVALS.find((set) => set.includes(member)) ?? []) if (rival !== member) delete request[rival];
      if (member === 'machine') for (const field of Object.keys(machine)) if (!(field in MACHINES[wanted])) delete request[field];
      request[member] ??= valueAt(full, `/${member}`);
      setValue(request, pointer, wanted);
    };
    if (parameters.push({ pointer, value, range, choices: choices[pointer], set }) === MOST) break;
  }
  return parameters;
}
