// What the scripts share: the choice of rows, and Markdown.
export const isWanted = ({ name }) => name.startsWith(process.env.ROW ?? '');

export function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function withUnit(value, step, units) {
  let unit = 0;
  for (; value >= 999.5 && unit + 1 < units.length; unit++) value /= step;
  return `${Number(value.toPrecision(3))} ${units[unit]}`;
}

export const time = (nanoseconds) => withUnit(nanoseconds, 1000, ['ns', 'µs', 'ms', 's']);
export const bytes = (count) => withUnit(count, 1024, ['B', 'KiB', 'MiB', 'GiB']);
export const whole = (value) => Math.round(value).toLocaleString('en-US');
export const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;
export const verdict = (text, met) => (met ? text : `${text}, missed`);

// Prints each row as soon as it is measured. `measure` gives its cells, by their headings.
export async function printTable(rows, measure) {
  const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
  const wanted = rows.filter(isWanted);
  for (const row of wanted) {
    const cells = { row: `\`${row.name}\``, ...(await measure(row)) };
    if (row === wanted[0]) {
      print(Object.keys(cells));
      print(Object.values(cells).map((cell) => (/^[\d.,]+( [nµm]?s\b| \S*B|[×%]|$)/.test(cell) ? '--:' : '---')));
    }
    print(Object.values(cells));
  }
  if (wanted.length > 0) console.log();
}
