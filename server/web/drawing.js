// The outlines of an SVG file, as shapes. The file is parsed apart, and never joins the page.
import { mapPath, parsePath, printPath } from './path.js';

const GROUPS = ['svg', 'g', 'a', 'switch'];
const LEFT_OUT = ['text', 'image', 'use', 'foreignObject'];

/** @param {Element} element @returns {string} Path data; empty if the element has no outline. */
function outlineOf(element) {
  const text = (/** @type {string} */ name) => element.getAttribute(name) ?? '';
  const [x, y, cx, cy, w, h, x1, y1, x2, y2] = 'x y cx cy width height x1 y1 x2 y2'.split(' ').map((name) => parseFloat(text(name)) || 0);
  const [rx, ry] = [['rx', 'ry'], ['ry', 'rx']].map(([own, other]) => parseFloat(text('r') || text(own) || text(other)) || 0);
  switch (element.localName) {
    case 'path':
      return text('d');
    case 'line':
      return `M${x1} ${y1} L${x2} ${y2}`;
    case 'polyline':
    case 'polygon':
      return text('points') && `M${text('points')}${element.localName === 'polygon' ? 'Z' : ''}`;
    case 'circle':
    case 'ellipse':
      return rx > 0 && ry > 0 ? `M${cx + rx} ${cy} A${rx} ${ry} 0 0 1 ${cx - rx} ${cy} A${rx} ${ry} 0 0 1 ${cx + rx} ${cy}Z` : '';
    case 'rect': {
      const [a, b] = [Math.min(rx, w / 2), Math.min(ry, h / 2)];
      const corner = (/** @type {number} */ dx, /** @type {number} */ dy) => (a + b > 0 ? `a${a} ${b} 0 0 1 ${dx} ${dy}` : '');
      const d = `M${x + a} ${y} H${x + w - a}${corner(a, b)} V${y + h - b}${corner(-a, b)} H${x + a}${corner(-a, -b)} V${y + b}${corner(a, -b)}Z`;
      return w > 0 && h > 0 ? d : '';
    }
    default:
      return '';
  }
}

/** @param {SVGGraphicsElement} element @param {DOMMatrix} outer */
function matrixOf(element, outer) {
  return [...element.transform.baseVal].reduce((m, { matrix }) => m.multiply(matrix), outer);
}

/**
 * @param {string} text Path data, or a whole SVG document.
 * @returns {{ paths: string[], skipped: number }} `skipped` counts text, images and clones.
 */
export function readDrawing(text) {
  if (!text.trimStart().startsWith('<')) return { paths: text.trim() ? [text.trim()] : [], skipped: 0 };
  // The parser of HTML forgives a missing namespace, as pasted markup often has. Styles and
  // handlers are renamed: they cannot act in this document, but would be logged as breaches.
  const inert = text.replace(/(?<=[\s<]|<\/)(style|on\w+)(?=[\s=>])/gi, 'data-$1');
  const root = new DOMParser().parseFromString(inert, 'text/html').querySelector('svg');
  const drawing = { paths: /** @type {string[]} */ ([]), skipped: 0 };
  /** @param {Element} element @param {DOMMatrix} outer */
  const visit = (element, outer) => {
    const hidden = element.getAttribute('display') === 'none' || /display\s*:\s*none/.test(element.getAttribute('data-style') ?? '');
    if (hidden || !(element instanceof SVGGraphicsElement)) return;
    const matrix = matrixOf(element, outer);
    if (GROUPS.includes(element.localName)) for (const child of element.children) visit(child, matrix);
    if (LEFT_OUT.includes(element.localName)) drawing.skipped++;
    const d = outlineOf(element);
    const commands = matrix.isIdentity ? undefined : parsePath(d);
    if (d) drawing.paths.push(commands ? printPath(mapPath(commands, matrix)) : d);
  };
  if (root) visit(root, new DOMMatrix());
  return drawing;
}
