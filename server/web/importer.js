// The ways in which a drawing arrives: typed, pasted, opened or dropped.
import { byId, find, toast } from './dom.js';
import { readDrawing } from './drawing.js';

const LARGEST_FILE = 16 << 20;

/** @param {(shape: object) => void} imported Gets a request's `shape`. */
export function watchImports(imported) {
  const [field, picker] = [find('path-data', HTMLInputElement), find('file', HTMLInputElement)];

  /** @param {string} text */
  function take(text) {
    const { paths, skipped } = readDrawing(text);
    const shapes = paths.map((d) => ({ type: 'svg', d }));
    if (shapes.length === 0) return toast('This SVG has no paths or basic shapes.');
    if (skipped > 0) toast(`Left out: ${skipped} of text, images and clones. Convert them to paths first.`);
    imported(shapes.length === 1 ? shapes[0] : shapes);
  }

  /** @param {File | undefined} file */
  async function takeFile(file) {
    if (!file) return;
    const text = file.size <= LARGEST_FILE ? await file.text().catch(() => '') : '';
    if (text.trimStart().startsWith('<')) take(text);
    else toast(`${file.name} is not an SVG file of at most 16 MiB.`);
  }

  field.oninput = () => field.value.trim() && take(field.value);
  byId('open').onclick = () => picker.click();
  picker.onchange = () => takeFile(picker.files?.[0]).then(() => (picker.value = ''));
  document.addEventListener('paste', ({ target, clipboardData }) => {
    const text = clipboardData?.getData('text/plain') ?? '';
    const typing = target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
    if (!typing && /^\s*(<|m\s*[-+.\d])/i.test(text)) take(text);
  });
  for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') takeFile(event.dataTransfer.files[0]);
    });
  }
}
