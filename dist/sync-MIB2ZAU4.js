import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-3IZ4TCX3.js";import"./chunk-HFR5N6RU.js";export{a as sync};
