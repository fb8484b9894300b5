// The ways in which a drawing or a trajectory arrives: typed, pasted, opened or dropped.
import { byId, find, toast } from './dom.js';
import { parseObject } from './json.js';
import { post } from './service.js';
import { boundsOf } from './vector.js';

/** The few poses that stand for a trajectory, as a request; nothing if the file is none. @param {File} file */
async function posesOf(file) {
  /** @param {string} query */
  const sample = async (query) => parseObject((await (await post(`/quaternion/interp?method=slerp&${query}`, file)).blob?.text()) ?? '');
  const rough = await sample('samples=200');
  const tolerance = rough.positions && Number((boundsOf(rough.positions).size / 500 || 1).toPrecision(1));
  const { times, quaternions, positions } = rough.times ? await sample(`tolerance_deg=0.5&decimals=9${tolerance ? `&tolerance=${tolerance}` : ''}`) : rough;
  return times && { method: 'slerp', tolerance_deg: 0.5, tolerance, keys: quaternions, positions, times };
}

/**
 * @param {(shape: object) => void} imported Gets a request's `shape`.
 * @param {(request: object) => void} played Gets the request for a motion.
 */
export function watchImports(imported, played) {
  const [field, picker] = [find('path-data', HTMLInputElement), find('file', HTMLInputElement)];

  /** @param {string} text */
  const take = (text) => imported(text.trimStart().startsWith('<') ? { type: 'svg', document: text } : { type: 'svg', d: text.trim() });

  /** A drawing in plain text rides in the request, and keeps its page. Of any other file, the request gets the curves.
   * @param {File | undefined} file */
  async function takeFile(file) {
    if (!file) return;
    const { blob, problem } = await post('/conic/render?include=segments', file);
    const { curves, warnings = [] } = parseObject((await blob?.text()) ?? '');
    const motion = (!blob || warnings.some((/** @type {{ code: string }} */ { code }) => code === 'ignored_column')) && (await posesOf(file));
    if (motion) return played(motion);
    if (!blob) return toast(`${file.name}: ${problem.detail}`);
    const document = await file.text();
    const type = /^\s*</.test(document) ? 'svg' : /^\s*0\s+SECTION\s*$/m.test(document) ? 'dxf' : '';
    if (type && !document.includes('\0') && !document.includes('\uFFFD')) return imported({ type, document });
    if (warnings.length > 0) toast(warnings[0].detail);
    imported(curves);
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
