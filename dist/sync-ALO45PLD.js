import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-ABJQNF7H.js";import"./chunk-RLY4JW3W.js";export{a as sync};
