// The sliders, menus and switches of the parameters.
import { byId, make } from './dom.js';
import { isWithin } from './json.js';

/**
 * @import { Parameter, Range } from './parameters.js'
 * @import { Note } from './service.js'
 * @typedef {{ inputs: HTMLElement[], show: (parameter: Parameter) => void }} Control
 * @typedef {(value: unknown) => void} Change
 */

/** A slider with a box for the exact number. @param {Change} change @returns {Control} */
function numberControl(change) {
  const slider = make('input', { type: 'range' });
  const box = make('input', { type: 'number', step: 'any', placeholder: 'not set' });
  let logarithmic = false;
  slider.oninput = () => change(logarithmic ? Number((10 ** slider.valueAsNumber).toPrecision(2)) : slider.valueAsNumber);
  box.oninput = () => Number.isFinite(box.valueAsNumber) && change(box.valueAsNumber);
  /** @param {Parameter} parameter */
  const show = ({ value, range }) => {
    const { low, high, step } = /** @type {Range} */ (range);
    const number = typeof value === 'number' ? value : undefined;
    logarithmic = !step;
    const position = (/** @type {number} */ x) => String(step ? x : Math.round(20 * Math.log10(Math.max(x, low))) / 20);
    slider.ariaValueText = String(number ?? 'not set');
    if (box.valueAsNumber !== number) box.value = String(number ?? '');
    if (document.activeElement === slider) return;
    Object.assign(slider, { min: position(low), max: position(high), step: String(step ?? 0.05) });
    slider.value = position(number ?? Math.sqrt(low * high));
  };
  return { inputs: [slider, box], show };
}

/** @param {Parameter} parameter @param {Change} change @returns {Control} */
function controlFor({ range, choices }, change) {
  if (range) return numberControl(change);
  if (choices) {
    const menu = make('select', { onchange: () => change(menu.value) }, ...choices.map((choice) => new Option(choice)));
    return { inputs: [menu], show: ({ value }) => (menu.value = typeof value === 'string' ? value : '') };
  }
  const box = make('input', { type: 'checkbox', onchange: () => change(box.checked) });
  return { inputs: [box], show: ({ value }) => (box.checked = value === true) };
}

/** /shape/radii/0 reads shape.radii[0]. @param {string} pointer */
const nameOf = (pointer) => pointer.slice(1).replace(/\/(\d+)/g, '[$1]').replaceAll('/', '.');

export class Controls {
  /** @type {Map<string, { parameter: Parameter, control: Control, row: HTMLElement, message: HTMLElement }>} */
  #rows = new Map();
  #edited;

  /** @param {() => void} edited Called when a control has changed its request. */
  constructor(edited) {
    this.#edited = edited;
  }

  /** Rows that remain are left in place, for one of them may be in use. @param {Parameter[]} parameters @param {Note} [problem] */
  show(parameters, problem) {
    const list = byId('parameters');
    const keys = parameters.map(({ pointer, choices }) => `${pointer} ${choices}`);
    for (const [key, { row }] of this.#rows) if (!keys.includes(key) && this.#rows.delete(key)) row.remove();
    const first = parameters.find(({ pointer }) => isWithin(pointer, problem?.pointer));
    parameters.forEach((parameter, i) => {
      const entry = this.#rows.get(keys[i]) ?? this.#add(keys[i], parameter);
      if (!entry.row.isConnected) list.insertBefore(entry.row, list.children[i] ?? null);
      entry.parameter = parameter;
      entry.control.show(parameter);
      entry.message.textContent = parameter === first && problem ? problem.detail : '';
      for (const input of entry.control.inputs) input.ariaInvalid = String(isWithin(parameter.pointer, problem?.pointer));
    });
    byId('parameter-section').hidden = parameters.length === 0;
  }

  /** @param {string} key @param {Parameter} parameter */
  #add(key, parameter) {
    const control = controlFor(parameter, (value) => {
      entry.parameter.set(value);
      this.#edited();
    });
    const name = nameOf(parameter.pointer);
    const id = (control.inputs[0].id = `parameter${parameter.pointer}`);
    if (control.inputs[1]) control.inputs[1].ariaLabel = `${name}, exactly`;
    const message = make('p', {});
    const row = make('div', { className: 'parameter' }, make('label', { htmlFor: id }, name), ...control.inputs, message);
    const entry = { parameter, control, row, message };
    this.#rows.set(key, entry);
    return entry;
  }
}
