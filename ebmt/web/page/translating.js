// The first view: text in, translation out.

import { notify, perform } from "./actions.js";
import * as api from "./api.js";
import { isCorrecting, startCorrecting } from "./correcting.js";
import { element, find } from "./elements.js";
import { counterpart, dropSourceMarks, showPhrases } from "./inspecting.js";
import { NAMES, guess, other, pairOf } from "./language.js";
import { askForTerm } from "./pair-dialog.js";
import { phrasesOf } from "./phrases.js";
import { follow } from "./typing.js";

const ALTERNATIVES = 4;
const [source, target, direction, style] = ["#source", "#target", "#direction", "#style"].map(find);
const likelyTarget = (text) => direction.value || other(guess(text));
const blank = (text) => ({ source: text, text: "", to: likelyTarget(text), unknown: [], alternatives: [] });
let result = blank("");
let selection = null; // the side and the words that were last selected

export const refresh = follow(source, async (text, isOvertaken) => {
  let [answer, phrases, fault] = [blank(text), [], ""];
  find("#result").ariaBusy = "true";
  try {
    if (text.trim()) {
      const options = { to: direction.value || null, style: style.value || null, alternatives: ALTERNATIVES };
      answer = await api.translate({ text, ...options });
      phrases = await phrasesOf(answer);
    }
  } catch (error) {
    fault = error.message;
  }
  if (isOvertaken()) return;
  find("#result").ariaBusy = "false";
  find("#translate-fault").textContent = fault;
  show(answer, phrases);
});

function show(answer, phrases) {
  result = answer;
  const isEmpty = !result.text;
  setSourceLanguage(other(result.to));
  target.lang = result.to;
  showPhrases(result, phrases);
  style.hidden = result.to !== "ja" || (isEmpty && !direction.value);
  find("#target-name").textContent = isEmpty ? "Translation" : NAMES[result.to];
  find("#work").hidden = find("#confidence").hidden = isEmpty;
  find("#welcome").hidden = !isEmpty;
  find("#result-actions").hidden = isEmpty || isCorrecting();
  find("#confidence meter").value = result.confidence ?? 0;
  const doubts = (result.warnings ?? []).map((warning) => `; ${warning.detail}`).join("");
  find("#confidence span").textContent = `${Math.round(result.confidence * 100)}% confident${doubts}`;
  showChoices("#alternatives", result.alternatives, result.to, (text) => startCorrecting(result, text), contrasted);
  showChoices("#unknown", result.unknown, other(result.to), (word) => addTerm({ side: "source", words: word }));
}

function showChoices(section, texts, lang, choose, label = String) {
  find(section).hidden = !texts.length;
  const button = (text) => element("button", { lang, onclick: () => choose(text) }, label(text));
  find(`${section} ul`).replaceChildren(...texts.map((text) => element("li", {}, button(text))));
}

/** Alternatives differ by a word or two, so the words that the translation lacks stand out. */
function contrasted(text) {
  const segmenter = new Intl.Segmenter(result.to, { granularity: "word" });
  const words = (whole) => Array.from(segmenter.segment(whole), ({ segment }) => segment);
  const known = new Set(words(result.text));
  return element("span", {}, ...words(text).map((word) => (known.has(word) ? word : element("strong", {}, word))));
}

function setSourceLanguage(language) {
  source.lang = find("#source-marks").lang = language;
}

function addTerm({ side, words }) {
  const language = side === "source" ? other(result.to) : result.to;
  askForTerm(pairOf(language, words, counterpart(side, words)), other(language));
}

/** Pressing a button may clear a selection, above all on a phone, so it is noted as it is made. */
function noteSelection() {
  const page = getSelection();
  if (document.activeElement === source) {
    selection = { side: "source", words: source.value.slice(source.selectionStart, source.selectionEnd).trim() };
  } else if (target.contains(page.anchorNode) && target.contains(page.focusNode)) {
    selection = { side: "target", words: page.toString().trim() };
  }
  find("#add-term").classList.toggle("primary", Boolean(selection?.words));
}

source.addEventListener("input", () => {
  dropSourceMarks();
  setSourceLanguage(other(likelyTarget(source.value)));
  find("#result").ariaBusy = "true";
  find("#result-actions").hidden = true;
  noteSelection();
});
document.addEventListener("selectionchange", noteSelection);
for (const sample of document.querySelectorAll("#welcome button")) {
  sample.onclick = () => {
    source.value = sample.textContent;
    source.focus();
    refresh();
  };
}
direction.onchange = style.onchange = refresh;
find("#add-term").onclick = () => (selection?.words ? addTerm(selection) : askForTerm());
find("#correct").onclick = () => startCorrecting(result, result.text);
find("#copy").onclick = (event) =>
  perform(event.target, async () => {
    getSelection().selectAllChildren(target);
    if (!navigator.clipboard) return notify("Selected. A browser lets only localhost and HTTPS pages copy.");
    await navigator.clipboard.writeText(result.text);
    getSelection().removeAllRanges();
    notify("Copied.");
  });
