import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-556ZL43B.js";import"./chunk-2PMFUNXS.js";export{a as sync};
