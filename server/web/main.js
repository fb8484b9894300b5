// The playground. The editor's text is the request; all else is made from it, or writes to it.
import { fieldsFor, identify, partFields, requestIn, usualMethodFor } from './attachment.js';
import { loadExamples, routes, summaries } from './catalog.js';
import { Controls } from './controls.js';
import { byId, find, make, toast } from './dom.js';
import { chosenExport, download, offerFormats } from './downloads.js';
import { Editor } from './editor.js';
import { handlesOf } from './handles.js';
import { watchImports } from './importer.js';
import { formatJson, isObject, parseJson, parseObject } from './json.js';
import { parametersOf } from './parameters.js';
import { Player } from './player.js';
import { report } from './report.js';
import { bareScene, sceneOf } from './scene.js';
import { Feed, access } from './service.js';
import { MOST_LINKED, asCurl, asFetch, asLink, copy, readLink } from './share.js';
import { Stage } from './stage.js';
import { boundsOf } from './vector.js';

/**
 * @import { Attachment } from './attachment.js'
 * @import { Example, Route } from './catalog.js'
 * @import { Answer, Draft, Note, Outcome } from './service.js'
 */

const examples = await loadExamples();
const named = (/** @type {string | null} */ name) => examples.find((e) => e.name === name);
const examplesOf = (/** @type {Route} */ route) => examples.filter((e) => e.route === route);
const opening = named('biarc-interpolate') ?? examples[0];

let example = opening;
/** It stays while the method changes, and is the body for those that it suits. @type {Attachment | undefined} */
let attachment;
/** What each method was last asked of a file, and how this file is read. @type {Map<Example, object>} */
const settings = new Map();
let reading = {};
/** The editor's text, parsed. Handles and controls change it in place. */
let request = parseObject('');
/** The last good answer. @type {Answer} */
let answer = {};
/** @type {Note | undefined} */
let problem;
/** Of the picture; it sets the sliders' ranges. */
let size = 1;
/** The view follows typing, but holds still under a drag. */
let refit = true;

const menu = find('method', HTMLSelectElement);
const token = find('token', HTMLInputElement);
const feed = new Feed(receive);
const editor = new Editor(typed);
const stage = new Stage(edited);
const controls = new Controls(edited);
const player = new Player((pose) => stage.setPose(pose));

const methodName = () => (typeof request.method === 'string' ? request.method.toLowerCase() : example.route.key === 'render' ? example.method : example.route.usual);

/** @returns {Draft} */
const draft = () => ({ path: example.route.path, text: editor.text, file: fieldsFor(attachment, example.name) && attachment?.file });

const isReadable = () => isObject(parseJson(editor.text));

function showRequest() {
  const method = methodName();
  const readable = isReadable();
  stage.setHandles(handlesOf(request, method, answer), problem?.pointer);
  // While the text is broken, a control would overwrite it.
  byId('parameters').inert = !readable;
  if (readable) controls.show(parametersOf(request, `${example.route.key}-${method}`, size), problem);
}

function send() {
  if (draft().file && isReadable()) {
    const [ofFile, ofMethod] = partFields(request);
    reading = ofFile;
    settings.set(example, ofMethod);
  }
  byId('view').ariaBusy = 'true';
  feed.send(draft());
  showRequest();
}

function typed() {
  request = parseObject(editor.text);
  refit = true;
  send();
}

function edited() {
  editor.text = formatJson(request);
  refit = false;
  send();
}

/** @param {Outcome} outcome @param {Draft} answered */
function receive({ result, problem: refusal }, { text, file }) {
  const current = text === editor.text;
  problem = refusal;
  answer = result?.answer ?? answer;
  if (result) {
    const scene = sceneOf(parseObject(text), result);
    if (refit) size = boundsOf(scene.extent).size;
    stage.show(scene, refit);
    player.load(answer);
  } else if (Object.keys(answer).length === 0) {
    stage.show(bareScene(request, handlesOf(request, methodName(), answer).map(({ point }) => point)), refit);
  }
  offerFormats(answer, text);
  report(result);
  showRequest();
  if (problem?.code === 'unauthorized') byId('access').hidden = false;
  byId('banner').textContent = problem ? [file?.name ?? problem.pointer, problem.detail].filter(Boolean).join(': ') : '';
  byId('view').classList.toggle('stale', !!problem);
  byId('view').ariaBusy = String(!current);
  if (current) editor.annotate(problem ? [problem] : (answer.warnings ?? []), problem ? 'error' : 'warning');
}

