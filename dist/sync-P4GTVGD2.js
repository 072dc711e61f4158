import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{e as a}from"./chunk-PMMW4PPM.js";import"./chunk-ISTCBLPA.js";export{a as sync};
