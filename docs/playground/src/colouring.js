// Chooses a file's syntax colouring by its name. style.css has the colours.
import { json } from "@codemirror/lang-json";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { curvTokens } from "./curv-tokens.js";

const languages = new Map(
  Object.entries({
    snt: StreamLanguage.define(curvTokens("template")),
    curv: StreamLanguage.define(curvTokens("code")),
    json: json(),
  }),
);

const classes = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.keyword, tags.meta], class: "token-keyword" },
    { tag: [tags.variableName, tags.propertyName], class: "token-name" },
    { tag: tags.string, class: "token-string" },
    { tag: [tags.number, tags.atom, tags.bool, tags.null, tags.escape], class: "token-constant" },
    { tag: tags.comment, class: "token-comment" },
  ]),
);

/** @param {string} name */
export function colouringFor(name) {
  return [languages.get(name.slice(name.lastIndexOf(".") + 1)) ?? [], classes];
}