/** @param {Example} chosen @param {string} [text] */
function open(chosen, text) {
  const fields = fieldsFor(attachment, chosen.name);
  example = chosen;
  [answer, problem] = [{}, undefined];
  for (const [route, tab] of tabs) tab.ariaPressed = String(route === chosen.route);
  menu.replaceChildren(...examplesOf(chosen.route).map((e) => new Option(e.method, e.name)));
  menu.value = chosen.name;
  byId('path').textContent = `POST ${chosen.route.path}`;
  byId('summary').textContent = summaries[chosen.name] ?? '';
  byId('attachment').hidden = !attachment;
  byId('file-name').textContent = attachment?.file.name ?? '';
  byId('file-use').textContent = fields ? 'is the body, and the request goes in the query.' : 'does not suit this method, which shows its example.';
  feed.cancel();
  stage.clear();
  player.load(answer);
  report();
  editor.text = text ?? (fields ? formatJson({ ...(settings.get(chosen) ?? fields), ...reading }) : chosen.text);
  typed();
}

/** Opens an example afresh, and names it in the address. @param {Example} chosen */
function choose(chosen = opening) {
  history.replaceState(null, '', `#example=${chosen.name}`);
  open(chosen);
}

/** @param {Attachment} [next] */
function attach(next) {
  if ((next?.kind === 'drawing') !== (attachment?.kind === 'drawing')) stage.showAnalysis(next?.kind !== 'drawing');
  [attachment, reading] = [next, {}];
}

async function followLink() {
  const { name, text, file } = readLink();
  attach(file && (await identify(file)));
  const linked = named(name);
  if (name && !linked) toast('This link names a method that the service does not have.');
  open(linked ?? opening, linked && text);
}

/** A drawing goes to the present method if that takes any shape, and else is rendered. @param {object} shape */
function importShape(shape) {
  attach();
  const chosen = ['biarc-fit', 'biarc-toolpath', 'join-chain', 'join-inspect'].includes(example.name) ? example : (named('render-fewest') ?? example);
  open(chosen, formatJson(chosen.route.key === 'render' ? { shape } : { method: chosen.method, shape }));
}

/** @param {{ route: Route, text: string }} saved */
function importRequest({ route, text }) {
  const { method, spacing } = parseObject(text);
  const own = examplesOf(route);
  attach();
  open(own.find((e) => e.method === (method ?? spacing)) ?? own[0], text);
}

/** A file goes to the present method if it suits that. @param {File} file */
async function importFile(file) {
  byId('view').ariaBusy = 'true';
  const saved = await requestIn(file, [...new Set([example.route, ...routes])]);
  if (saved) return importRequest(saved);
  const next = await identify(file);
  attach(next);
  choose(fieldsFor(next, example.name) ? example : named(usualMethodFor(next)));
}

/** A route opens on a method that suits the file, if it has one. @param {Route} route */
function chooseRoute(route) {
  const own = examplesOf(route);
  choose(own.find((e) => fieldsFor(attachment, e.name)) ?? own[0]);
}

const wantedExport = ({ file } = draft()) => chosenExport(file ? `${file.name.replace(/\..*/, '')}-${example.method}` : example.name);

const tabs = new Map(
  routes.map((route) => [route, make('button', { onclick: () => chooseRoute(route) }, route.title)]),
);
byId('routes').append(...tabs.values());
menu.onchange = () => choose(named(menu.value));
token.oninput = () => {
  access.token = token.value.trim();
  send();
};
byId('reset').onclick = () => {
  settings.delete(example);
  reading = {};
  choose(example);
};
byId('detach').onclick = () => {
  attach();
  choose(example);
};
byId('share').onclick = async () =>
  (draft().file?.size ?? 0) > MOST_LINKED ? toast('This file is too large for a link. Send it with the curl command.') : copy(await asLink(example.name, draft()), 'Link');
byId('copy-curl').onclick = () => copy(asCurl(draft()), 'Command');
byId('copy-fetch').onclick = () => copy(asFetch(draft()), 'Code');
byId('copy-export').onclick = () => copy(asCurl(draft(), wantedExport()), 'Command');
byId('download').onclick = async () => {
  const { text } = editor;
  const refusal = await download(draft(), wantedExport());
  if (refusal) toast(refusal.detail);
  if (refusal && text === editor.text) editor.annotate([refusal], 'error');
};
addEventListener('hashchange', followLink);
watchImports(importShape, importFile);
followLink();
