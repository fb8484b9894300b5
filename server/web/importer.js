// The ways in which a drawing or a table arrives: typed, pasted, opened or dropped.
import { byId, find } from './dom.js';

/**
 * @param {(shape: object) => void} pasted Gets a request's `shape`.
 * @param {(file: File) => void} opened
 */
export function watchImports(pasted, opened) {
  const [field, picker] = [find('path-data', HTMLInputElement), find('file', HTMLInputElement)];

  /** @param {string} text */
  const take = (text) => pasted(text.trimStart().startsWith('<') ? { type: 'svg', document: text } : { type: 'svg', d: text.trim() });

  field.oninput = () => field.value.trim() && take(field.value);
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files?.[0]) opened(picker.files[0]);
    picker.value = '';
  };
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
      if (type === 'drop' && event.dataTransfer.files[0]) opened(event.dataTransfer.files[0]);
    });
  }
}
