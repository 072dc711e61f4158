import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-YJF6LDCR.js";import"./chunk-BEUPCH3Y.js";export{a as sync};
