// SVG path data, as absolute commands whose points can be moved.

/** Its numbers end in points; H and V become L. @typedef {{ letter: string, numbers: number[] }} Command */

/** @type {Record<string, number>} */
const COUNTS = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, A: 7, Z: 0 };
const LETTER = /[\s,]*([MLHVCSQTAZ])/iy;
const NUMBER = /[\s,]*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/iy;
const FLAG = /[\s,]*([01])/y;

/** Where each point starts among the numbers. @param {Command} command */
export const pointPlaces = ({ letter, numbers }) => (letter === 'A' ? [5] : [0, 2, 4].slice(0, numbers.length / 2));

/** @param {string} d @returns {Command[] | undefined} Nothing, if the data is not valid. */
export function parsePath(d) {
  let at = 0;
  const take = (/** @type {RegExp} */ pattern) => {
    pattern.lastIndex = at;
    const match = pattern.exec(d);
    if (match) at = pattern.lastIndex;
    return match?.[1];
  };
  const commands = [];
  const end = d.trimEnd().length;
  let [pen, start, implied] = [[0, 0], [0, 0], ''];
  while (at < end) {
    const given = take(LETTER) ?? implied;
    if (!given) return undefined;
    const letter = given.toUpperCase();
    const origin = given === letter ? [0, 0] : pen;
    const numbers = Array.from({ length: COUNTS[letter] }, (_, i) => Number(take(letter === 'A' && (i === 3 || i === 4) ? FLAG : NUMBER)));
    if (!numbers.every(Number.isFinite)) return undefined;
    if (letter === 'H') numbers.push(pen[1] - origin[1]);
    if (letter === 'V') numbers.unshift(pen[0] - origin[0]);
    const command = { letter: 'HV'.includes(letter) ? 'L' : letter, numbers };
    for (const i of pointPlaces(command)) numbers.splice(i, 2, numbers[i] + origin[0], numbers[i + 1] + origin[1]);
    commands.push(command);
    pen = letter === 'Z' ? start : numbers.slice(-2);
    if (letter === 'M') start = pen;
    implied = { M: 'L', m: 'l', Z: '', z: '' }[given] ?? given;
  }
  return commands;
}

/** @param {Command[]} commands */
export function printPath(commands) {
  return commands.map(({ letter, numbers }) => letter + numbers.map((x) => Number(x.toPrecision(14))).join(' ')).join(' ');
}
